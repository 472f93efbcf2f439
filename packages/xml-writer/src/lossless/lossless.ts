import type { ChildNode, Document, DocumentSource, LosslessSource, Node } from "@scan/xml-dom";
import { DOCUMENT_FRAGMENT_NODE, DOCUMENT_NODE } from "../copy/node-types.js";
import type { WriterOptions } from "../options.js";
import type { Charset } from "../output/charset.js";
import { Originals, type Reuse } from "./originals.js";
import { Patcher } from "./patcher.js";
import { type FreshTag, Speller } from "./speller.js";
import { Style } from "./style.js";
import { spellDeclaration } from "./tags.js";

/** What may mean something else, or be forbidden, in the other version of XML. */
const DEPENDS_ON_VERSION =
  /[\x7f-\x9f\u2028]|&#x?0*(?:[\da-f]|[1-3][\da-f]);|xmlns:\S+\s*=\s*(""|'')/i;

function fitsIn(text: string, { has }: Charset): boolean {
  if (has === undefined) return true;
  for (const [char] of text.matchAll(/[^\t-~]/gu)) {
    if (!has(char.codePointAt(0) as number)) return false;
  }
  return true;
}

/** Whether `node` is written with the DTD of its source, or like the source with none. */
function hasSameDtd(node: Node, source: DocumentSource, lossless: LosslessSource): boolean {
  if (lossless.recording.docType === undefined) return true;
  if (node.nodeType !== DOCUMENT_NODE) return false;
  const { doctype, xmlStandalone } = node as Document;
  const turnsStandalone = xmlStandalone && !source.xmlDeclaration?.standalone;
  return doctype !== null && lossless.recordOf(doctype) >= 0 && !turnsStandalone;
}

/** Writes a node of a document that was parsed with `lossless: true`. */
export class LosslessWriting {
  readonly #source: DocumentSource;
  readonly #lossless: LosslessSource;
  readonly #speller: Speller;
  readonly #style: Style;
  readonly #isRecoded: boolean;

  /** `isRecoded` says that the `encoding` was chosen, and is not just that of the source. */
  constructor(document: Document, options: WriterOptions, isRecoded: boolean) {
    const source = document.source as DocumentSource;
    this.#source = source;
    this.#lossless = source.lossless as LosslessSource;
    this.#speller = new Speller(document, options);
    this.#style = new Style(this.#lossless);
    this.#isRecoded = isRecoded;
  }

  /**
   * Returns the text without a byte order mark, or `undefined` if the source is of no use. With
   * `isEncoded`, what the encoding lacks is replaced in the source too.
   */
  write(node: Node, isEncoded: boolean): string | undefined {
    const lossless = this.#lossless;
    const { text, ranges } = lossless;
    const { charset } = this.#speller.settings;
    const isDocument = node.nodeType === DOCUMENT_NODE;
    const xmlDeclaration = isDocument ? (node as Document).xmlDeclaration : null;
    const isXml11 = this.#source.xmlDeclaration?.version === "1.1";
    if (isXml11 !== (xmlDeclaration?.version === "1.1") && DEPENDS_ON_VERSION.test(text)) return;
    const reuse: Reuse = {
      isXml11,
      hasSameDtd: hasSameDtd(node, this.#source, lossless),
      fits: !isEncoded || fitsIn(text, charset) ? undefined : (part) => fitsIn(part, charset),
    };

    const fresh = this.#speller.declaration(xmlDeclaration);
    const written = isDocument ? text.slice(ranges.start(0), ranges.innerStart(0)) : "";
    const declaration =
      isDocument && this.#keepsDeclaration(node as Document)
        ? written
        : this.#spell(fresh, written);
    if (isDocument && lossless.isUnchanged(node) && reuse.hasSameDtd && !reuse.fits) {
      if (declaration === written) return text.slice(ranges.start(0));
    }
    if (lossless.isRepaired) return;

    const body = this.#body(
      node,
      new Patcher(new Originals(lossless, reuse), this.#speller, this.#style),
    );
    if (written !== "" && declaration === "") return body.replace(/^(?:\r\n?|\n)/, "");
    const needsLineEnd = written === "" && declaration !== "" && !this.#speller.settings.fragment;
    return declaration + (needsLineEnd && !/^[\r\n]/.test(body) ? this.#style.lineEnd : "") + body;
  }

  #keepsDeclaration({ xmlDeclaration: now }: Document): boolean {
    const read = this.#source.xmlDeclaration;
    const fields = ["version", "encoding", "standalone"] as const;
    return !this.#isRecoded && fields.every((field) => now?.[field] === read?.[field]);
  }

  #spell(fresh: FreshTag | undefined, written: string): string {
    return fresh === undefined ? "" : spellDeclaration(fresh, written);
  }

  #body(node: Node, patcher: Patcher): string {
    if (node.nodeType === DOCUMENT_NODE) patcher.writeDocument(node);
    else if (node.nodeType !== DOCUMENT_FRAGMENT_NODE) patcher.writeAlone(node as ChildNode);
    else for (const child of node.childNodes) patcher.writeAlone(child);
    this.#speller.end();
    return patcher.toString();
  }
}

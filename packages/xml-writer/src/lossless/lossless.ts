import type { ChildNode, Document, DocumentSource, LosslessSource, Node } from "@scan/xml-dom";
import { DOCUMENT_FRAGMENT_NODE, DOCUMENT_NODE } from "../copy/node-types.js";
import type { WriterOptions } from "../options.js";
import type { Charset } from "../output/charset.js";
import { Originals, type Reuse } from "./originals.js";
import { Patcher } from "./patcher.js";
import { Speller } from "./speller.js";
import { styleOf } from "./style.js";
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

/** How the output is to be encoded. */
export interface Encoding {
  /** Whether the options' `encoding` was chosen, and is not just that of the source. */
  readonly isChosen: boolean;
  /** Whether characters that it lacks are replaced in what is copied too. */
  readonly isApplied: boolean;
}

/** Returns `undefined` if the output is in another version of XML, in which the source may mean something else. */
function reuseFor(
  node: Node,
  source: DocumentSource,
  charset: Charset | undefined,
): Reuse | undefined {
  const lossless = source.lossless as LosslessSource;
  const { ranges } = lossless;
  // One look at all of the source spares a document many, but would be too much for each of its nodes.
  const isDocument = node.nodeType === DOCUMENT_NODE;
  const holdsThroughout = (test: (piece: string) => boolean): boolean =>
    isDocument && ranges.pieces(ranges.start(0), ranges.end(0)).every(test);
  const isXml11 = source.xmlDeclaration?.version === "1.1";
  const changesVersion = isXml11 !== (isDocument && (node as Document).xmlVersion === "1.1");
  if (changesVersion && !holdsThroughout((piece) => !DEPENDS_ON_VERSION.test(piece))) return;
  const fits = charset?.has && ((text: string): boolean => fitsIn(text, charset));
  return {
    isXml11,
    hasSameDtd: hasSameDtd(node, source, lossless),
    fits: fits && holdsThroughout(fits) ? undefined : fits,
  };
}

function hasSameDeclaration({ xmlDeclaration, source }: Document): boolean {
  const fields = ["version", "encoding", "standalone"] as const;
  return fields.every((field) => xmlDeclaration?.[field] === source?.xmlDeclaration?.[field]);
}

/**
 * Writes a node of a document that was parsed with `lossless: true`. Returns the text in pieces and
 * without a byte order mark, or `undefined` if the source is of no use.
 */
export function writeLossless(
  node: Node,
  document: Document,
  options: WriterOptions,
  { isChosen, isApplied }: Encoding,
): string[] | undefined {
  const source = document.source as DocumentSource;
  const lossless = source.lossless as LosslessSource;
  const { ranges } = lossless;
  const speller = new Speller(document, options);
  const reuse = reuseFor(node, source, isApplied ? speller.settings.charset : undefined);
  if (reuse === undefined) return;

  const isDocument = node === document;
  const fresh = speller.declaration(isDocument ? document.xmlDeclaration : null);
  const written = isDocument ? ranges.text(ranges.start(0), ranges.innerStart(0)) : "";
  const keepsDeclaration = isDocument && !isChosen && hasSameDeclaration(document);
  const declaration = keepsDeclaration ? written : fresh ? spellDeclaration(fresh, written) : "";
  if (isDocument && lossless.isUnchanged(node) && declaration === written && !reuse.fits) {
    return ranges.pieces(ranges.start(0), ranges.end(0));
  }
  if (lossless.isRepaired) return;

  const style = styleOf(lossless);
  const patcher = new Patcher(new Originals(lossless, reuse), speller, style);
  if (isDocument) {
    // A declaration comes and goes with its line.
    const comesOrGoes = (written === "") !== (declaration === "");
    patcher.writeDocument(node, comesOrGoes ? declaration && style.lineEnd : undefined);
  } else if (node.nodeType !== DOCUMENT_FRAGMENT_NODE) patcher.writeAlone(node as ChildNode);
  else for (const child of node.childNodes) patcher.writeAlone(child);
  speller.end();
  return [declaration, ...patcher.finish()];
}

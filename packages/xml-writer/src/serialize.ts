import type { Attr, Document, Node } from "@scan/xml-dom";
import type { BaseWriter } from "./base-writer.js";
import { copyDOM, documentOf } from "./copy/dom.js";
import { isWritable, ownEncodingOf, ownMarkOf } from "./copy/encoding.js";
import {
  ATTRIBUTE_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  ENTITY_NODE,
  NOTATION_NODE,
} from "./copy/node-types.js";
import { WriterError } from "./errors.js";
import { writeLossless } from "./lossless/lossless.js";
import type { WriterOptions } from "./options.js";
import { Writer } from "./writer.js";

/** Options of `serialize` and `serializeBytes`. */
export interface SerializeOptions extends WriterOptions {
  /**
   * Copy what has not changed from the source. On by default for a document that was parsed with
   * `lossless: true`, unless `indent` or `printer` is given.
   */
  readonly lossless?: boolean;
}

/** Fills in what follows from the node and from the way that its document was parsed. */
function optionsFor(node: Node, document: Document, options: SerializeOptions): SerializeOptions {
  const isWhole = node.nodeType === DOCUMENT_NODE || node.nodeType === ELEMENT_NODE;
  const isLinked = ![ATTRIBUTE_NODE, ENTITY_NODE, NOTATION_NODE].includes(node.nodeType);
  const hasLayout = options.indent !== undefined || options.printer !== undefined;
  const hasSource = document.source?.lossless !== undefined;
  if (options.lossless && (hasLayout || !hasSource)) {
    const need = hasSource ? 'no "indent" or "printer"' : 'a document parsed with "lossless"';
    throw new WriterError("bad-option", `"lossless" needs ${need}`);
  }
  return {
    ...options,
    fragment: options.fragment || !isWhole,
    codecs: options.codecs ?? document.source?.codecs,
    lossless: hasSource && isLinked && !hasLayout && options.lossless !== false,
  };
}

function writeAnew(writer: BaseWriter, node: Node, isForBrowsers = false): void {
  if (node.nodeType === ATTRIBUTE_NODE) writer.writeText((node as Attr).value);
  else copyDOM(writer, node, isForBrowsers);
}

function losslessText(
  node: Node,
  document: Document,
  options: SerializeOptions,
): string | undefined {
  const isChosen = options.encoding !== undefined;
  const own = ownEncodingOf(document, options);
  // The declaration stays, so new characters that its encoding lacks are written as references.
  const isLabelled = node.nodeType === DOCUMENT_NODE && isWritable(own, options);
  const encoding = options.encoding ?? (isLabelled ? own : undefined);
  const pieces = writeLossless(
    node,
    document,
    { ...options, encoding },
    { isChosen, isApplied: isChosen },
  );
  const hasMark =
    node === document && !isChosen && (options.bom ?? document.source?.hasByteOrderMark);
  return pieces?.reduce((text, piece) => text + piece, hasMark ? "\uFEFF" : "");
}

function toText(node: Node, given: SerializeOptions, isForBrowsers: boolean): string {
  const document = documentOf(node);
  const options = optionsFor(node, document, given);
  const text = options.lossless ? losslessText(node, document, options) : undefined;
  if (text !== undefined) return text;
  const writer = new Writer(undefined, options);
  writeAnew(writer, node, isForBrowsers);
  return writer.end().toString();
}

/**
 * A DOM node as text, with the namespace declarations that it needs. A document must be complete,
 * unless `fragment` is set. An `Attr` gives its value, escaped. To save a file, use `serializeBytes`.
 */
export function serialize(node: Node, options: SerializeOptions = {}): string {
  return toText(node, options, false);
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const bytes = globalThis.Buffer?.allocUnsafeSlow(length) ?? new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Like `serialize`, as bytes. The encoding and byte order mark are by default those of the source. */
export function serializeBytes(node: Node, given: SerializeOptions = {}): Uint8Array {
  const document = documentOf(node);
  const common = optionsFor(node, document, given);
  const encoding = given.encoding ?? ownEncodingOf(document, common);
  const options = { ...common, encoding, bom: given.bom ?? ownMarkOf(document, encoding, common) };
  const isChosen = given.encoding !== undefined;
  const pieces =
    options.lossless && writeLossless(node, document, options, { isChosen, isApplied: true });
  const chunks: Uint8Array[] = [];
  const writer = new Writer({ write: (chunk: Uint8Array) => chunks.push(chunk) }, options);
  if (pieces) {
    const { output } = writer.markup;
    for (const piece of pieces) output.appendText(piece);
    output.finish();
  } else {
    writeAnew(writer, node);
    writer.end();
  }
  return concatenate(chunks);
}

/** For code written against browsers or xmldom. Unlike theirs, it refuses to write ill-formed XML. */
export class XMLSerializer {
  /**
   * As `serialize`, but a document needs no root, an `Attr` gives `""`, and an empty element of
   * XHTML is written so that an HTML parser reads it too: `<script></script>` and `<br />`.
   */
  serializeToString(node: Node): string {
    return node?.nodeType === ATTRIBUTE_NODE ? "" : toText(node, { fragment: true }, true);
  }
}

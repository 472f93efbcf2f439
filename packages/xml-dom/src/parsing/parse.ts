import {
  type AsyncXmlInput,
  Cursor,
  type CursorOptions,
  type NodeView,
  SaxParser,
  type SelectOptions,
  type XmlInput,
} from "@scan/xml-cursor";
import { put } from "../attributes/editing.js";
import { attributeNames, XMLNS_NAMESPACE } from "../names.js";
import type { Document } from "../nodes/document.js";
import type { Element } from "../nodes/element.js";
import { TreeBuilder } from "./tree-builder.js";

/** Options of `buildElement`. */
export interface BuildOptions {
  /** Give every node its `position`. Off by default, as it costs time and memory. */
  readonly positions?: boolean;
}

/** The cursor's options, and `positions`. CDATA sections stay CDATA whatever `conflateCDATA` is. */
export interface ParseOptions extends CursorOptions, BuildOptions {}

/** Options of `parseDocumentAsync`. */
export interface AsyncParseOptions extends ParseOptions, Pick<SelectOptions, "signal"> {}

/** Reads a whole document into a tree. Throws an `XmlError` if it is not well-formed. */
export function parseDocument(input: XmlInput, options: ParseOptions = {}): Document {
  const builder = new TreeBuilder(options.positions ?? false);
  const cursor = new Cursor(input, options);
  try {
    do builder.add(cursor);
    while (cursor.read());
  } finally {
    cursor.close();
  }
  return builder.document;
}

/** Like `parseDocument`, from an async iterable, a Node stream or a web `ReadableStream`. */
export async function parseDocumentAsync(
  source: AsyncXmlInput,
  options: AsyncParseOptions = {},
): Promise<Document> {
  const builder = new TreeBuilder(options.positions ?? false);
  const add = (view: NodeView): void => builder.add(view);
  const handlers = {
    onDocument: add,
    onDocType: add,
    onElementStart: add,
    onElementEnd: add,
    onText: add,
    onComment: add,
    onProcessingInstruction: add,
  };
  await new SaxParser(handlers, options).readFrom(source, options.signal);
  return builder.document;
}

/**
 * Builds the element that the cursor is at the start of, and leaves the cursor on its end. The
 * element is the root of a document of its own, and declares the namespaces that it inherited.
 */
export function buildElement(cursor: Cursor, options: BuildOptions = {}): Element {
  if (cursor.kind !== "elementStart") {
    throw new TypeError(`buildElement needs a cursor on "elementStart", not on "${cursor.kind}"`);
  }
  const builder = new TreeBuilder(options.positions ?? false);
  builder.inherit(cursor.docType);
  builder.add(cursor);
  const element = builder.parent as Element;
  for (const [prefix, uri] of cursor.namespacesInScope()) {
    const name = prefix ? `xmlns:${prefix}` : "xmlns";
    if (!uri || element.hasAttribute(name)) continue;
    put(element, -1, attributeNames.get(XMLNS_NAMESPACE, name), uri);
  }
  while (builder.parent !== builder.document && cursor.read()) builder.add(cursor);
  return element;
}

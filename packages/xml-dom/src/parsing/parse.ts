import {
  type AsyncOptions,
  type AsyncXmlInput,
  Cursor,
  type CursorOptions,
  type NodeView,
  readAsync,
  type XmlError,
  type XmlInput,
} from "@scan/xml-cursor";
import { Recorder, type Recording, strictnessOf } from "@scan/xml-cursor/recording";
import { put } from "../attributes/editing.js";
import { attributeNames, XMLNS_NAMESPACE } from "../names.js";
import { type Document, XMLDocument } from "../nodes/document.js";
import type { Element } from "../nodes/element.js";
import type { ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { following } from "../tree/traversal.js";
import { buildDirectly } from "./direct.js";
import { placeOf } from "./places.js";
import { RecordedTree } from "./recorded-tree.js";
import { DocumentSource, LosslessSource } from "./source.js";

/** Options of `buildElement`. */
export interface BuildOptions {
  /** Give every node its `position` and `range`. Off by default, as it costs time and memory. */
  readonly positions?: boolean;
}

/** The cursor's options and more. CDATA sections stay CDATA whatever `conflateCDATA` is. */
export interface ParseOptions extends CursorOptions, BuildOptions {
  /** Keep the source, so that `serialize` writes all that has not changed exactly as it was. */
  readonly lossless?: boolean;
}

/** Options of `parseDocumentAsync`. */
export interface AsyncParseOptions extends ParseOptions, Pick<AsyncOptions, "signal"> {}

function documentFor(view: NodeView): Document {
  const document = new XMLDocument();
  const { hasNamespaces, mayHaveFaults } = strictnessOf(view);
  document._hasNamespaces = hasNamespaces;
  document._mayHaveFaults = mayHaveFaults;
  return document;
}

/** Has an empty document take its nodes from `recording`. */
function fill(document: Document, recording: Recording, hasPositions: boolean): void {
  document._recorded = new RecordedTree(document, recording, hasPositions);
  document._record = 0;
  document._firstLink = undefined;
}

/** Builds every node, so that the document lets go of its recording and the input. */
function buildAll(document: Document): void {
  for (let node: Node | null = document; node !== null; node = following(node, document)) {
    node._recorded?.release(node as ParentNode);
  }
}

/** One reading of a whole document. */
class Parse {
  /** The options to read with. */
  readonly options: AsyncParseOptions;
  #isRepaired = false;

  constructor(options: AsyncParseOptions) {
    if (options.multipleDocuments) {
      throw new TypeError(
        'A tree holds one document; use buildElement on each match of select(input, "/*")',
      );
    }
    const onWarning = (warning: XmlError): void => {
      this.#isRepaired ||= warning.code !== "unresolved-entity";
      options.onWarning?.(warning);
    };
    const mayRepair = options.lossless && options.processBadDocument;
    this.options = mayRepair ? { ...options, onWarning } : options;
  }

  /** `view` is on the document node. */
  begin(view: NodeView, inputLength?: number): Recorder {
    const { lossless, positions } = this.options;
    const source = lossless ? "text" : positions ? "ranges" : undefined;
    return new Recorder(view, { source, inputLength });
  }

  finish(view: NodeView, recording: Recording): Document {
    const { options } = this;
    const document = documentFor(view);
    fill(document, recording, options.positions ?? false);
    const { xmlVersion: version, encoding, standalone } = view;
    if (version !== undefined) document.xmlDeclaration = { version, encoding, standalone };
    if (options.file !== undefined) document.documentURI = options.file;
    if (options.positions) document._place = placeOf(recording, 0);
    const lossless = options.lossless ? new LosslessSource(recording, this.#isRepaired) : undefined;
    document._source = new DocumentSource(view, document, options.codecs, lossless);
    if (options.detachStrings && !options.lossless) buildAll(document);
    return document;
  }
}

/** Reads a whole document into a tree. Throws an `XmlError` if it is not well-formed. */
export function parseDocument(input: XmlInput, options: ParseOptions = {}): Document {
  const parse = new Parse(options);
  const cursor = new Cursor(input, parse.options);
  try {
    const length = typeof input === "string" ? input.length : (input as Uint8Array).byteLength;
    const recorder = parse.begin(cursor, length);
    recorder.addRest();
    return parse.finish(cursor, recorder.finish());
  } finally {
    cursor.close();
  }
}

/** Like `parseDocument`, from an async iterable, a Node stream or a web `ReadableStream`. */
export async function parseDocumentAsync(
  source: AsyncXmlInput,
  options: AsyncParseOptions = {},
): Promise<Document> {
  const parse = new Parse(options);
  let view!: NodeView;
  let recorder!: Recorder;
  for await (view of readAsync(source, parse.options)) {
    if (recorder === undefined) recorder = parse.begin(view);
    else recorder.add();
    recorder.addRest();
  }
  return parse.finish(view, recorder.finish());
}

/**
 * Builds the element that the cursor is at the start of, and leaves the cursor on its end. The
 * element is the root of a document of its own, and declares the namespaces that it inherited.
 */
export function buildElement(cursor: Cursor, options: BuildOptions = {}): Element {
  if (cursor.kind !== "elementStart") {
    throw new TypeError(`buildElement needs a cursor on "elementStart", not on "${cursor.kind}"`);
  }
  const namespaces = cursor.namespacesInScope();
  const document = documentFor(cursor);
  document._inheritedDeclarations = cursor.docType?.attributeDefaults;
  if (options.positions) {
    const recorder = new Recorder(cursor, { source: "ranges" });
    recorder.addRest();
    fill(document, recorder.finish(), true);
    // A record that is kept should not keep the windows of a large input that it was cut from.
    buildAll(document);
  } else buildDirectly(cursor, document);
  const element = document._first as Element;
  for (const [prefix, uri] of namespaces) {
    const name = prefix ? `xmlns:${prefix}` : "xmlns";
    if (!uri || element.hasAttribute(name)) continue;
    put(element, -1, attributeNames.get(XMLNS_NAMESPACE, name), uri);
  }
  return element;
}

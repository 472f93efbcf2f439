export type { Codecs } from "@scan/lexers";
export {
  type AsyncXmlInput,
  type Cursor,
  type CursorOptions,
  ScanError,
  XmlError,
  type XmlInput,
} from "@scan/xml-cursor";
export type { Node } from "@scan/xml-dom";
export { BaseWriter } from "./base-writer.js";
export { canonicalize } from "./canonical/canonicalize.js";
export type { CanonicalMethod, CanonicalOptions } from "./canonical/options.js";
export { writeCursor } from "./copy/cursor.js";
export { writeDOM } from "./copy/dom.js";
export { WriterError, type WriterErrorCode } from "./errors.js";
export { format } from "./format/format.js";
export { type FormatAsyncOptions, formatAsync } from "./format/format-async.js";
export type { FormatOptions } from "./format/options.js";
export { indenter, minimalizer, type Printer, type Spacing } from "./layout/printer.js";
export type {
  Attributes,
  Content,
  DoctypeHeader,
  ElementOptions,
  Sink,
  Value,
  WriterOptions,
  XmlDeclaration,
} from "./options.js";
export { type SerializeOptions, serialize, serializeBytes, XMLSerializer } from "./serialize.js";
export type { Writable } from "./stream/destination.js";
export {
  type StreamWriter,
  type StreamWriterOptions,
  streamWriter,
} from "./stream/stream-writer.js";
export { Writer } from "./writer.js";

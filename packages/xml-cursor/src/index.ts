export { type Position, ScanError } from "@scan/core";
export type { Codecs, Lexer } from "@scan/lexers";
export { checkXml } from "./check.js";
export { Cursor } from "./cursor.js";
export type {
  AttributeDefinition,
  ContentParticle,
  Declarations,
  Declared,
  ElementDeclaration,
} from "./dtd/declarations.js";
export type {
  AttributeDeclaration,
  DocType,
  EntityDeclaration,
  NotationDeclaration,
} from "./dtd/dtd.js";
export { quote, XmlError, type XmlErrorCode } from "./errors.js";
export type { ErrorHandler } from "./faults.js";
export type { Chunk, XmlInput } from "./input/pieces.js";
export type { Attribute, NodeKind, NodeView } from "./node-view.js";
export type { CursorOptions, EntityLoader, Limits } from "./options.js";
export { type PrefixBinding, PrefixScope } from "./reader/prefix-scope.js";
export type { AttributeRange } from "./reader/source-text.js";
export type { AsyncXmlInput } from "./stream/async-source.js";
export { type AsyncOptions, readAsync, type StreamCursor } from "./stream/read-async.js";
export { type SaxHandlers, SaxParser } from "./stream/sax-parser.js";
export {
  type SelectOptions,
  select,
  selectAsync,
  selectAttributes,
  selectAttributesAsync,
} from "./stream/select.js";
export { resolveSystemId } from "./tokenizer/system-id.js";

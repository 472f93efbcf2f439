export type { Position } from "@scan/core";
export {
  type AsyncXmlInput,
  type Cursor,
  type CursorOptions,
  type DocType,
  type Limits,
  ScanError,
  XmlError,
  type XmlErrorCode,
  type XmlInput,
} from "@scan/xml-cursor";
export {
  type ElementContent,
  type InsertOptions,
  insertElement,
  insertXml,
} from "./editing/insert.js";
export { removeWithLine } from "./editing/remove.js";
export { HTMLCollection } from "./lists/html-collection.js";
export { NamedNodeMap } from "./lists/named-node-map.js";
export { NodeList } from "./lists/node-list.js";
export { Attr } from "./nodes/attr.js";
export {
  CDATASection,
  CharacterData,
  Comment,
  ProcessingInstruction,
  Text,
} from "./nodes/character-data.js";
export { Entity, Notation } from "./nodes/declarations.js";
export { Document, XMLDocument, type XmlDeclaration } from "./nodes/document.js";
export { DocumentFragment } from "./nodes/document-fragment.js";
export { DocumentType } from "./nodes/document-type.js";
export { Element } from "./nodes/element.js";
export { DOMImplementation } from "./nodes/implementation.js";
export type { ChildNode, ParentNode } from "./nodes/kinds.js";
export { Node } from "./nodes/node.js";
export { DOMParser } from "./parsing/dom-parser.js";
export {
  type AsyncParseOptions,
  type BuildOptions,
  buildElement,
  type ParseOptions,
  parseDocument,
  parseDocumentAsync,
} from "./parsing/parse.js";
export type { SourceRange } from "./parsing/places.js";
export type { DocumentSource, LosslessSource } from "./parsing/source.js";
export type { QueryLimits } from "./queries/limits.js";
export type { SelectorOptions } from "./selectors/matching.js";
export type { InsertPosition } from "./tree/mutation.js";
export { NodeIterator } from "./walking/node-iterator.js";
export { NodeFilter } from "./walking/traverser.js";
export { TreeWalker } from "./walking/tree-walker.js";
export { XPathError, type XPathErrorCode } from "./xpath/errors.js";
export { XPathNamespace } from "./xpath/model/namespace-node.js";
export type {
  XPathFunction,
  XPathInput,
  XPathOptions,
  XPathValue,
  XPathVariables,
} from "./xpath/options.js";
export {
  compileXPath,
  XPathQuery,
  xpath,
  xpathBoolean,
  xpathNode,
  xpathNodes,
  xpathNumber,
  xpathString,
} from "./xpath/query.js";
export { XPathResult } from "./xpath/result.js";
export { XPathExpression, type XPathNSResolver } from "./xpath/standard.js";

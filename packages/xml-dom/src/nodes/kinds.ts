// Tests by `nodeType`, so that the algorithms need not load the classes that call them.
import type { Attr } from "./attr.js";
import type { CDATASection, Comment, ProcessingInstruction, Text } from "./character-data.js";
import {
  ATTRIBUTE_NODE,
  CDATA_SECTION_NODE,
  DOCUMENT_FRAGMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  ELEMENT_NODE,
  TEXT_NODE,
} from "./constants.js";
import type { Document } from "./document.js";
import type { DocumentFragment } from "./document-fragment.js";
import type { DocumentType } from "./document-type.js";
import type { Element } from "./element.js";
import type { Node } from "./node.js";

/** A node that can have a parent. Testing `nodeType` narrows it. */
export type ChildNode =
  Element | Text | CDATASection | Comment | ProcessingInstruction | DocumentType;

/** A node that can have children. */
export type ParentNode = Element | Document | DocumentFragment;

export function isElement(node: Node): node is Element {
  return node.nodeType === ELEMENT_NODE;
}

export function isAttr(node: Node): node is Attr {
  return node.nodeType === ATTRIBUTE_NODE;
}

/** A CDATA section is text too. */
export function isText(node: Node): node is Text {
  const type = node.nodeType;
  return type === TEXT_NODE || type === CDATA_SECTION_NODE;
}

export function isDocument(node: Node): node is Document {
  return node.nodeType === DOCUMENT_NODE;
}

export function isDoctype(node: Node): node is DocumentType {
  return node.nodeType === DOCUMENT_TYPE_NODE;
}

export function isFragment(node: Node): node is DocumentFragment {
  return node.nodeType === DOCUMENT_FRAGMENT_NODE;
}

/** Whether `value` is a node of this library. */
export function isNode(value: unknown): value is Node {
  return (value as Node | null | undefined)?._document !== undefined;
}

export function checkNode(value: unknown): asserts value is Node {
  if (!isNode(value)) throw new TypeError("Expected a node of @scan/xml-dom");
}

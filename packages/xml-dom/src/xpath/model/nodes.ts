// XPath's view of the DOM (XPath 1.0 §5). It has no doctype. Text and CDATA siblings that touch are
// one text node, for which the first of them stands, and a text node is never empty.
import type { Attr } from "../../nodes/attr.js";
import type { CharacterData } from "../../nodes/character-data.js";
import {
  ATTRIBUTE_NODE,
  CDATA_SECTION_NODE,
  DOCUMENT_FRAGMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  ELEMENT_NODE,
  TEXT_NODE,
} from "../../nodes/constants.js";
import type { Element } from "../../nodes/element.js";
import { isText } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import { textBelow } from "../../tree/text.js";
import { rootOf } from "../../tree/traversal.js";
import { NAMESPACE_NODE, type XPathNamespace } from "./namespace-node.js";

export function isNamespace(node: Node): node is XPathNamespace {
  return node.nodeType === NAMESPACE_NODE;
}

/** The element of an attribute or a namespace node, and `null` for any other node. */
export function ownerOf(node: Node): Element | null {
  const type = node.nodeType;
  if (type !== ATTRIBUTE_NODE && type !== NAMESPACE_NODE) return null;
  return (node as Attr | XPathNamespace).ownerElement;
}

export function parentOf(node: Node): Node | null {
  return node._parent ?? ownerOf(node);
}

export function treeRootOf(node: Node): Node {
  return rootOf(ownerOf(node) ?? node);
}

/** Whether a child in the DOM is a node for XPath too. */
export function isVisible(node: Node): boolean {
  if (!isText(node)) return node.nodeType !== DOCUMENT_TYPE_NODE;
  if (node._previous !== null && isText(node._previous)) return false;
  return node._data !== "" || textFrom(node) !== "";
}

/** The node that stands for `node`: itself, or the first of the text nodes that it touches. */
export function representativeOf(node: Node): Node {
  let first = node;
  if (!isText(node)) return node;
  while (first._previous !== null && isText(first._previous)) first = first._previous;
  return first;
}

function textFrom(first: CharacterData): string {
  let text = first._data;
  for (let node = first._next; node !== null && isText(node); node = node._next) text += node._data;
  return text;
}

export function stringValueOf(node: Node): string {
  switch (node.nodeType) {
    case ELEMENT_NODE:
    case DOCUMENT_NODE:
    case DOCUMENT_FRAGMENT_NODE:
      return textBelow(node);
    case TEXT_NODE:
    case CDATA_SECTION_NODE:
      return textFrom(node as CharacterData);
    default:
      return node.nodeValue ?? "";
  }
}

import {
  type Attr,
  type ChildNode,
  type Element,
  insertXml,
  Node,
  removeWithLine,
} from "@scan/xml-dom";
import type { Edit } from "../definitions/edit.js";
import { Refusal } from "../report/failure.js";

function isText(node: Node | null): node is ChildNode {
  return node?.nodeType === Node.TEXT_NODE || node?.nodeType === Node.CDATA_SECTION_NODE;
}

/** To XPath, a run of text and CDATA sections is one node, which the first of them stands for. */
function removeRestOfRun(first: Node): void {
  while (isText(first) && isText(first.nextSibling)) first.nextSibling.remove();
}

function setText(node: Node, value: string): void {
  removeRestOfRun(node);
  // Setting what is there already would still spell it anew.
  if (node.nodeValue !== value) node.nodeValue = value;
}

/** An element's only text is changed in place, so that a CDATA section stays one. */
function setContent(element: Element, value: string): void {
  const { firstChild } = element;
  if (element.childElementCount === 0 && element.textContent === value) return;
  if (isText(firstChild) && !firstChild.nextSibling) setText(firstChild, value);
  else element.textContent = value;
}

function remove(node: Node): void {
  if (node.parentNode?.nodeType === Node.DOCUMENT_NODE && node.nodeType === Node.ELEMENT_NODE) {
    throw new Refusal("the root element cannot be deleted");
  }
  if (isText(node)) {
    removeRestOfRun(node);
    node.remove();
  } else removeWithLine(node as ChildNode | Attr);
}

/** Makes one change to one of its matches. */
export function change({ action, expression, value }: Edit, node: Node): void {
  const { nodeType } = node;
  const isElement = nodeType === Node.ELEMENT_NODE;
  if (nodeType > Node.COMMENT_NODE || (action === "append" && !isElement)) {
    const fit =
      action === "append" ? "elements" : "elements, attributes, text, comments or instructions";
    throw new Refusal(`--${action} needs ${fit}, but ${expression} matches another kind of node`);
  }
  if (action === "delete") remove(node);
  else if (action === "append") insertXml(node as Element, value);
  else if (isElement) setContent(node as Element, value);
  else setText(node, value);
}

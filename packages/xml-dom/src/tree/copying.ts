import type { Document } from "../nodes/document.js";
import { type ChildNode, isElement, type ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { appendUnseen, tellDocument } from "./links.js";
import { following } from "./traversal.js";

function copyOne<T extends Node>(node: T, document: Document): T {
  const copy = node._copy(document) as T;
  if (node._place !== undefined) copy._place = node._place;
  if (node._record > 0 && copy._document._source === node._document._source) {
    copy._record = node._record;
  }
  return copy;
}

function copyDescendants(root: Node, rootCopy: Node): void {
  let parent = rootCopy as ParentNode;
  let node = root._first;
  while (node !== null) {
    const copy = copyOne(node, rootCopy._document);
    appendUnseen(parent, copy);
    if (node._first !== null) {
      parent = copy as ParentNode;
      node = node._first;
      continue;
    }
    while (node._next === null && parent !== rootCopy) {
      node = node._parent as ChildNode;
      parent = parent._parent as ParentNode;
    }
    node = node._next;
  }
}

function moveInto(document: Document, root: Node): void {
  for (let node: Node | null = root; node !== null; node = following(node, root)) {
    node._recorded?.release(node as ParentNode);
    if (node._record > 0) node._record = -1;
    node._document = document;
    if (isElement(node)) node._settle();
  }
}

/** https://dom.spec.whatwg.org/#concept-node-clone. The copy of a document is its own owner. */
export function clone<T extends Node>(node: T, document: Document, deep: boolean): T {
  const copy = copyOne(node, document);
  if (deep) copyDescendants(node, copy);
  if (document !== node._document && (isElement(copy) || copy._first !== null)) {
    moveInto(document, copy);
  }
  return copy;
}

/** https://dom.spec.whatwg.org/#concept-node-adopt, for a node that has no parent. */
export function adopt(node: Node, document: Document): void {
  if (node._document === document) return;
  document._beforeRemoval ??= node._document._beforeRemoval;
  // Neither document hears what happens to the tree while the other has it.
  tellDocument(node);
  moveInto(document, node);
  tellDocument(node);
}

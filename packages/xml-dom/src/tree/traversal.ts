import type { Element } from "../nodes/element.js";
import { type ChildNode, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

/** The next node in document order that is below `root`. */
export function following(node: Node, root: Node): ChildNode | null {
  return node._first ?? followingSubtree(node, root);
}

/** Like `following`, but passes over the descendants of `node`. */
export function followingSubtree(node: Node, root: Node): ChildNode | null {
  for (let at: Node | null = node; at !== root && at !== null; at = at._parent) {
    if (at._next !== null) return at._next;
  }
  return null;
}

/** The next element in document order that is below `root`. */
export function followingElement(node: Node, root: Node): Element | null {
  let next = following(node, root);
  while (next !== null && !isElement(next)) next = followingSubtree(next, root);
  return next;
}

/** The first element among `node` and its next siblings. */
export function elementFrom(node: ChildNode | null): Element | null {
  let at = node;
  while (at !== null && !isElement(at)) at = at._next;
  return at;
}

/** The last element among `node` and its previous siblings. */
export function elementUpTo(node: ChildNode | null): Element | null {
  let at = node;
  while (at !== null && !isElement(at)) at = at._previous;
  return at;
}

export function rootOf(node: Node): Node {
  let root = node;
  while (root._parent !== null) root = root._parent;
  return root;
}

export function isInclusiveAncestor(ancestor: Node, node: Node): boolean {
  // Without this, building a tree from the top would take time in the square of its depth.
  if (ancestor._firstLink === null) return ancestor === node;
  let at: Node | null = node;
  while (at !== null && at !== ancestor) at = at._parent;
  return at !== null;
}

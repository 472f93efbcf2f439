// The only code that writes the links between nodes. It checks nothing: see validity.ts.
import type { ChildNode, ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

/** Stands in for `attach(parent, child, null)` in a new tree, which no list or cache has seen. */
export function appendUnseen(parent: ParentNode, child: ChildNode): void {
  const last = parent._last;
  child._parent = parent;
  child._previous = last;
  if (last === null) parent._first = child;
  else last._next = child;
  parent._last = child;
}

/** Makes two children of `parent` neighbours. `null` stands for either end. */
function join(parent: ParentNode, previous: ChildNode | null, next: ChildNode | null): void {
  if (previous === null) parent._first = next;
  else previous._next = next;
  if (next === null) parent._last = previous;
  else next._previous = previous;
}

/** Drops what the document has cached that a move of `node` could spoil. */
export function tellDocument(node: Node): void {
  const document = node._document;
  document._order = undefined;
  document._searches?.moved(node);
}

/** Puts a node of the same document, which has no parent, before `next` or at the end. */
export function attach(parent: ParentNode, child: ChildNode, next: ChildNode | null): void {
  child._parent = parent;
  join(parent, next === null ? parent._last : next._previous, child);
  join(parent, child, next);
  parent._childNodes?._added(child);
  tellDocument(child);
}

/** Takes a node from its parent, if it has one. */
export function detach(child: Node): void {
  const parent = child._parent;
  if (parent === null) return;
  join(parent, child._previous, child._next);
  parent._childNodes?._removed(child as ChildNode);
  child._parent = null;
  child._previous = null;
  child._next = null;
  tellDocument(child);
}

export function detachChildren(parent: Node): void {
  while (parent._last !== null) detach(parent._last);
}

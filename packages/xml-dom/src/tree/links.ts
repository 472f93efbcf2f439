// The only code that changes the links between nodes. It checks nothing: see validity.ts.
import type { ChildNode, ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

/** Stands in for `attach(parent, child, null)` in a new tree, which no list or cache has seen. */
export function appendUnseen(parent: ParentNode, child: ChildNode): void {
  const last = parent._last;
  child._parent = parent;
  child._previousLink = last;
  if (last === null) parent._firstLink = child;
  else last._nextLink = child;
  parent._lastLink = child;
}

/** Makes two children of `parent` neighbours. `null` stands for either end. */
function join(parent: ParentNode, previous: ChildNode | null, next: ChildNode | null): void {
  if (previous === null) parent._firstLink = next;
  else previous._nextLink = next;
  if (next === null) parent._lastLink = previous;
  else next._previousLink = previous;
}

/** To be called at each change to `parent` or a child: the recording no longer describes it. */
export function markChanged(parent: ParentNode | null): void {
  // What has changed before has had its ancestors marked.
  for (let at = parent; at !== null && at._recorded !== null; at = at._parent) {
    at._recorded.release(at);
  }
}

/** Drops what the document has cached that a move of `node` could spoil. */
export function tellDocument(node: Node): void {
  const document = node._document;
  document._order = undefined;
  document._searches?.moved(node);
}

/** Puts a node of the same document, which has no parent, before `next` or at the end. */
export function attach(parent: ParentNode, child: ChildNode, next: ChildNode | null): void {
  markChanged(parent);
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
  child._document._beforeRemoval?.(child);
  markChanged(parent);
  join(parent, child._previous, child._next);
  parent._childNodes?._removed(child as ChildNode);
  child._parent = null;
  child._previousLink = null;
  child._nextLink = null;
  tellDocument(child);
}

export function detachChildren(parent: Node): void {
  while (parent._last !== null) detach(parent._last);
}

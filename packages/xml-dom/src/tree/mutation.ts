// https://dom.spec.whatwg.org/#mutation-algorithms. Each function makes all its checks first.
import { domError, quote } from "../errors.js";
import type { Element } from "../nodes/element.js";
import {
  type ChildNode,
  checkNode,
  isDoctype,
  isDocument,
  isFragment,
  isNode,
  type ParentNode,
} from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { adopt } from "./copying.js";
import { attach, detach, detachChildren } from "./links.js";
import { checkDocumentOrder, checkIsChild, checkPlacement, hierarchyError } from "./validity.js";

/** A place beside an element or just inside it. */
export type InsertPosition = "beforebegin" | "afterbegin" | "beforeend" | "afterend";

type Items = readonly (Node | string)[];

/** The nodes that inserting `node` inserts. */
function contentsOf(node: Node): Node[] {
  if (!isFragment(node)) return [node];
  const children = [];
  for (let child = node._first; child !== null; child = child._next) children.push(child);
  return children;
}

function move(parent: Node, nodes: Iterable<Node>, next: Node | null): void {
  for (const node of nodes) {
    detach(node);
    adopt(node, parent._document);
    attach(parent as ParentNode, node as ChildNode, next as ChildNode | null);
  }
}

/** The nodes to put before `next` for `node`, if the standard allows it. */
function checkOne(parent: Node, node: Node, next: Node | null, replaced: Node | null): Node[] {
  checkNode(node);
  if (next !== null) checkNode(next);
  checkPlacement(parent, node, next);
  const nodes = contentsOf(node);
  if (isDocument(parent)) checkDocumentOrder(parent, nodes, next, new Set([replaced]));
  return nodes;
}

/**
 * Like `checkOne`, for the arguments of `append` and its kin. The standard moves several into a
 * fragment before it checks them, so that a refusal would lose them. This only works out what
 * that fragment would hold.
 */
function checkAll(parent: Node, items: Items, next: Node | null, replaced: Node | null): Set<Node> {
  const document = parent._document;
  const given = items.map((item) => (isNode(item) ? item : document.createTextNode(textOf(item))));
  if (given.length === 1) return new Set(checkOne(parent, given[0], next, replaced));
  const nodes = new Set<Node>();
  for (const node of given) {
    checkPlacement(parent, node, null);
    if (isDoctype(node)) throw hierarchyError("A doctype must be inserted on its own");
    // A node that is given twice ends up in its last place.
    if (!isFragment(node)) nodes.delete(node);
    for (const content of contentsOf(node)) nodes.add(content);
  }
  if (isDocument(parent)) {
    checkDocumentOrder(parent, [...nodes], next, new Set([...nodes, replaced]));
  }
  return nodes;
}

/** Anything but a node is text. Another library's node would silently be "[object Object]". */
function textOf(item: unknown): string {
  if (typeof item === "object" && item !== null && "nodeType" in item) checkNode(item);
  return String(item);
}

/** The first of `node` and its next siblings that is not about to move. */
function firstStaying(node: Node | null, moving: ReadonlySet<Node>): Node | null {
  let at = node;
  while (at !== null && moving.has(at)) at = at._next;
  return at;
}

export function insertChild(parent: Node, node: Node, next: Node | null): void {
  move(parent, checkOne(parent, node, next, null), next === node ? node._next : next);
}

export function replaceChild(parent: Node, node: Node, child: Node): void {
  checkNode(node);
  checkNode(child);
  replaceWithAll(parent, [node], child);
}

export function removeChild(parent: Node, child: Node): void {
  checkNode(child);
  checkIsChild(parent, child);
  detach(child);
}

export function insertAll(parent: Node, items: Items, next: Node | null): void {
  const nodes = checkAll(parent, items, next, null);
  move(parent, nodes, firstStaying(next, nodes));
}

export function replaceWithAll(parent: Node, items: Items, child: Node): void {
  const nodes = checkAll(parent, items, child, child);
  const next = firstStaying(child._next, nodes);
  detach(child);
  move(parent, nodes, next);
}

export function replaceChildren(parent: Node, items: Items): void {
  const nodes = checkAll(parent, items, null, null);
  detachChildren(parent);
  move(parent, nodes, null);
}

/** Returns false if `node` was to go beside an element that has no parent. */
export function insertAdjacent(element: Element, where: InsertPosition, node: Node): boolean {
  const [parent, next] = placeAt(element, String(where));
  if (parent !== null) insertChild(parent, node, next);
  return parent !== null;
}

function placeAt(element: Element, where: string): [parent: Node | null, next: Node | null] {
  switch (where.toLowerCase()) {
    case "beforebegin":
      return [element._parent, element];
    case "afterbegin":
      return [element, element._first];
    case "beforeend":
      return [element, null];
    case "afterend":
      return [element._parent, element._next];
    default:
      throw domError("SyntaxError", `${quote(where)} is not a place to insert at`);
  }
}

import { CONTAINED_BY, DISCONNECTED, FOLLOWING } from "../../nodes/constants.js";
import type { Node } from "../../nodes/node.js";
import { comparePositions } from "../../tree/order.js";
import { isNamespace, ownerOf } from "./nodes.js";

/** Negative if `a` comes first. An element's namespace nodes come before its attributes. */
export function compareNodes(a: Node, b: Node): number {
  if (a === b) return 0;
  const from = isNamespace(a) ? a.ownerElement : a;
  const to = isNamespace(b) ? b.ownerElement : b;
  if (from !== to) return comparePositions(from, to) & FOLLOWING ? -1 : 1;
  if (!isNamespace(a)) return -1;
  if (!isNamespace(b)) return 1;
  if (a.prefix === b.prefix) return 0;
  return (a.prefix ?? "") < (b.prefix ?? "") ? -1 : 1;
}

/** Whether `ancestor` is on the ancestor axis of `node`. */
export function isAncestorOf(ancestor: Node, node: Node): boolean {
  const owner = ownerOf(node);
  if (owner === ancestor) return true;
  if (ownerOf(ancestor) !== null) return false;
  return (comparePositions(ancestor, owner ?? node) & CONTAINED_BY) !== 0;
}

export function areInOneTree(a: Node, b: Node): boolean {
  return (comparePositions(ownerOf(a) ?? a, ownerOf(b) ?? b) & DISCONNECTED) === 0;
}

/** Sorts `nodes` in place and drops repeats. Runs that are in order already are only merged. */
export function inDocumentOrder(nodes: Node[]): Node[] {
  let sorted = 1;
  while (sorted < nodes.length && compareNodes(nodes[sorted - 1], nodes[sorted]) < 0) sorted++;
  if (sorted >= nodes.length) return nodes;
  nodes.sort(compareNodes);
  return nodes.filter((node, index) => index === 0 || !isSame(nodes[index - 1], node));
}

function isSame(a: Node, b: Node): boolean {
  return a === b || (isNamespace(a) && compareNodes(a, b) === 0);
}

/** How many of the ordered `nodes` pass `isBefore`, which holds for a first part of them. */
export function countWhile(nodes: readonly Node[], isBefore: (node: Node) => boolean): number {
  let low = 0;
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBefore(nodes[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

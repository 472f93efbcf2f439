import { find } from "../attributes/lookup.js";
import {
  CONTAINED_BY,
  CONTAINS,
  DISCONNECTED,
  FOLLOWING,
  IMPLEMENTATION_SPECIFIC,
  PRECEDING,
} from "../nodes/constants.js";
import type { Document } from "../nodes/document.js";
import { isAttr } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import type { RecordedTree } from "../parsing/recorded-tree.js";
import { following, rootOf } from "./traversal.js";

const ANCESTOR = CONTAINS | PRECEDING;
const DESCENDANT = CONTAINED_BY | FOLLOWING;

/** Numbering a node costs about as much as following this many links. */
const STEPS_PER_NUMBER = 8;
const MAX_LEAF_RUN = 64;

/**
 * Compares nodes of a document that does not change. It follows links until that has cost as much
 * as numbering the tree would, and then numbers it. So a sort takes constant time for each
 * comparison, a single comparison does not visit the whole tree, and nodes need no field for it.
 */
export class TreeOrder {
  #numbers = new Map<Node, number>();
  /** For each number, the last number in that node's subtree. */
  #lasts: number[] = [];
  #steps = 0;
  #nodesToTry = 64;

  /** Where `other` is as seen from `node`, which is another node. */
  compare(node: Node, other: Node): number {
    const from = this.#numbers.get(node);
    const to = this.#numbers.get(other);
    if (from !== undefined && to !== undefined) {
      if (from < to) return to <= this.#lasts[from] ? DESCENDANT : FOLLOWING;
      return from <= this.#lasts[to] ? ANCESTOR : PRECEDING;
    }
    const position = this.#compareByLinks(node, other);
    if (this.#steps > this.#nodesToTry * STEPS_PER_NUMBER && !(position & DISCONNECTED)) {
      this.#tryNumbering(rootOf(node));
    }
    return position;
  }

  #compareByLinks(node: Node, other: Node): number {
    let left = node;
    let right = other;
    let excess = this.#depthOf(node) - this.#depthOf(other);
    for (; excess > 0; excess--) left = left._parent as Node;
    for (; excess < 0; excess++) right = right._parent as Node;
    if (left === right) return left === node ? DESCENDANT : ANCESTOR;
    while (left._parent !== right._parent) {
      left = left._parent as Node;
      right = right._parent as Node;
    }
    if (left._parent === null) return compareRoots(left, right);
    // Both walk on, so this ends as soon as either finds the other or the end.
    for (let a = left._next, b = right._next; ; a = a._next, b = b._next, this.#steps++) {
      if (a === right || b === null) return FOLLOWING;
      if (b === left || a === null) return PRECEDING;
    }
  }

  #depthOf(node: Node): number {
    let depth = 0;
    for (let at = node._parent; at !== null; at = at._parent) depth++;
    this.#steps += depth;
    return depth;
  }

  #tryNumbering(root: Node): void {
    const nodes: Node[] = [];
    for (let node: Node | null = root; node !== null; node = following(node, root)) {
      if (nodes.push(node) <= this.#nodesToTry) continue;
      this.#nodesToTry *= 2;
      return;
    }
    this.#steps = 0;
    this.#numbers = new Map();
    this.#lasts = new Array(nodes.length).fill(0);
    for (let number = nodes.length - 1; number >= 0; number--) {
      const last = nodes[number]._last;
      this.#numbers.set(nodes[number], number);
      this.#lasts[number] = last === null ? number : this.#lasts[this.#numbers.get(last) as number];
    }
  }
}

const ranks: WeakMap<Node, number> = /* @__PURE__ */ new WeakMap();
let nextRank = 0;

function rankOf(root: Node): number {
  if (!ranks.has(root)) ranks.set(root, nextRank++);
  return ranks.get(root) as number;
}

/** Separate trees may come in any order, but it has to be the same each time. */
function compareRoots(root: Node, other: Node): number {
  const direction = rankOf(root) < rankOf(other) ? FOLLOWING : PRECEDING;
  return DISCONNECTED | IMPLEMENTATION_SPECIFIC | direction;
}

function orderOf(document: Document): TreeOrder {
  document._order ??= new TreeOrder();
  return document._order;
}

/** The record of a node whose parent is unchanged. A leaf counts on from an element near it. */
function recordOf(node: Node, { recording }: RecordedTree): number {
  if (node._recorded !== null) return node._record;
  let previous = node._previous;
  for (let distance = 0; distance < MAX_LEAF_RUN; distance++, previous = previous._previous) {
    if (previous === null) return recording.firstChild((node._parent as Node)._record) + distance;
    if (previous._recorded !== null) return recording.after(previous._record) + distance;
  }
  return -1;
}

/** Stands in for `TreeOrder` in a parsed document that has not changed. */
function compareRecords(node: Node, other: Node): number | undefined {
  const tree = node._document._recorded;
  if (tree === null || (node._parent ?? node)._recorded !== tree) return undefined;
  if ((other._parent ?? other)._recorded !== tree) return undefined;
  const from = recordOf(node, tree);
  const to = recordOf(other, tree);
  if (from < 0 || to < 0) return undefined;
  if (from < to) return to < tree.recording.after(from) ? DESCENDANT : FOLLOWING;
  return from < tree.recording.after(to) ? ANCESTOR : PRECEDING;
}

/** https://dom.spec.whatwg.org/#dom-node-comparedocumentposition */
export function comparePositions(node: Node, other: Node): number {
  if (node === other) return 0;
  // An attribute stands where its element does, but contains nothing.
  const from = (isAttr(node) && node._owner) || node;
  const to = (isAttr(other) && other._owner) || other;
  if (from === to) {
    if (!isAttr(node)) return DESCENDANT;
    if (!isAttr(other)) return ANCESTOR;
    const slots = node._owner?._slots ?? [];
    const isFirst = find(slots, node._name) < find(slots, other._name);
    return IMPLEMENTATION_SPECIFIC | (isFirst ? FOLLOWING : PRECEDING);
  }
  const position = compareRecords(from, to) ?? orderOf(from._document).compare(from, to);
  if (position === DESCENDANT && from !== node) return FOLLOWING;
  return position === ANCESTOR && to !== other ? PRECEDING : position;
}

import type { Node } from "../../nodes/node.js";
import { ownerOf, parentOf, treeRootOf } from "../model/nodes.js";
import { compareNodes, countWhile, isAncestorOf } from "../model/order.js";
import type { Axis } from "../syntax/expression.js";
import type { Candidates } from "./candidates.js";

/** The candidates on one node's axis: `size` nodes of a list, from `first` in steps of 1 or -1. */
export interface Slice {
  readonly list: readonly Node[];
  readonly first: number;
  readonly direction: number;
  readonly size: number;
}

/** A walk over more nodes than this is long. */
const LONG_WALK = 32;
/** After this many long walks through one part of the tree, its candidates are listed. */
const WALKS_PER_LIST = 4;

function forward(list: readonly Node[], start: number, end: number): Slice {
  return { list, first: start, direction: 1, size: end - start };
}

function backward(list: readonly Node[], end: number): Slice {
  return { list, first: end - 1, direction: -1, size: end };
}

/**
 * Reads one axis from node after node, as a predicate or a positional step does. The axes of many
 * nodes overlap, so walking each would take quadratic time. Once walks prove long, the reader lists
 * the candidates of the parent, subtree or tree that they cross, and answers by binary search.
 */
export class AxisReader {
  readonly #axis: Axis;
  readonly #candidates: Candidates;
  /** For each part of the tree: its candidates, or until then the number of long walks. */
  #parts: Map<Node, Node[] | number> | undefined;
  /** For the descendant axes: the latest origin that was not inside an earlier one. */
  #outermost: Node | undefined;
  #nestedOrigins = 0;
  /** For the axes that look up: each node's nearest ancestor-or-self that is a candidate. */
  #nearest: Map<Node, Node | null> | undefined;

  constructor(axis: Axis, candidates: Candidates) {
    this.#axis = axis;
    this.#candidates = candidates;
  }

  /** The candidates on the axis of `origin`: at least the nearest `limit`, if there are as many. */
  read(origin: Node, limit: number): Slice {
    const axis = this.#axis;
    if (axis === "descendant" || axis === "descendant-or-self") {
      return this.#readBelow(origin) ?? this.#walk(origin, limit);
    }
    if (this.#parts !== undefined) {
      if (axis === "ancestor" || axis === "ancestor-or-self") return this.#readAbove(origin, limit);
      const list = this.#parts.get(this.#partOf(origin));
      if (typeof list === "object") return this.#sliceOf(list, origin, limit);
    }
    const visited = this.#candidates.visited;
    const slice = this.#walk(origin, limit);
    if (this.#candidates.visited - visited > LONG_WALK && axis !== "child") {
      this.#noteLongWalk(origin);
    }
    return slice;
  }

  count(origin: Node): number {
    if (this.#axis !== "descendant") return this.read(origin, Infinity).size;
    return (
      this.#readBelow(origin)?.size ??
      this.#candidates.countBelow(origin) ??
      this.#walk(origin, Infinity).size
    );
  }

  #walk(origin: Node, limit: number): Slice {
    const found: Node[] = [];
    this.#candidates.collect(this.#axis, origin, found, limit);
    return forward(found, 0, found.length);
  }

  #list(axis: Axis, part: Node): Node[] {
    const list: Node[] = [];
    this.#candidates.collect(axis, part, list, Infinity);
    return list;
  }

  #partOf(origin: Node): Node {
    return this.#axis.endsWith("sibling") ? (origin._parent ?? origin) : treeRootOf(origin);
  }

  #noteLongWalk(origin: Node): void {
    this.#parts ??= new Map();
    if (this.#axis.startsWith("ancestor")) return;
    const part = this.#partOf(origin);
    const walks = ((this.#parts.get(part) as number | undefined) ?? 0) + 1;
    const axis = this.#axis.endsWith("sibling") ? "child" : "descendant";
    this.#parts.set(part, walks < WALKS_PER_LIST ? walks : this.#list(axis, part));
  }

  #sliceOf(list: readonly Node[], origin: Node, limit: number): Slice {
    if (this.#axis.endsWith("sibling") && origin._parent === null) return forward(list, 0, 0);
    if (this.#axis.startsWith("following")) return forward(list, endOf(list, origin), list.length);
    const before = countWhile(list, (node) => compareNodes(node, origin) < 0);
    if (this.#axis === "preceding-sibling" || this.#nearestFrom(parentOf(origin)) === null) {
      return backward(list, before);
    }
    // Ancestors come before a node, but are not on its preceding axis.
    const found: Node[] = [];
    for (let index = before - 1; index >= 0 && found.length < limit; index--) {
      if (!isAncestorOf(list[index], origin)) found.push(list[index]);
    }
    return forward(found, 0, found.length);
  }

  /** Descendants overlap only where origins are nested, so only that leads to a list. */
  #readBelow(origin: Node): Slice | undefined {
    if (ownerOf(origin) !== null) return undefined;
    const outermost = this.#outermost;
    if (outermost === undefined || !(outermost === origin || isAncestorOf(outermost, origin))) {
      this.#outermost = origin;
      this.#nestedOrigins = 0;
      return undefined;
    }
    if (++this.#nestedOrigins < LONG_WALK) return undefined;
    this.#parts ??= new Map();
    const list = (this.#parts.get(outermost) as Node[]) ?? this.#list(this.#axis, outermost);
    this.#parts.set(outermost, list);
    const beyond = this.#axis === "descendant" ? 1 : 0;
    const start = countWhile(list, (node) => Math.sign(compareNodes(node, origin)) < beyond);
    return forward(list, start, endOf(list, origin));
  }

  #readAbove(origin: Node, limit: number): Slice {
    const found: Node[] = [];
    let node = this.#nearestFrom(this.#axis === "ancestor" ? parentOf(origin) : origin);
    while (node !== null && found.push(node) < limit) node = this.#nearestFrom(parentOf(node));
    return forward(found, 0, found.length);
  }

  #nearestFrom(start: Node | null): Node | null {
    this.#nearest ??= new Map();
    const passed: Node[] = [];
    let nearest: Node | null | undefined;
    for (let node = start; node !== null && nearest === undefined; node = parentOf(node)) {
      passed.push(node);
      nearest = this.#nearest.get(node);
      if (nearest === undefined && this.#candidates.has(node)) nearest = node;
    }
    for (const node of passed) this.#nearest.set(node, nearest ?? null);
    return nearest ?? null;
  }
}

/** The index in `list` past `origin` and its descendants. */
function endOf(list: readonly Node[], origin: Node): number {
  return countWhile(list, (node) => compareNodes(node, origin) <= 0 || isAncestorOf(origin, node));
}

import type { Node } from "../../nodes/node.js";
import { coveringOrigins, isReverse } from "../model/axes.js";
import { parentOf } from "../model/nodes.js";
import { inDocumentOrder } from "../model/order.js";
import type { NodeSet } from "../model/values.js";
import type { Axis, StepSyntax } from "../syntax/expression.js";
import { AxisReader, type Slice } from "./axis-reader.js";
import { Candidates } from "./candidates.js";
import { allOf, type Compiler, type Evaluator, type Need } from "./evaluator.js";
import { isPositional, Positions } from "./positions.js";

/** The axes on which no two nodes have a node in common. */
export function isLocal(axis: Axis): boolean {
  return axis === "child" || axis === "attribute" || axis === "self" || axis === "namespace";
}

/** One step of a path: an axis, a node test and predicates. */
export class Step {
  readonly #axis: Axis;
  readonly #isLocal: boolean;
  readonly #isReverse: boolean;
  /** Whether results from origin after origin come in document order by themselves. */
  readonly #keepsOrder: boolean;
  /** The node test, with the predicates before the first positional one. */
  readonly #candidates: Candidates;
  /** The predicates from the first positional one to the last. */
  readonly #positions: Positions | undefined;
  /** The predicates after those. */
  readonly #filter: Evaluator<boolean> | undefined;
  readonly #reader: AxisReader;

  /** `isFromPeers` promises that no origin will be inside another. */
  constructor(compiler: Compiler, { axis, test, predicates }: StepSyntax, isFromPeers: boolean) {
    const start = predicates.findIndex((one) => isPositional(compiler, one));
    const leading = start < 0 ? predicates : predicates.slice(0, start);
    this.#axis = axis;
    this.#isLocal = isLocal(axis);
    this.#isReverse = isReverse(axis);
    this.#keepsOrder =
      axis === "child" ? isFromPeers : this.#isLocal || (axis === "descendant" && start < 0);
    this.#candidates = new Candidates(compiler, axis, test, leading);
    this.#reader = new AxisReader(axis, this.#candidates);
    if (start < 0) return;
    const end = predicates.findLastIndex((one) => isPositional(compiler, one)) + 1;
    this.#positions = new Positions(compiler, predicates.slice(start, end));
    this.#filter = allOf(predicates.slice(end).map((one) => compiler.boolean(one)));
  }

  select(origins: NodeSet, need: Need): NodeSet {
    if (origins.length === 0) return origins;
    const isAlone = origins.length === 1;
    const isOrdered = isAlone ? !this.#isReverse : this.#keepsOrder;
    const limit = need === "any" || (need === "first" && isOrdered) ? 1 : Infinity;
    let found: Node[] = [];
    if (this.#positions !== undefined) {
      found = this.#pick(origins, this.#positions, limit);
    } else if (isAlone && !this.#isLocal) {
      const slice = this.#reader.read(origins[0], limit);
      copy(slice, 0, Math.min(slice.size, limit), found);
    } else {
      this.#gather(origins, found, limit);
    }
    if (isOrdered) return found;
    return isAlone ? found.reverse() : inDocumentOrder(found);
  }

  count(origins: NodeSet): number {
    if (origins.length !== 1 || this.#positions !== undefined) {
      return this.select(origins, "all").length;
    }
    return this.#reader.count(origins[0]);
  }

  /** Without positions a step is the union of the axes, so no node has to be visited twice. */
  #gather(origins: NodeSet, found: Node[], limit: number): void {
    const axis = this.#axis;
    if (axis === "parent" || axis === "ancestor" || axis === "ancestor-or-self") {
      this.#gatherAbove(origins, found, limit);
      return;
    }
    for (const origin of coveringOrigins(axis, origins)) {
      const start = found.length;
      this.#candidates.collect(axis, origin, found, limit);
      if (found.length >= limit) return;
      if (this.#isReverse) for (const node of found.splice(start).reverse()) found.push(node);
    }
  }

  #gatherAbove(origins: NodeSet, found: Node[], limit: number): void {
    const seen = new Set<Node>();
    const unseen: Node[] = [];
    for (const origin of origins) {
      let node = this.#axis === "ancestor-or-self" ? origin : parentOf(origin);
      while (node !== null && !seen.has(node)) {
        seen.add(node);
        unseen.push(node);
        node = this.#axis === "parent" ? null : parentOf(node);
      }
      for (let next = unseen.pop(); next !== undefined; next = unseen.pop()) {
        if (this.#candidates.has(next) && found.push(next) >= limit) return;
      }
    }
  }

  /** With positions, each origin counts along its own axis. */
  #pick(origins: NodeSet, positions: Positions, limit: number): Node[] {
    const filter = this.#filter;
    const found: Node[] = [];
    const seen = this.#isLocal || origins.length === 1 ? undefined : new Set<Node>();
    const taken = seen && positions.isRange ? new TakenRanges() : undefined;
    for (const origin of origins) {
      const slice = this.#reader.read(origin, positions.reach);
      const { start, end } = positions.rangeIn(slice.size);
      if (start === end) continue;
      const inRange: Node[] = [];
      if (positions.isRange && filter === undefined && limit === 1) {
        copy(slice, start, start + 1, inRange);
      } else if (taken !== undefined && end - start > 1) {
        taken.copyNew(slice, start, end, inRange);
      } else {
        copy(slice, start, end, inRange);
      }
      for (const node of positions.refine(inRange)) {
        if (seen?.has(node)) continue;
        seen?.add(node);
        if ((filter === undefined || filter(node, 1, 1)) && found.push(node) >= limit) return found;
      }
    }
    return found;
  }
}

function copy({ list, first, direction }: Slice, start: number, end: number, into: Node[]): void {
  for (let index = start; index < end; index++) into.push(list[first + direction * index]);
}

/** Long ranges of one list mostly overlap, as with `following::a[position() > 1]`. */
class TakenRanges {
  readonly #taken = new WeakMap<readonly Node[], { low: number; high: number }>();

  /** Copies a range, in no set order, and may leave out what earlier calls have copied. */
  copyNew({ list, first, direction }: Slice, start: number, end: number, into: Node[]): void {
    const low = direction > 0 ? first + start : first - end + 1;
    const high = low + end - start;
    let taken = this.#taken.get(list);
    if (taken === undefined || high < taken.low || low > taken.high) taken = { low, high: low };
    for (let index = low; index < taken.low; index++) into.push(list[index]);
    for (let index = taken.high; index < high; index++) into.push(list[index]);
    this.#taken.set(list, { low: Math.min(low, taken.low), high: Math.max(high, taken.high) });
  }
}

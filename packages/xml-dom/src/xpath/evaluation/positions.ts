import type { Node } from "../../nodes/node.js";
import { toBoolean } from "../model/values.js";
import {
  type Comparison,
  type Expression,
  isCallOf,
  mirrored,
  USES_POSITION,
  USES_SIZE,
} from "../syntax/expression.js";
import type { Compiler, Evaluator } from "./evaluator.js";

/** Whether a predicate may depend on more than the node that it is asked about. */
export function isPositional(compiler: Compiler, predicate: Expression): boolean {
  if (predicate.uses & (USES_POSITION | USES_SIZE)) return true;
  return (compiler.typeOf(predicate) ?? "number") === "number";
}

/** Says `position() operator limit`, where the limit depends on `last()` at most. */
interface Bound {
  readonly operator: Comparison;
  readonly limit: Expression;
}

function isLimit(compiler: Compiler, expression: Expression): boolean {
  const type = compiler.typeOf(expression);
  return (expression.uses & ~USES_SIZE) === 0 && (type === "number" || type === "string");
}

function boundOf(compiler: Compiler, expression: Expression): Bound | undefined {
  if (expression.kind !== "comparison" || expression.operator === "!=") return undefined;
  const { left, operator, right } = expression;
  if (isCallOf(left, "position") && isLimit(compiler, right)) return { operator, limit: right };
  if (!isCallOf(right, "position") || !isLimit(compiler, left)) return undefined;
  return { operator: mirrored(operator), limit: left };
}

/** The bounds that together say the same as `predicate`, if there are such. */
function boundsOf(compiler: Compiler, predicate: Expression): Bound[] | undefined {
  if (compiler.typeOf(predicate) === "number") {
    return isLimit(compiler, predicate) ? [{ operator: "=", limit: predicate }] : undefined;
  }
  const parts = predicate.kind === "and" ? predicate.operands : [predicate];
  const bounds = parts.flatMap((part) => boundOf(compiler, part) ?? []);
  return bounds.length === parts.length ? bounds : undefined;
}

function compilePredicate(compiler: Compiler, predicate: Expression): Evaluator<boolean> {
  if ((compiler.typeOf(predicate) ?? "number") !== "number") return compiler.boolean(predicate);
  const evaluate = compiler.value(predicate);
  return (node, position, size) => {
    const value = evaluate(node, position, size);
    return typeof value === "number" ? value === position : toBoolean(value);
  };
}

/**
 * A run of predicates. If the first is like `[1]`, `[last()]` or `[position() < 3]`, it is not asked
 * about each node, but gives the range of positions that it lets through.
 */
export class Positions {
  /** How many nodes of a list must be known, from its start, to find the range. */
  readonly reach: number = Infinity;
  readonly #origin: Node;
  readonly #bounds: readonly { operator: Comparison; limit: Evaluator<number> }[];
  readonly #others: readonly Evaluator<boolean>[];

  constructor(compiler: Compiler, predicates: readonly Expression[]) {
    const bounds = boundsOf(compiler, predicates[0]) ?? [];
    this.#origin = compiler.environment.origin;
    this.#bounds = bounds.map(({ operator, limit }) => ({
      operator,
      limit: compiler.number(limit),
    }));
    this.#others = predicates
      .slice(bounds.length > 0 ? 1 : 0)
      .map((predicate) => compilePredicate(compiler, predicate));
    if (bounds.every(({ limit }) => limit.uses === 0)) this.reach = this.rangeIn(Infinity).end;
  }

  /** Whether the range is all there is to it. */
  get isRange(): boolean {
    return this.#others.length === 0;
  }

  /** The indexes from `start` up to `end` that pass the first predicate in a list of `size`. */
  rangeIn(size: number): { start: number; end: number } {
    let start = 0;
    let end = size;
    for (const { operator, limit } of this.#bounds) {
      const value = limit(this.#origin, 1, size);
      if (operator === ">") start = Math.max(start, Math.floor(value));
      else if (operator === "<") end = Math.min(end, Math.ceil(value) - 1);
      if (operator === ">=" || operator === "=") start = Math.max(start, Math.ceil(value) - 1);
      if (operator === "<=" || operator === "=") end = Math.min(end, Math.floor(value));
    }
    return start < end ? { start, end } : { start: 0, end: 0 };
  }

  /** Applies the other predicates to the nodes in the range. */
  refine(inRange: Node[]): Node[] {
    let nodes = inRange;
    for (const holds of this.#others) {
      nodes = nodes.filter((node, index, { length }) => holds(node, index + 1, length));
    }
    return nodes;
  }

  apply(nodes: readonly Node[]): Node[] {
    const { start, end } = this.rangeIn(nodes.length);
    return this.refine(nodes.slice(start, end));
  }
}

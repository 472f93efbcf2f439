// XPath 1.0 §3.4: a comparison with a node-set holds if it holds for some node of it.
import { stringValueOf } from "../model/nodes.js";
import { type NodeSet, parseNumber, toBoolean, toNumber, type Value } from "../model/values.js";
import {
  type Comparison,
  type ComparisonSyntax,
  mirrored,
  relativePath,
  USES_NODE,
  USES_ROOT,
} from "../syntax/expression.js";
import type { Compiler, Evaluator } from "./evaluator.js";

type Scalar = Exclude<Value, NodeSet>;

const NUMERIC: Record<Comparison, (a: number, b: number) => boolean> = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** The same comparison, with the side that is the same for all nodes on the right if there is one. */
export function withConstantOnRight(comparison: ComparisonSyntax): ComparisonSyntax {
  const { left, operator, right } = comparison;
  const isTurned = left.uses === 0 || (left.uses === USES_ROOT && right.uses !== 0);
  if (!isTurned) return comparison;
  return { ...comparison, left: right, operator: mirrored(operator), right: left };
}

export function compileComparison(
  compiler: Compiler,
  syntax: ComparisonSyntax,
): Evaluator<boolean> {
  const comparison = withConstantOnRight(syntax);
  const { left, operator, right } = comparison;
  const leftType = compiler.typeOf(left);
  const rightType = compiler.typeOf(right);
  if (leftType === "number" && rightType === "number") {
    const [holds, a, b] = [NUMERIC[operator], compiler.number(left), compiler.number(right)];
    return (node, position, size) => holds(a(node, position, size), b(node, position, size));
  }
  if (right.uses === 0 && (rightType === "string" || rightType === "number")) {
    if (left.kind === "path" && left.steps.length > 0) {
      // `a/b = 1` is `a/b[. = 1]`, which can end at the first hit and share work between contexts.
      const last = left.steps[left.steps.length - 1];
      const own = { ...comparison, left: relativePath([], left.place), uses: USES_NODE };
      const steps = left.steps.with(-1, { ...last, predicates: [...last.predicates, own] });
      return compiler.boolean({ ...left, steps });
    }
    if (left.kind === "path" && left.start === "context") {
      const accepts = textTest(operator, compiler.constant(right) as string | number);
      return (node) => accepts(stringValueOf(node));
    }
  }
  const [a, b] = [compiler.value(left), compiler.value(right)];
  const compare = comparer(operator);
  return (node, position, size) => compare(a(node, position, size), b(node, position, size));
}

/** Compares a node's string value, on the left, with `other`. */
export function textTest(operator: Comparison, other: string | number): (text: string) => boolean {
  if (typeof other === "string") {
    if (operator === "=") return (text) => text === other;
    if (operator === "!=") return (text) => text !== other;
  }
  const [holds, number] = [NUMERIC[operator], toNumber(other)];
  return (text) => holds(parseNumber(text), number);
}

function compareScalars(operator: Comparison, a: Scalar, b: Scalar): boolean {
  if (operator === "=" || operator === "!=") {
    if (typeof a === typeof b) return (a === b) === (operator === "=");
    if (typeof a === "boolean" || typeof b === "boolean") {
      return (toBoolean(a) === toBoolean(b)) === (operator === "=");
    }
  }
  return NUMERIC[operator](toNumber(a), toNumber(b));
}

/** Compares any two values. It sums up a node-set on the right, once while that stays the same. */
function comparer(operator: Comparison): (a: Value, b: Value) => boolean {
  let summary: Summary | undefined;
  return (a, b) => {
    if (typeof a === "boolean" || typeof b === "boolean") {
      const scalar = (value: Value): Scalar =>
        typeof value === "object" ? value.length > 0 : value;
      return compareScalars(operator, scalar(a), scalar(b));
    }
    if (typeof b !== "object") {
      if (typeof a !== "object") return compareScalars(operator, a, b);
      const accepts = textTest(operator, b);
      return a.some((node) => accepts(stringValueOf(node)));
    }
    if (summary?.nodes !== b) summary = new Summary(b);
    const right = summary;
    if (typeof a !== "object") return right.holdsFor(a, operator);
    return a.some((node) => right.holdsFor(stringValueOf(node), operator));
  };
}

/** The values of a node-set, arranged so that a comparison with all of them takes constant time. */
class Summary {
  readonly nodes: NodeSet;
  #texts: Set<string> | undefined;
  #numbers: Set<number> | undefined;
  #min = Number.NaN;
  #max = Number.NaN;

  constructor(nodes: NodeSet) {
    this.nodes = nodes;
  }

  /** Whether `value`, on the left, compares so with some node. */
  holdsFor(value: string | number, operator: Comparison): boolean {
    if (operator === "=" || operator === "!=") {
      const values: Set<unknown> =
        typeof value === "string" ? this.#allTexts() : this.#allNumbers();
      const isAmong = values.has(value) && !Number.isNaN(value);
      return operator === "=" ? isAmong : values.size > Number(isAmong);
    }
    this.#allNumbers();
    return NUMERIC[operator](toNumber(value), operator[0] === "<" ? this.#max : this.#min);
  }

  #allTexts(): Set<string> {
    this.#texts ??= new Set(this.nodes.map(stringValueOf));
    return this.#texts;
  }

  #allNumbers(): Set<number> {
    if (this.#numbers !== undefined) return this.#numbers;
    this.#numbers = new Set(this.nodes.map((node) => parseNumber(stringValueOf(node))));
    for (const number of this.#numbers) {
      if (number < this.#min || Number.isNaN(this.#min)) this.#min = number;
      if (number > this.#max || Number.isNaN(this.#max)) this.#max = number;
    }
    return this.#numbers;
  }
}

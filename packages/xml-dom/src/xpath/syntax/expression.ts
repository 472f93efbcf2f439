// The syntax tree of an expression. It does not depend on options, so queries share it.
import type { Place } from "../errors.js";

// The parts of the context that an expression reads, as bits.
export const USES_NODE = 1;
export const USES_POSITION = 2;
export const USES_SIZE = 4;
/** Only the root of the context node's tree, as an absolute path does. */
export const USES_ROOT = 8;

export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

export type Axis = (typeof AXES)[number];
export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "div" | "mod";

export interface NameSyntax {
  readonly kind: "name";
  readonly prefix: string | null;
  /** A name, or `*`. */
  readonly local: string;
  readonly place: Place;
}

export type TestSyntax =
  | NameSyntax
  | { readonly kind: "node" | "text" | "comment" }
  | { readonly kind: "processing-instruction"; readonly target: string | undefined };

export interface StepSyntax {
  readonly axis: Axis;
  readonly test: TestSyntax;
  readonly predicates: readonly Expression[];
}

interface Base<Kind> {
  readonly kind: Kind;
  readonly place: Place;
  /** `USES_…` bits. */
  readonly uses: number;
}

export interface PathSyntax extends Base<"path"> {
  readonly start: "root" | "context" | Expression;
  readonly steps: readonly StepSyntax[];
}

export interface FilterSyntax extends Base<"filter"> {
  readonly nodes: Expression;
  readonly predicates: readonly Expression[];
}

export interface CallSyntax extends Base<"call"> {
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface BinarySyntax<Kind, Operator> extends Base<Kind> {
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type ComparisonSyntax = BinarySyntax<"comparison", Comparison>;

export type Expression =
  | PathSyntax
  | FilterSyntax
  | CallSyntax
  | ComparisonSyntax
  | BinarySyntax<"arithmetic", Arithmetic>
  | (Base<"or" | "and" | "union"> & { readonly operands: readonly Expression[] })
  | (Base<"negation"> & { readonly operand: Expression })
  | (Base<"literal"> & { readonly value: string | number })
  | (Base<"variable"> & { readonly name: string });

/** A step along `axis` to any node, as `.`, `..` and `//` stand for. */
export function anyNode(axis: Axis): StepSyntax {
  return { axis, test: { kind: "node" }, predicates: [] };
}

export function isAnyNode(step: StepSyntax, axis: Axis): boolean {
  return step.axis === axis && step.test.kind === "node" && step.predicates.length === 0;
}

export function relativePath(steps: readonly StepSyntax[], place: Place): PathSyntax {
  return { kind: "path", start: "context", steps, place, uses: USES_NODE };
}

/** The step of a relative path that has only one, and no predicates. */
export function loneStep(expression: Expression): StepSyntax | undefined {
  if (expression.kind !== "path" || expression.start !== "context") return undefined;
  const { steps } = expression;
  return steps.length === 1 && steps[0].predicates.length === 0 ? steps[0] : undefined;
}

export function isCallOf(expression: Expression, name: string): expression is CallSyntax {
  return expression.kind === "call" && expression.name === name;
}

/** The operator that compares alike when the operands change sides. */
export function mirrored(operator: Comparison): Comparison {
  if (operator[0] === "<") return operator === "<" ? ">" : ">=";
  if (operator[0] === ">") return operator === ">" ? "<" : "<=";
  return operator;
}

// The commonest predicates look at one attribute or child. The tree can test those on elements that
// it has not built yet.
import type { Condition } from "../../tree/finding.js";
import { toText } from "../model/values.js";
import { type Expression, isCallOf, loneStep } from "../syntax/expression.js";
import { textTest, withConstantOnRight } from "./comparisons.js";
import type { Compiler } from "./evaluator.js";

function conditionOn(
  { environment }: Compiler,
  path: Expression,
  accepts: Condition["accepts"],
): Condition | undefined {
  const step = loneStep(path);
  if (step?.test.kind !== "name") return undefined;
  const on = step.axis;
  if (on !== "attribute" && on !== "child") return undefined;
  return { on, name: environment.nameTest(step.test, on === "attribute"), accepts };
}

/** The condition that says the same as `@a`, `b`, `@a = 'text'`, `b > 1` and the like. */
export function conditionOf(compiler: Compiler, expression: Expression): Condition | undefined {
  if (expression.kind !== "comparison") return conditionOn(compiler, expression, undefined);
  const { left, operator, right } = withConstantOnRight(expression);
  if (loneStep(left) === undefined) return undefined;
  const type = compiler.typeOf(right);
  if (right.uses !== 0 || (type !== "string" && type !== "number")) return undefined;
  const constant = compiler.constant(right) as string | number;
  return conditionOn(compiler, left, textTest(operator, constant));
}

/** A condition that holds wherever `contains(b, 'text')` or `starts-with(@a, 'text')` does. */
export function looseConditionOf(compiler: Compiler, call: Expression): Condition | undefined {
  if (!isCallOf(call, "contains") && !isCallOf(call, "starts-with")) return undefined;
  const part = toText(compiler.constant(call.args[1]) ?? "");
  if (part === "") return undefined;
  const accepts: Condition["accepts"] =
    call.name === "contains" ? (text) => text.includes(part) : (text) => text.startsWith(part);
  return conditionOn(compiler, call.args[0], accepts);
}

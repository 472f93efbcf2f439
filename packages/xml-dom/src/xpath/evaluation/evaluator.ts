import type { Node } from "../../nodes/node.js";
import type { NodeSet, Value } from "../model/values.js";
import type { Expression } from "../syntax/expression.js";
import type { ValueType } from "../syntax/signatures.js";
import type { Environment } from "./environment.js";

/** Computes an expression for a context node, its position from 1, and the context's size. */
export type Evaluator<T> = (node: Node, position: number, size: number) => T;

/**
 * How much of a node-set its reader needs: all of it, the first node in document order, or any
 * node. An evaluator may return more than that, but never an empty set for one that is not.
 */
export type Need = "all" | "first" | "any";

/** Turns expressions into evaluators, converting their results as XPath does. */
export interface Compiler {
  readonly environment: Environment;
  /** `undefined` for a call of the user's function. */
  typeOf(expression: Expression): ValueType | undefined;
  /** The value of an expression that reads nothing of the context, or else `undefined`. */
  constant(expression: Expression): Value | undefined;
  value(expression: Expression): Evaluator<Value>;
  nodes(expression: Expression, need: Need): Evaluator<NodeSet>;
  string(expression: Expression): Evaluator<string>;
  number(expression: Expression): Evaluator<number>;
  boolean(expression: Expression): Evaluator<boolean>;
}

/** Whether all of `tests` hold, or `undefined` if there are none. */
export function allOf(tests: readonly Evaluator<boolean>[]): Evaluator<boolean> | undefined {
  if (tests.length <= 1) return tests[0];
  return (node, position, size) => {
    for (const test of tests) if (!test(node, position, size)) return false;
    return true;
  };
}

/** Computes once for each `keyOf(node)`, which must be all that `evaluate` depends on. */
export function sharedBy<T>(keyOf: (node: Node) => unknown, evaluate: Evaluator<T>): Evaluator<T> {
  let results: Map<unknown, T> | undefined;
  return (node, position, size) => {
    const key = keyOf(node);
    results ??= new Map();
    let result = results.get(key);
    if (result === undefined) {
      result = evaluate(node, position, size);
      results.set(key, result);
    }
    return result;
  };
}

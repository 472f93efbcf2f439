import { isElement } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import { attributeValueNamed, childrenNamed, meets } from "../../tree/finding.js";
import { stringValueOf } from "../model/nodes.js";
import { inDocumentOrder } from "../model/order.js";
import {
  type NodeSet,
  parseNumber,
  toBoolean,
  toNumber,
  toText,
  typeOfValue,
  type Value,
} from "../model/values.js";
import { type Arithmetic, type Expression, loneStep, USES_ROOT } from "../syntax/expression.js";
import { signatureOf, type ValueType } from "../syntax/signatures.js";
import { compileComparison } from "./comparisons.js";
import { conditionOf } from "./conditions.js";
import type { Environment } from "./environment.js";
import { allOf, type Compiler, type Evaluator, type Need, sharedBy } from "./evaluator.js";
import { compileCall } from "./functions.js";
import { compileFilter, compilePath } from "./paths.js";
import { compileRepeatTest } from "./repeats.js";

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

/**
 * Makes closures for a single evaluation. That is cheap, and it makes variables into constants of
 * known type, and lets each closure remember what it has learnt about the tree.
 */
export class ClosureCompiler implements Compiler {
  readonly environment: Environment;
  #constants: Map<Expression, Value> | undefined;

  constructor(environment: Environment) {
    this.environment = environment;
  }

  typeOf(expression: Expression): ValueType | undefined {
    switch (expression.kind) {
      case "path":
      case "filter":
      case "union":
        return "nodes";
      case "or":
      case "and":
      case "comparison":
        return "boolean";
      case "arithmetic":
      case "negation":
        return "number";
      case "literal":
        return typeOfValue(expression.value);
      case "variable":
        return typeOfValue(this.environment.variable(expression.name, expression.place));
      case "call":
        return signatureOf(expression.name)?.returns;
    }
  }

  constant(expression: Expression): Value | undefined {
    if (expression.kind === "literal") return expression.value;
    if (expression.uses !== 0) return undefined;
    this.#constants ??= new Map();
    const value =
      this.#constants.get(expression) ??
      this.#compile(expression, "all")(this.environment.origin, 1, 1);
    this.#constants.set(expression, value);
    return value;
  }

  value(expression: Expression, need: Need = "all"): Evaluator<Value> {
    const constant = this.constant(expression);
    if (constant !== undefined) return () => constant;
    const evaluate = this.#compile(expression, need);
    if (expression.uses !== USES_ROOT) return evaluate;
    // In a predicate, an absolute path would otherwise be evaluated again for each node.
    return sharedBy((node) => this.environment.rootOf(node), evaluate);
  }

  nodes(expression: Expression, need: Need): Evaluator<NodeSet> {
    const type = this.typeOf(expression);
    const evaluate = this.value(expression, need);
    if (type === "nodes") return evaluate as Evaluator<NodeSet>;
    const refuse = (found: string): never =>
      this.environment.fail(
        "not-a-node-set",
        `Expected nodes, but this is a ${found}`,
        expression.place,
      );
    if (type !== undefined) refuse(type);
    return (node, position, size) => {
      const value = evaluate(node, position, size);
      return typeof value === "object" ? value : refuse(typeof value);
    };
  }

  string(expression: Expression): Evaluator<string> {
    const step = loneStep(expression);
    if (step?.axis === "attribute" && step.test.kind === "name") {
      const name = this.environment.nameTest(step.test, true);
      return (node) => (isElement(node) && attributeValueNamed(node, name)) || "";
    }
    if (expression.kind === "path" && expression.start === "context") {
      if (expression.steps.length === 0) return stringValueOf;
    }
    return this.#converted(expression, "string", "first", toText);
  }

  number(expression: Expression): Evaluator<number> {
    if (this.typeOf(expression) !== "nodes") {
      return this.#converted(expression, "number", "first", toNumber);
    }
    const text = this.string(expression);
    return (node, position, size) => parseNumber(text(node, position, size));
  }

  boolean(expression: Expression): Evaluator<boolean> {
    const condition = conditionOf(this, expression);
    if (condition === undefined) return this.#converted(expression, "boolean", "any", toBoolean);
    if (condition.on === "attribute") return (node) => isElement(node) && meets(node, condition);
    const { name, accepts } = condition;
    // A document or a fragment has children too.
    return (node) =>
      isElement(node)
        ? meets(node, condition)
        : childrenNamed(node, name).some((child) => accepts?.(stringValueOf(child)) ?? true);
  }

  #converted<T extends Value>(
    expression: Expression,
    type: ValueType,
    need: Need,
    convert: (value: Value) => T,
  ): Evaluator<T> {
    const evaluate = this.value(expression, need);
    if (this.typeOf(expression) === type) return evaluate as Evaluator<T>;
    return (node, position, size) => convert(evaluate(node, position, size));
  }

  #compile(expression: Expression, need: Need): Evaluator<Value> {
    switch (expression.kind) {
      case "literal":
        return () => expression.value;
      case "variable": {
        const value = this.environment.variable(expression.name, expression.place);
        return () => value;
      }
      case "path":
        return compilePath(this, expression, need);
      case "filter":
        return compileFilter(this, expression);
      case "call":
        return compileCall(this, expression);
      case "comparison":
        return compileRepeatTest(this, expression) ?? compileComparison(this, expression);
      case "union":
        return unionOf(expression.operands.map((operand) => this.nodes(operand, need)));
      case "and":
        return allOf(expression.operands.map((one) => this.boolean(one))) as Evaluator<boolean>;
      case "or":
        return anyOf(expression.operands.map((operand) => this.boolean(operand)));
      case "negation": {
        const operand = this.number(expression.operand);
        return (node, position, size) => -operand(node, position, size);
      }
      case "arithmetic": {
        const apply = ARITHMETIC[expression.operator];
        const left = this.number(expression.left);
        const right = this.number(expression.right);
        return (node, position, size) =>
          apply(left(node, position, size), right(node, position, size));
      }
    }
  }
}

function anyOf(tests: readonly Evaluator<boolean>[]): Evaluator<boolean> {
  return (node, position, size) => {
    for (const test of tests) if (test(node, position, size)) return true;
    return false;
  };
}

function unionOf(operands: readonly Evaluator<NodeSet>[]): Evaluator<NodeSet> {
  return (node, position, size) => {
    const all: Node[] = [];
    for (const operand of operands) for (const one of operand(node, position, size)) all.push(one);
    return inDocumentOrder(all);
  };
}

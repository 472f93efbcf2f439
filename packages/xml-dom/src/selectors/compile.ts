// Turns selectors into tests for a single query. `scope` is the node that `:scope` stands for.
import type { Node } from "../nodes/node.js";
import { Languages } from "../queries/language.js";
import { isWanted, type Wanted } from "../queries/search.js";
import { type Condition, meets, NameTest } from "../tree/finding.js";
import { atPosition, leftOf, rightOf, type Test } from "./relations.js";
import { stateTest } from "./states.js";
import type { Complex, Compound, SelectorList, Simple } from "./syntax.js";

export function compileList(list: SelectorList, scope: Node): Wanted {
  const alternatives = list.map((complex) => compileComplex(complex, scope));
  if (alternatives.length === 1) return alternatives[0];
  return {
    name: new NameTest((name) => alternatives.some((one) => one.name.accepts(name))),
    condition: undefined,
    filter: (element) => alternatives.some((one) => isWanted(element, one)),
  };
}

/** Matching goes from the last compound to the first. */
function compileComplex([first, ...rest]: Complex, scope: Node): Wanted {
  return rest.reduce(
    (left, compound) => compileCompound(compound, scope, leftOf(compound.combinator, left)),
    compileCompound(first, scope, undefined),
  );
}

/** Inside `:has()`, it goes from the first to the last. */
function compileRelative(complex: Complex, scope: Node): Test {
  return complex.reduceRight<Test | undefined>(
    (right, compound) => rightOf(compound.combinator, compileCompound(compound, scope, right)),
    undefined,
  ) as Test;
}

function compileCompound({ name, simples }: Compound, scope: Node, relation?: Test): Wanted {
  let condition: Condition | undefined;
  const tests: Test[] = [];
  for (const simple of simples) {
    if (simple.kind === "attribute" && condition === undefined) condition = conditionOf(simple);
    else tests.push(compileSimple(simple, scope));
  }
  if (relation !== undefined) tests.push(relation);
  const all: Test = (element) => tests.every((test) => test(element));
  return { name, condition, filter: tests.length > 1 ? all : tests[0] };
}

function conditionOf({ name, accepts }: Simple & { kind: "attribute" }): Condition {
  return { on: "attribute", name, accepts };
}

function listTest(list: SelectorList, scope: Node, outcome: boolean): Test {
  const wanted = compileList(list, scope);
  return (element) => isWanted(element, wanted) === outcome;
}

function compileSimple(simple: Simple, scope: Node): Test {
  switch (simple.kind) {
    case "attribute": {
      const condition = conditionOf(simple);
      return (element) => meets(element, condition);
    }
    case "is":
    case "not":
      return listTest(simple.selectors, scope, simple.kind === "is");
    case "has": {
      const tests = simple.selectors.map((complex) => compileRelative(complex, scope));
      return (element) => tests.some((test) => test(element));
    }
    case "nth": {
      const { among } = simple;
      return atPosition(
        simple,
        typeof among === "string" ? undefined : listTest(among, scope, true),
      );
    }
    case "lang": {
      const languages = new Languages();
      return (element) => simple.languages.some((wanted) => languages.isIn(element, wanted));
    }
    case "state":
      return stateTest(simple.state, scope);
  }
}

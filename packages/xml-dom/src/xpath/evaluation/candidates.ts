import { attrAt } from "../../attributes/editing.js";
import { countOf, nameAt } from "../../attributes/slots.js";
import { COMMENT_NODE, PROCESSING_INSTRUCTION_NODE } from "../../nodes/constants.js";
import type { Element } from "../../nodes/element.js";
import { isElement, isText } from "../../nodes/kinds.js";
import type { Node } from "../../nodes/node.js";
import { ANY_NAME, isWanted, search, type Wanted } from "../../queries/search.js";
import {
  childrenNamed,
  countDescendants,
  descendantsNamed,
  type NameTest,
} from "../../tree/finding.js";
import { walk } from "../model/axes.js";
import { NamespaceAxis } from "../model/namespace-node.js";
import { isNamespace } from "../model/nodes.js";
import type { Axis, Expression, NameSyntax, TestSyntax } from "../syntax/expression.js";
import { conditionOf, looseConditionOf } from "./conditions.js";
import { allOf, type Compiler } from "./evaluator.js";

function typeTest(test: Exclude<TestSyntax, NameSyntax>): (node: Node) => boolean {
  switch (test.kind) {
    case "node":
      return () => true;
    case "text":
      return isText;
    case "comment":
      return (node) => node.nodeType === COMMENT_NODE;
    case "processing-instruction":
      return (node) =>
        node.nodeType === PROCESSING_INSTRUCTION_NODE &&
        node.nodeName === (test.target ?? node.nodeName);
  }
}

/** The name of a namespace node is its prefix, in no namespace. */
function prefixTest({ prefix, local }: NameSyntax): (node: Node) => boolean {
  return (node) => prefix === null && isNamespace(node) && (local === "*" || node.prefix === local);
}

/** The nodes that pass a step's node test, and predicates that do not depend on positions. */
export class Candidates {
  /** How many nodes have been looked at by following links. */
  visited = 0;
  /** Whether a node is one. */
  readonly has: (node: Node) => boolean;
  /** The same as a search, if among children and descendants only elements can pass. */
  readonly #elements: Wanted | undefined;
  /** The test of an attribute step, which is applied before an `Attr` is made. */
  readonly #attributeName: NameTest = ANY_NAME;
  #namespaces: NamespaceAxis | undefined;

  constructor(compiler: Compiler, axis: Axis, test: TestSyntax, predicates: readonly Expression[]) {
    const filters = conjunctsOf(predicates);
    if (test.kind === "name" && axis !== "attribute" && axis !== "namespace") {
      const wanted = wantedBy(compiler, compiler.environment.nameTest(test, false), filters);
      this.#elements = wanted;
      this.has = (node) => isElement(node) && isWanted(node, wanted);
      return;
    }
    let fits: (node: Node) => boolean = () => true;
    if (test.kind !== "name") fits = typeTest(test);
    else if (axis === "namespace") fits = prefixTest(test);
    else this.#attributeName = compiler.environment.nameTest(test, true);
    const filter = filterOf(compiler, filters);
    this.has = filter === undefined ? fits : (node) => fits(node) && filter(node);
    const condition =
      test.kind === "node" && filters.length === 1 && conditionOf(compiler, filters[0]);
    if (condition) this.#elements = { name: ANY_NAME, condition, filter: undefined };
  }

  /** Adds those on an axis of `origin` to `found`, nearest first, until it has `limit` nodes. */
  collect(axis: Axis, origin: Node, found: Node[], limit: number): void {
    if (found.length >= limit) return;
    if (axis === "attribute") {
      if (isElement(origin)) this.#collectAttributes(origin, found, limit);
    } else if (axis === "namespace") {
      this.#namespaces ??= new NamespaceAxis();
      for (const node of isElement(origin) ? this.#namespaces.nodesOf(origin) : []) {
        if (found.length < limit && this.has(node)) found.push(node);
      }
    } else if (this.#elements !== undefined && axis === "child") {
      search(childrenNamed, origin, this.#elements, found, limit);
    } else if (this.#elements !== undefined && axis === "descendant") {
      search(descendantsNamed, origin, this.#elements, found, limit);
    } else if (this.#elements !== undefined && axis === "descendant-or-self") {
      if (this.has(origin)) found.push(origin);
      search(descendantsNamed, origin, this.#elements, found, limit);
    } else {
      walk(axis, origin, (node) => {
        this.visited++;
        return this.has(node) && found.push(node) >= limit;
      });
    }
  }

  /** The number of descendants, if that can be had without building them. */
  countBelow(origin: Node): number | undefined {
    const wanted = this.#elements;
    if (wanted === undefined || wanted.filter !== undefined) return undefined;
    return countDescendants(origin, wanted.name, wanted.condition);
  }

  #collectAttributes(element: Element, found: Node[], limit: number): void {
    const slots = element._slots;
    for (let index = 0; index < countOf(slots) && found.length < limit; index++) {
      if (!this.#attributeName.accepts(nameAt(slots, index))) continue;
      const attr = attrAt(element, index);
      if (this.has(attr)) found.push(attr);
    }
  }
}

function conjunctsOf(predicates: readonly Expression[]): readonly Expression[] {
  if (predicates.every(({ kind }) => kind !== "and")) return predicates;
  return predicates.flatMap((one) => (one.kind === "and" ? one.operands : one));
}

function filterOf(
  compiler: Compiler,
  filters: readonly Expression[],
): ((node: Node) => boolean) | undefined {
  const holds = allOf(filters.map((filter) => compiler.boolean(filter)));
  return holds && ((node) => holds(node, 1, 1));
}

/** Leaves the first filter that it can to the tree. */
function wantedBy(compiler: Compiler, name: NameTest, filters: readonly Expression[]): Wanted {
  for (const filter of filters) {
    const exact = conditionOf(compiler, filter);
    const condition = exact ?? looseConditionOf(compiler, filter);
    if (condition === undefined) continue;
    const others = exact === undefined ? filters : filters.filter((other) => other !== filter);
    return { name, condition, filter: filterOf(compiler, others) };
  }
  return { name, condition: undefined, filter: filterOf(compiler, filters) };
}

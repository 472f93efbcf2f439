// Reads the facets of a restriction. XML Schema Part 2 §4.3.
import { nestedCounters } from "../automaton/expression.js";
import { showType } from "../components/derivation.js";
import { checkUnbounded, checkValue, type Expected, keyOf } from "../datatypes/check.js";
import {
  BOUND_FACETS,
  type BoundFacet,
  COUNT_FACETS,
  type CountFacet,
  type Enumeration,
  type SimpleType,
} from "../datatypes/simple-type.js";
import { collapse, WHITE_SPACE, type WhiteSpace } from "../datatypes/white-space.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { parsePattern } from "../pattern/parser.js";
import { Pattern } from "../pattern/pattern.js";
import { listOf, quote } from "../wording.js";
import type { Compiler } from "./compiler.js";
import { checkBound, checkCount, checkFacetsAgree } from "./facet-rules.js";

function isBound(tag: string): tag is BoundFacet {
  return (BOUND_FACETS as readonly string[]).includes(tag);
}

function isCount(tag: string): tag is CountFacet {
  return (COUNT_FACETS as readonly string[]).includes(tag);
}

function isFacet({ tag }: SchemaNode): boolean {
  return ["enumeration", "pattern", "whiteSpace"].includes(tag) || isBound(tag) || isCount(tag);
}

/** §4.1.5. */
function applies(facet: string, { variety, primitive }: SimpleType): boolean {
  if (variety === undefined) return false;
  if (facet === "pattern") return true;
  if (facet === "enumeration") return primitive?.name !== "boolean";
  if (facet === "whiteSpace") return variety !== "union";
  if (isBound(facet)) return primitive?.comparer !== undefined;
  if (facet.endsWith("Digits")) return primitive?.name === "decimal";
  return variety === "list" || primitive?.length !== undefined;
}

function textOf(facet: SchemaNode): string {
  return facet.attributes.value as string;
}

function requireValid(facet: SchemaNode, expected: Expected): void {
  if (expected === undefined) return;
  const reason = `The ${facet.tag} ${quote(textOf(facet))} is no value of the base type; expected ${expected}`;
  facet.fail("invalid-facet", reason, "value");
}

function readEnumeration(compiler: Compiler, base: SimpleType, nodes: SchemaNode[]): Enumeration {
  const keys = new Set<string>();
  for (const node of nodes) {
    requireValid(node, checkValue(base, textOf(node), node.scope));
    if (base.primitive?.name === "NOTATION") {
      compiler.find("notation", node, "value", collapse(textOf(node)));
    }
    keys.add(keyOf(base, textOf(node), node.scope));
  }
  return { keys, expected: listOf(nodes.map(textOf), quote) };
}

function readPattern(compiler: Compiler, nodes: SchemaNode[]): Pattern {
  const { limits } = compiler;
  const expressions = nodes.map((node) => {
    if (textOf(node).length > limits.patternLength) {
      const reason = `The pattern is longer than ${limits.patternLength} characters; raise "limits.patternLength" to allow it`;
      node.fail("schema-limit", reason, "value");
    }
    const expression = node.attempt(() => parsePattern(textOf(node)), "value");
    node.attempt(() => compiler.checkNestedCounts(nestedCounters(expression)), "value");
    return expression;
  });
  return new Pattern(nodes.map(textOf), expressions);
}

function applyBound(type: SimpleType, base: SimpleType, node: SchemaNode, facet: BoundFacet): void {
  const text = collapse(textOf(node));
  requireValid(node, checkUnbounded(base, text, node.scope));
  const compare = base.primitive?.comparer?.(text) as (text: string) => number;
  const bound = { facet, text, compare };
  checkBound(bound, base.facets);
  type.facets.bounds = [...type.facets.bounds.filter((other) => other.facet !== facet), bound];
}

function applyWhiteSpace(type: SimpleType, base: SimpleType, node: SchemaNode): void {
  const [value, inherited] = [textOf(node) as WhiteSpace, base.facets.whiteSpace];
  const isFixed = base.facets.fixed.includes("whiteSpace");
  if (isFixed ? value !== inherited : WHITE_SPACE.indexOf(value) < WHITE_SPACE.indexOf(inherited)) {
    node.fail(
      "invalid-facet",
      `The base type's whiteSpace "${inherited}" cannot become "${value}"`,
    );
  }
  type.facets.whiteSpace = value;
}

/** Applies a facet that may be given only once. */
function applySingle(type: SimpleType, base: SimpleType, node: SchemaNode): void {
  const { tag } = node;
  if (isBound(tag)) applyBound(type, base, node, tag);
  else if (!isCount(tag)) applyWhiteSpace(type, base, node);
  else {
    type.facets[tag] = Number(textOf(node));
    checkCount(tag, Number(textOf(node)), base.facets);
  }
  if (node.flag("fixed")) type.facets.fixed = [...new Set([...type.facets.fixed, tag])];
}

/** The anonymous type that the facets among the children of `restriction` make of `base`. */
export function restrictByFacets(
  compiler: Compiler,
  base: SimpleType,
  restriction: SchemaNode,
): SimpleType {
  const type = base.derive();
  const given = new Set<string>();
  const values: SchemaNode[] = [];
  const patterns: SchemaNode[] = [];
  for (const node of restriction.children.filter(isFacet)) {
    const { tag } = node;
    if (!applies(tag, base))
      node.fail("invalid-facet", `"${tag}" does not apply to ${showType(base)}`);
    if (tag === "enumeration") values.push(node);
    else if (tag === "pattern") patterns.push(node);
    else if (given.has(tag)) node.fail("invalid-facet", `"${tag}" is given twice`);
    else node.attempt(() => applySingle(type, base, node), "value");
    given.add(tag);
    if (tag !== "whiteSpace") type.acceptsAll = false;
    if (base.form?.allowsBlanks) type.checksAsWritten = false;
  }
  const { facets } = type;
  if (values.length > 0) facets.enumeration = readEnumeration(compiler, base, values);
  if (patterns.length > 0) facets.patterns = [...facets.patterns, readPattern(compiler, patterns)];
  compiler.spend(facets.patterns.length);
  restriction.attempt(() => checkFacetsAgree(facets, base.facets, given));
  return type;
}

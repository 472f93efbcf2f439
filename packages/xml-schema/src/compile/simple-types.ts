// XML Schema Part 1 §3.14.
import { showType } from "../components/derivation.js";
import { builtIn } from "../datatypes/built-ins.js";
import { listType, type SimpleType, unionType } from "../datatypes/simple-type.js";
import { splitAtBlanks } from "../datatypes/white-space.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { MAX_NESTING } from "../limits.js";
import type { Compiler } from "./compiler.js";
import { restrictByFacets } from "./facets.js";
import {
  checkNotFinal,
  compileType,
  derivationsOf,
  requireSimple,
  resolveType,
  typeGivenBy,
} from "./types.js";

function requiredType(compiler: Compiler, node: SchemaNode, attribute: string): SimpleType {
  const given =
    typeGivenBy(compiler, node, attribute) ??
    node.fail("invalid-schema", `"${node.tag}" needs "${attribute}" or a "simpleType"`);
  const type = requireSimple(given, node, attribute);
  checkNotFinal(type, node);
  if (type.variety === undefined) {
    node.fail(
      "invalid-derivation",
      `Nothing can be derived by ${node.tag} from ${showType(type)}`,
      attribute,
    );
  }
  return type;
}

function holdsLists(type: SimpleType): boolean {
  return type.variety === "list" || type.members.some(holdsLists);
}

function buildList(compiler: Compiler, node: SchemaNode): SimpleType {
  const item = requiredType(compiler, node, "itemType");
  if (holdsLists(item)) node.fail("invalid-derivation", "The items of a list cannot be lists");
  return listType(builtIn("anySimpleType"), item);
}

function buildUnion(compiler: Compiler, node: SchemaNode): SimpleType {
  const members = [
    ...splitAtBlanks(node.attributes.memberTypes ?? "").map((name) =>
      resolveType(compiler, node, "memberTypes", name),
    ),
    ...node.children.map((child) => compileType(compiler, child)),
  ].map((type) => requireSimple(type, node, "memberTypes"));
  if (members.length === 0)
    node.fail("invalid-schema", '"union" needs "memberTypes" or a "simpleType"');
  for (const member of members) checkNotFinal(member, node);
  return unionType(builtIn("anySimpleType"), members);
}

function buildDerivation(compiler: Compiler, node: SchemaNode): SimpleType {
  if (node.tag === "list") return buildList(compiler, node);
  if (node.tag === "union") return buildUnion(compiler, node);
  return restrictByFacets(compiler, requiredType(compiler, node, "base"), node);
}

export function buildSimpleType(compiler: Compiler, node: SchemaNode): SimpleType {
  const type = buildDerivation(compiler, node.children[0]);
  if (type.depth > MAX_NESTING)
    node.fail("schema-limit", `Unions nest more than ${MAX_NESTING} deep`);
  compiler.spend(type.breadth);
  return Object.assign(type, node.globalName, { final: derivationsOf(node, "final") });
}

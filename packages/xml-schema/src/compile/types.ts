import type { Type } from "../components/components.js";
import { findBuiltInType, parseDerivations, showType } from "../components/derivation.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { SchemaNode } from "../documents/schema-node.js";
import type { Compiler } from "./compiler.js";
import { buildComplexType } from "./complex-types.js";
import { buildSimpleType } from "./simple-types.js";

export function compileType(compiler: Compiler, node: SchemaNode): Type {
  return compiler.once<Type>(node, node.tag === "simpleType" ? buildSimpleType : buildComplexType);
}

/** The type that an attribute of `node` names. */
export function resolveType(
  compiler: Compiler,
  node: SchemaNode,
  attribute: string,
  qualified = node.attributes[attribute] as string,
): Type {
  return (
    findBuiltInType(node.expand(qualified)) ??
    compileType(compiler, compiler.find("type", node, attribute, qualified))
  );
}

/** The type that `node` names in `attribute` or defines as its child, if it does either. */
export function typeGivenBy(
  compiler: Compiler,
  node: SchemaNode,
  attribute: string,
): Type | undefined {
  node.forbidWith(attribute, ["simpleType", "complexType"]);
  if (node.attributes[attribute] !== undefined) return resolveType(compiler, node, attribute);
  const inline = node.child("simpleType") ?? node.child("complexType");
  return inline && compileType(compiler, inline);
}

export function requireSimple(type: Type, node: SchemaNode, attribute: string): SimpleType {
  if (type.kind === "simple") return type;
  const reason = `A simple type is needed here, but ${showType(type)} is complex`;
  return node.fail("invalid-derivation", reason, attribute);
}

/** The `block` or `final` of a definition, or else its schema's default. */
export function derivationsOf(node: SchemaNode, attribute: "block" | "final"): number {
  return parseDerivations(
    node.attributes[attribute] ??
      node.root.attributes[attribute === "block" ? "blockDefault" : "finalDefault"],
  );
}

/** Fails if `base` is final for the derivation that the element `node` makes. */
export function checkNotFinal(base: Type, node: SchemaNode): void {
  if (base.final !== 0 && base.final & parseDerivations(node.tag)) {
    node.fail(
      "invalid-derivation",
      `Nothing can be derived by ${node.tag} from ${showType(base)}, which is final`,
    );
  }
}

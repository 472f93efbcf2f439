// XML Schema Part 1 §3.4.
import type { AttributeSet, ComplexType, Type } from "../components/components.js";
import { ANY_TYPE, EXTENSION, RESTRICTION } from "../components/derivation.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { indexByName } from "../names.js";
import { checkAttributeRestriction } from "./attribute-restriction.js";
import { checkDistinct, type ListedAttributes, readAttributes } from "./attributes.js";
import type { Compiler } from "./compiler.js";
import { readComplexContent, readSimpleContent } from "./content-types.js";
import { checkNotFinal, derivationsOf, resolveType } from "./types.js";
import { requireExpressible } from "./wildcards.js";

function extendAttributes(own: ListedAttributes, base: AttributeSet): AttributeSet {
  const united =
    own.wildcard && base.wildcard && requireExpressible(own.wildcard.unite(base.wildcard));
  return {
    uses: [...new Set([...base.uses, ...own.uses])],
    wildcard: united ?? own.wildcard ?? base.wildcard,
  };
}

function restrictAttributes(own: ListedAttributes, base: AttributeSet): AttributeSet {
  const replaced = indexByName([...own.uses, ...own.prohibited]);
  const kept = base.uses.filter(({ namespace, name }) => !replaced.get(namespace, name));
  const attributes = { uses: [...own.uses, ...kept], wildcard: own.wildcard };
  checkAttributeRestriction(attributes, base);
  return attributes;
}

function deriveAttributes(compiler: Compiler, derivation: SchemaNode, base: Type): AttributeSet {
  const own = readAttributes(compiler, derivation);
  const addsNothing = own.uses.length === 0 && !own.wildcard && derivation.tag === "extension";
  if (addsNothing && base.kind === "complex") return base.attributes;
  const derive = derivation.tag === "extension" ? extendAttributes : restrictAttributes;
  const isWhole = base.kind === "simple" || derivation.tag === "complexType";
  const attributes = isWhole ? own : derive(own, base.attributes);
  compiler.spend(attributes.uses.length);
  checkDistinct(attributes.uses);
  return attributes;
}

export function buildComplexType(compiler: Compiler, node: SchemaNode): ComplexType {
  const wrapper = node.child("simpleContent") ?? node.child("complexContent");
  // The short form is a restriction of `anyType`.
  const derivation = wrapper?.children[0] ?? node;
  const base = wrapper ? resolveType(compiler, derivation, "base") : ANY_TYPE;
  if (wrapper) checkNotFinal(base, derivation);
  const isMixed = (wrapper?.attributes.mixed === undefined ? node : wrapper).flag("mixed");
  const { namespace, name } = node.globalName;
  return {
    kind: "complex",
    namespace,
    name,
    base,
    derivation: derivation.tag === "extension" ? EXTENSION : RESTRICTION,
    isAbstract: node.flag("abstract"),
    final: derivationsOf(node, "final"),
    block: derivationsOf(node, "block"),
    content:
      wrapper?.tag === "simpleContent"
        ? readSimpleContent(compiler, derivation, base)
        : readComplexContent(compiler, derivation, base, isMixed),
    attributes: deriveAttributes(compiler, derivation, base),
  };
}

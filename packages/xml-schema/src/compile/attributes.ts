// Attributes and their groups. XML Schema Part 1 §3.2, §3.5 and §3.6.
import type { AttributeDeclaration, AttributeSet, AttributeUse } from "../components/components.js";
import { builtIn } from "../datatypes/built-ins.js";
import { selfReferences } from "../documents/definitions.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { Fault } from "../errors.js";
import { type Named, NameMap, XSI_NAMESPACE } from "../names.js";
import { quote, showName } from "../wording.js";
import { checkAttributeRestriction } from "./attribute-restriction.js";
import type { Compiler } from "./compiler.js";
import { requireSimple, typeGivenBy } from "./types.js";
import {
  checkUsable,
  checkValueConstraint,
  keepsFixedValue,
  readValueConstraint,
} from "./values.js";
import { readWildcard, requireExpressible } from "./wildcards.js";

/** The attributes that an element of a schema lists itself. */
export interface ListedAttributes extends AttributeSet {
  readonly prohibited: readonly Named[];
}

const ATTRIBUTE_TAGS = ["attribute", "attributeGroup", "anyAttribute"];
const NO_ATTRIBUTES: ListedAttributes = { uses: [], prohibited: [], wildcard: undefined };

export function buildAttribute(compiler: Compiler, node: SchemaNode): AttributeDeclaration {
  const { namespace, name } = node.declaredName;
  if (name === "xmlns" || (namespace === XSI_NAMESPACE && !node.document.isBuiltIn)) {
    node.fail(
      "invalid-schema",
      `The attribute ${showName({ namespace, name })} is reserved`,
      "name",
    );
  }
  const given = typeGivenBy(compiler, node, "type");
  const type = given ? requireSimple(given, node, "type") : builtIn("anySimpleType");
  checkUsable(node, type);
  const value = readValueConstraint(node);
  if (value) checkValueConstraint(node, value, type);
  return { namespace, name, type, value };
}

function referToAttribute(compiler: Compiler, node: SchemaNode): AttributeDeclaration {
  node.forbidWith("ref", ["name", "type", "form", "simpleType"]);
  const declaration = compiler.once(compiler.find("attribute", node, "ref"), buildAttribute);
  const value = readValueConstraint(node);
  if (!value) return declaration;
  checkValueConstraint(node, value, declaration.type);
  if (!keepsFixedValue(value, declaration.value, declaration.type)) {
    const reason = `The attribute ${quote(declaration.name)} is declared with another, fixed value`;
    node.fail("invalid-default", reason);
  }
  return { ...declaration, value };
}

function readUse(compiler: Compiler, node: SchemaNode): AttributeUse {
  const { ref, name, use = "optional", default: fallback } = node.attributes;
  if ((ref ?? name) === undefined) node.fail("invalid-schema", '"attribute" needs "name" or "ref"');
  if (fallback !== undefined && use !== "optional") {
    node.fail("invalid-default", `A ${use} attribute cannot have a default`, "default");
  }
  const declaration = (ref === undefined ? buildAttribute : referToAttribute)(compiler, node);
  const { namespace, type, value } = declaration;
  return { namespace, name: declaration.name, type, value, isRequired: use === "required" };
}

/** Throws a `Fault` if two of `uses` have one name, or are both IDs. */
export function checkDistinct(uses: readonly AttributeUse[]): void {
  if (uses.length < 2) return;
  const seen = new NameMap<true>();
  for (const use of uses) {
    if (seen.get(use.namespace, use.name)) {
      throw new Fault("duplicate-definition", `The attribute ${showName(use)} is declared twice`);
    }
    seen.set(use.namespace, use.name, true);
  }
  const [first, second] = uses.filter(({ type }) => type.role === "ID");
  if (!second) return;
  const reason = `Only one attribute can be an ID, but ${quote(first.name)} and ${quote(second.name)} both are`;
  throw new Fault("invalid-schema", reason);
}

export function readAttributes(compiler: Compiler, parent: SchemaNode): ListedAttributes {
  if (!parent.children.some(({ tag }) => ATTRIBUTE_TAGS.includes(tag))) return NO_ATTRIBUTES;
  const uses = new Set<AttributeUse>();
  const prohibited: Named[] = [];
  const any = parent.child("anyAttribute");
  let wildcard = any && readWildcard(any);
  for (const node of parent.children) {
    if (node.tag === "attribute") {
      const use = readUse(compiler, node);
      if (node.attributes.use === "prohibited") prohibited.push(use);
      else uses.add(use);
    } else if (node.tag === "attributeGroup") {
      const group = compiler.once(
        compiler.find("attributeGroup", node, "ref"),
        buildAttributeGroup,
      );
      compiler.spend(group.uses.length);
      for (const use of group.uses) uses.add(use);
      if (group.wildcard) wildcard = wildcard?.intersect(group.wildcard) ?? group.wildcard;
    }
  }
  return { uses: [...uses], prohibited, wildcard: wildcard && requireExpressible(wildcard) };
}

export function buildAttributeGroup(compiler: Compiler, node: SchemaNode): AttributeSet {
  const attributes = readAttributes(compiler, node);
  checkDistinct(attributes.uses);
  if (node.original && selfReferences(node).length === 0) {
    checkAttributeRestriction(attributes, compiler.once(node.original, buildAttributeGroup));
  }
  return attributes;
}

// Element declarations and substitution groups. XML Schema Part 1 §3.3.
import { ElementDeclaration, type Type } from "../components/components.js";
import {
  ANY_TYPE,
  EXTENSION,
  isDerived,
  RESTRICTION,
  SUBSTITUTION,
  simpleContentOf,
} from "../components/derivation.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { NameMap } from "../names.js";
import { quote } from "../wording.js";
import type { Compiler } from "./compiler.js";
import { allowsTextAlone } from "./content-types.js";
import { readIdentityConstraints } from "./identity-constraints.js";
import { derivationsOf, typeGivenBy } from "./types.js";
import { checkUsable, checkValueConstraint, readValueConstraint } from "./values.js";

/** Makes the declaration, and leaves its type to `completeElement`. */
export function declareElement(compiler: Compiler, node: SchemaNode): ElementDeclaration {
  const { namespace, name } = node.declaredName;
  const element = new ElementDeclaration(namespace, name, ANY_TYPE);
  element.isAbstract = node.flag("abstract");
  element.isNillable = node.flag("nillable");
  element.block = derivationsOf(node, "block") & (EXTENSION | RESTRICTION | SUBSTITUTION);
  element.final = derivationsOf(node, "final");
  element.value = readValueConstraint(node);
  if (node.children.length > 0) element.constraints = readIdentityConstraints(compiler, node);
  if (node.attributes.substitutionGroup !== undefined) {
    element.head = compiler.once(
      compiler.find("element", node, "substitutionGroup"),
      declareElement,
    );
  }
  // A head is listed before its members, which may take its type.
  compiler.elements.push([element, node]);
  return element;
}

export function completeElement(
  compiler: Compiler,
  element: ElementDeclaration,
  node: SchemaNode,
): void {
  const { head, value } = element;
  const type = typeGivenBy(compiler, node, "type") ?? head?.type ?? ANY_TYPE;
  element.type = type;
  const simple = simpleContentOf(type);
  if (simple) checkUsable(node, simple);
  if (value && simple) checkValueConstraint(node, value, simple);
  else if (value && type.kind === "complex" && !allowsTextAlone(type.content)) {
    node.fail(
      "invalid-default",
      "Only an element that can hold text alone can have a default or fixed value",
    );
  }
  if (!head) return;
  if (!isDerived(type, head.type, head.final)) {
    const problem = isDerived(type, head.type)
      ? "in a way that the head forbids as final"
      : "not at all";
    const reason = `The type of ${quote(element.name)} must be derived from that of ${quote(head.name)}, but is so ${problem}`;
    node.fail("invalid-derivation", reason, "substitutionGroup");
  }
  node.attempt(() => joinSubstitutionGroups(compiler, element));
}

/** Substitution Group OK (Transitive), §3.3.6. */
function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  let blocked = head.block;
  for (let at: Type | undefined = member.type; at && at !== head.type; at = at.base) {
    if (at.base?.kind === "complex") blocked |= at.base.block;
  }
  return !(head.block & SUBSTITUTION) && isDerived(member.type, head.type, blocked);
}

function joinSubstitutionGroups(compiler: Compiler, member: ElementDeclaration): void {
  for (let { head } = member; head; { head } = head) {
    compiler.spend(1);
    if (!maySubstitute(member, head)) continue;
    head.substitutes ??= new NameMap();
    head.substitutes.set(member.namespace, member.name, member);
  }
}

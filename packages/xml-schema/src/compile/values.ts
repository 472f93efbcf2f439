// Default and fixed values.
import type { ValueConstraint } from "../components/components.js";
import { checkValue, identityOf } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { quote } from "../wording.js";

export function readValueConstraint(node: SchemaNode): ValueConstraint | undefined {
  const { fixed, default: fallback } = node.attributes;
  const text = fixed ?? fallback;
  if (text === undefined) return undefined;
  node.forbidWith("default", ["fixed"]);
  return { text, isFixed: fixed !== undefined, scope: node.scope };
}

export function checkValueConstraint(
  node: SchemaNode,
  value: ValueConstraint,
  type: SimpleType,
): void {
  const attribute = value.isFixed ? "fixed" : "default";
  if (type.role === "ID")
    node.fail("invalid-default", `An ID cannot have a ${attribute} value`, attribute);
  const expected = checkValue(type, value.text, value.scope);
  if (expected === undefined) return;
  const reason = `The ${attribute} value ${quote(value.text)} does not fit its type; expected ${expected}`;
  node.fail("invalid-default", reason, attribute);
}

/** Whether `own` keeps any value that `base` fixes. Without a simple type, the texts are compared. */
export function keepsFixedValue(
  own: ValueConstraint | undefined,
  base: ValueConstraint | undefined,
  type: SimpleType | undefined,
): boolean {
  if (!base?.isFixed) return true;
  if (!own?.isFixed) return false;
  if (!type || [own, base].some(({ text, scope }) => checkValue(type, text, scope))) {
    return own.text === base.text;
  }
  return identityOf(type, own.text, own.scope) === identityOf(type, base.text, base.scope);
}

/** `NOTATION` can be used only through a type that lists its values. XML Schema Part 2 §3.2.19. */
export function checkUsable(node: SchemaNode, { primitive, facets }: SimpleType): void {
  if (primitive?.name !== "NOTATION" || facets.enumeration) return;
  node.fail("invalid-derivation", "A NOTATION type needs an enumeration to be used", "type");
}

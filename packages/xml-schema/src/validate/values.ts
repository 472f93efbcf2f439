import { trimXmlBlanks } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";
import type { ValueConstraint } from "../components/components.js";
import { checkValue, type Expected, forEachAtom, identityOf } from "../datatypes/check.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Scope } from "../names.js";
import { quote } from "../wording.js";
import type { References } from "./references.js";

function hasFixedValue(
  type: SimpleType,
  text: string,
  scope: Scope,
  fixed: ValueConstraint,
): boolean {
  if (text === fixed.text && type.primitive?.name === "string") return true;
  // Under `xsi:type`, the fixed value need not be one of the type's.
  if (checkValue(type, fixed.text, fixed.scope) !== undefined) return false;
  return identityOf(type, text, scope) === identityOf(type, fixed.text, fixed.scope);
}

/** Checks a text against its type and any fixed value. */
export function checkConstrained(
  type: SimpleType,
  text: string,
  scope: Scope,
  constraint: ValueConstraint | undefined,
): Expected {
  const expected = checkValue(type, text, scope);
  if (!constraint?.isFixed) return expected;
  if (expected === undefined && hasFixedValue(type, text, scope, constraint)) return undefined;
  return text === constraint.text && expected
    ? expected
    : `the fixed value ${quote(constraint.text)}`;
}

/** Passes on the IDs and references in a valid text. */
export function noteRoles(
  references: References,
  type: SimpleType,
  text: string,
  node: NodeView,
  attribute: number,
  scope: Scope = node,
): void {
  if (type.role) references.note(type.role, trimXmlBlanks(text), node, attribute);
  else
    forEachAtom(type, text, scope, ({ role }, atom) => {
      if (role) references.note(role, atom, node, attribute);
    });
}

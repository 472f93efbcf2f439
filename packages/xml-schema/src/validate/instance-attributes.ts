// `xsi:type` and `xsi:nil`. XML Schema Part 1 §3.3.4, clauses 3 and 4.
import type { NodeView } from "@scan/xml-cursor";
import type { ElementDeclaration, Globals, Type } from "../components/components.js";
import { findBuiltInType, isDerived, showType } from "../components/derivation.js";
import { builtIn } from "../datatypes/built-ins.js";
import { checkValue } from "../datatypes/check.js";
import { collapse } from "../datatypes/white-space.js";
import { expandName, type Named, XSI_NAMESPACE } from "../names.js";
import { quote, showName } from "../wording.js";
import type { Report } from "./report.js";

/** Whether a start tag has `xsi:type` or `xsi:nil`. */
export function hasInstanceAttribute(node: NodeView, count: number): boolean {
  for (let index = 0; index < count; index++) {
    const name = node.attributeLocalName(index);
    if (name !== "type" && name !== "nil") continue;
    if (node.attributeNamespaceURI(index) === XSI_NAMESPACE) return true;
  }
  return false;
}

/** Returns -1 if the start tag lacks the attribute. */
export function findInstanceAttribute(node: NodeView, name: string): number {
  for (let index = 0, count = node.attributeCount; index < count; index++) {
    if (node.attributeLocalName(index) !== name) continue;
    if (node.attributeNamespaceURI(index) === XSI_NAMESPACE) return index;
  }
  return -1;
}

function readValid(
  node: NodeView,
  index: number,
  type: string,
  report: Report,
): string | undefined {
  const text = collapse(node.attributeValue(index));
  const expected = checkValue(builtIn(type), text, node);
  if (expected === undefined) return text;
  report.addBadAttribute(expected, node, index);
  return undefined;
}

/** The type that the `xsi:type` at `index` names, or `undefined` after an error. */
export function readInstanceType(
  node: NodeView,
  index: number,
  declaration: ElementDeclaration | undefined,
  globals: Globals,
  report: Report,
): Type | undefined {
  const qualified = readValid(node, index, "QName", report);
  if (qualified === undefined) return undefined;
  const named = expandName(qualified, node) as Named;
  const type = findBuiltInType(named) ?? globals.types.get(named.namespace, named.name);
  if (!type) {
    report.add("invalid-type", `The schema has no type ${showName(named)}`, node, index);
    return undefined;
  }
  if (!declaration) return type;
  const base = declaration.type;
  if (isDerived(type, base, declaration.block | (base.kind === "complex" ? base.block : 0)))
    return type;
  const problem = isDerived(type, base)
    ? "the schema blocks that"
    : `it is not derived from ${showType(base)}`;
  report.add(
    "invalid-type",
    `The element ${quote(node.name)} cannot have ${showType(type)}; ${problem}`,
    node,
    index,
  );
  return undefined;
}

export function isNilled(
  node: NodeView,
  declaration: ElementDeclaration | undefined,
  report: Report,
): boolean {
  const index = findInstanceAttribute(node, "nil");
  const text = index < 0 ? undefined : readValid(node, index, "boolean", report);
  if (text === undefined || !declaration) return false;
  const isNil = text === "true" || text === "1";
  if (!declaration.isNillable || (isNil && declaration.value?.isFixed)) {
    const problem = declaration.isNillable ? "has a fixed value" : "is not nillable";
    const reason = `The element ${quote(node.name)} ${problem}, so it cannot have ${quote(node.attributeName(index))}`;
    report.add("invalid-nil", reason, node, index);
  }
  return isNil;
}

import type { NodeView } from "@scan/xml-cursor";
import type { References } from "../validate/references.js";
import type { Report } from "../validate/report.js";
import { listOf, quote } from "../wording.js";
import { hasDroppedSpaces, writtenValues } from "./as-written.js";
import type { AttributeRule } from "./attribute-types.js";
import type { ElementType } from "./element-types.js";

function checkValue(
  rule: AttributeRule,
  node: NodeView,
  index: number,
  report: Report,
  references: References,
): void {
  const value = node.attributeValue(index);
  const expected = rule.check(value);
  if (expected === undefined) {
    if (rule.role)
      for (const item of rule.itemsOf(value)) references.note(rule.role, item, node, index);
  } else if (node.attributeSpecified(index)) {
    // A faulty default was reported where it is declared.
    report.addBadAttribute(expected, node, index);
  }
}

/** Checks the attributes of a start tag against their declarations. XML 1.0 §3.1 and §3.3. */
export function checkAttributes(
  type: ElementType,
  node: NodeView,
  report: Report,
  references: References,
): void {
  let required = 0;
  for (let index = 0, count = node.attributeCount; index < count; index++) {
    const name = node.attributeName(index);
    const rule = type.attributes.get(name);
    if (rule) {
      if (rule.definition.presence === "required") required++;
      if (!rule.acceptsAll) checkValue(rule, node, index, report, references);
    } else if (!report.isFull) {
      const allowed = listOf([...type.attributes.keys()].map(quote));
      const reason = `The element ${quote(type.name)} cannot have the attribute ${quote(name)}; ${allowed ? `expected ${allowed}` : "it takes none"}`;
      report.add("unexpected-attribute", reason, node, index);
    }
  }
  if (required === type.required.length) return;
  const present = new Set(node.attributes().map(({ name }) => name));
  for (const name of type.required) {
    if (present.has(name)) continue;
    report.add(
      "missing-attribute",
      `The element ${quote(type.name)} needs the attribute ${quote(name)}`,
      node,
    );
  }
}

/** Standalone Document Declaration, XML 1.0 §2.9, as far as attributes go. */
export function checkStandaloneAttributes(type: ElementType, node: NodeView, report: Report): void {
  let written: string[] | undefined;
  for (let index = 0, count = node.attributeCount; index < count; index++) {
    const definition = type.attributes.get(node.attributeName(index))?.definition;
    if (!definition?.isExternal) continue;
    const isSpecified = node.attributeSpecified(index);
    if (isSpecified) {
      if (definition.type === "CDATA") continue;
      written ??= writtenValues(node);
      if (!hasDroppedSpaces(written[index], node)) continue;
    }
    const reason = `The document is standalone, but the attribute ${quote(definition.name)} ${isSpecified ? "has its spaces dropped by" : "gets its value from"} an external declaration`;
    report.add("not-standalone", reason, node, index);
  }
}

// What belongs to XML Schema 1.1, and the attributes by which a schema keeps it from 1.0.
import { isXsdDecimal } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";
import { findBuiltInType } from "../components/derivation.js";
import { BOUND_FACETS, COUNT_FACETS } from "../datatypes/simple-type.js";
import { collapse, splitAtBlanks } from "../datatypes/white-space.js";
import type { SchemaErrorCode } from "../errors.js";
import { expandName, type Named, XSD_NAMESPACE } from "../names.js";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

export const NEWER_ELEMENTS: readonly string[] = [
  "alternative",
  "assert",
  "assertion",
  "defaultOpenContent",
  "explicitTimezone",
  "openContent",
  "override",
];

/** By the element that has them. */
export const NEWER_ATTRIBUTES: Readonly<Record<string, readonly string[] | undefined>> = {
  schema: ["defaultAttributes", "xpathDefaultNamespace"],
  complexType: ["defaultAttributesApply"],
  element: ["targetNamespace"],
  attribute: ["inheritable", "targetNamespace"],
  any: ["notNamespace", "notQName"],
  anyAttribute: ["notNamespace", "notQName"],
  selector: ["xpathDefaultNamespace"],
  field: ["xpathDefaultNamespace"],
  unique: ["ref"],
  key: ["ref"],
  keyref: ["ref"],
};

export const NEWER_TYPES: readonly string[] = [
  "anyAtomicType",
  "dateTimeStamp",
  "dayTimeDuration",
  "error",
  "yearMonthDuration",
];

/** The faults that 1.1 may not see as such. */
export const RELAXED_BY_NEWER: readonly SchemaErrorCode[] = [
  "ambiguous-content-model",
  "invalid-content-model",
  "invalid-default",
  "invalid-derivation",
  "invalid-facet",
  "invalid-pattern",
  "invalid-schema",
];

export function needsNewer(what: string): string {
  return `${what} needs XML Schema 1.1, but only 1.0 is supported`;
}

function isFacet({ namespace, name }: Named): boolean {
  const facets = [...BOUND_FACETS, ...COUNT_FACETS, "whiteSpace", "enumeration", "pattern"];
  return namespace === XSD_NAMESPACE && facets.includes(name);
}

function excludes(condition: string, value: string, node: NodeView): boolean {
  if (condition === "minVersion") return isXsdDecimal(value) && Number(value) > 1;
  if (condition === "maxVersion") return isXsdDecimal(value) && Number(value) <= 1;
  const [, subject, wish] = /^(type|facet)(Available|Unavailable)$/.exec(condition) ?? [];
  if (subject === undefined) return false;
  const areAvailable = splitAtBlanks(value).every((qualified) => {
    const named = expandName(qualified, node);
    return named && (subject === "type" ? findBuiltInType(named) : isFacet(named));
  });
  return areAvailable === (wish === "Unavailable");
}

/** Whether a start tag asks to be left out by a 1.0 processor. XML Schema 1.1 Part 1 §4.2.2. */
export function isForOtherVersions(node: NodeView): boolean {
  for (let index = 0, count = node.attributeCount; index < count; index++) {
    if (node.attributeNamespaceURI(index) !== VERSIONING_NAMESPACE) continue;
    const value = collapse(node.attributeValue(index));
    if (excludes(node.attributeLocalName(index), value, node)) return true;
  }
  return false;
}

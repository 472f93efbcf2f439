import type { DocType } from "@scan/xml-cursor";
import { attributeNames, XMLNS_NAMESPACE } from "../names.js";
import type { Element } from "../nodes/element.js";
import { put, setValueAt } from "./editing.js";
import { find, findByName } from "./lookup.js";
import { countOf, isSpecifiedAt, nodeAt, valueAt } from "./slots.js";

/** The attributes that a DTD declares, by element name and then by attribute name. */
export type Declarations = DocType["attributeDefaults"];

function isDeclaration(name: string): boolean {
  return name === "xmlns" || name.startsWith("xmlns:");
}

function namespaceOf(element: Element, attribute: string): string | null {
  if (isDeclaration(attribute)) return XMLNS_NAMESPACE;
  const colon = attribute.indexOf(":");
  if (colon <= 0) return null;
  const prefix = attribute.slice(0, colon);
  return (
    element.lookupNamespaceURI(prefix) ??
    element._document.documentElement?.lookupNamespaceURI(prefix) ??
    null
  );
}

/** Gives an element that is new to its document the defaults of that document's DTD. */
export function supplyDefaults(element: Element): Element {
  const declared = element._document._declarations?.get(element.tagName);
  if (declared === undefined) return element;
  // Namespace declarations go first, as the other defaults may use their prefixes.
  for (const declarations of [true, false]) {
    for (const { name, value } of declared.values()) {
      if (value === null || isDeclaration(name) !== declarations) continue;
      const supplied = attributeNames.get(namespaceOf(element, name), name).withSpecified(false);
      const isAbsent = findByName(element._slots, name) < 0 && find(element._slots, supplied) < 0;
      if (isAbsent) put(element, -1, supplied, value);
    }
  }
  return element;
}

/**
 * Fits the attributes of an element to the document that it has just come to. The defaults of
 * the DTD that it left become specified, since nothing else would keep their values.
 */
export function settleAttributes(element: Element): void {
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    const attr = nodeAt(slots, index);
    if (attr !== undefined) attr._document = element._document;
    if (!isSpecifiedAt(slots, index)) setValueAt(element, index, valueAt(slots, index));
  }
  supplyDefaults(element);
}

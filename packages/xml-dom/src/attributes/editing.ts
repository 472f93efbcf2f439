import { domError, quote } from "../errors.js";
import type { Name } from "../names.js";
import { Attr } from "../nodes/attr.js";
import type { Element } from "../nodes/element.js";
import { checkNode, isAttr } from "../nodes/kinds.js";
import { markChanged } from "../tree/links.js";
import { find, findByName, forgetTables } from "./lookup.js";
import { countOf, nameAt, nodeAt, store, valueAt } from "./slots.js";

/** The node of the attribute at `index`, which is made if need be. */
export function attrAt(element: Element, index: number): Attr {
  const slots = element._slots;
  const known = nodeAt(slots, index);
  if (known !== undefined) return known;
  const attr = new Attr(element._document, nameAt(slots, index), valueAt(slots, index), element);
  store(slots, index, attr._name, attr);
  return attr;
}

/** Puts an attribute at `index`, or at the end for -1. */
export function put(element: Element, index: number, name: Name, value: string | Attr): void {
  const at = index < 0 ? countOf(element._slots) : index;
  markChanged(element);
  if (element._slots.length === 0) element._builtSlots = [name, value];
  else store(element._slots, at, name, value);
  element._attributes?._refresh(at, at + 1);
  element._document._searches?.attributeChanged(element, name);
}

export function setValueAt(element: Element, index: number, value: string): void {
  const attr = nodeAt(element._slots, index);
  if (attr !== undefined) attr.value = value;
  else put(element, index, nameAt(element._slots, index).withSpecified(true), value);
}

/** Lets go of the node at `index`, if there is one. */
function release(element: Element, index: number): void {
  const attr = nodeAt(element._slots, index);
  if (attr === undefined) return;
  attr._owner = null;
  attr._name = attr._name.withSpecified(true);
}

/** Removes an attribute. If the DTD has a default for it, that takes its place. */
export function removeAt(element: Element, index: number): void {
  const slots = element._slots;
  const name = nameAt(slots, index);
  const declared = element._document._declarations?.get(element.tagName)?.get(name.qualified);
  release(element, index);
  if (declared !== undefined && declared.value !== null) {
    put(element, index, name.withSpecified(false), declared.value);
    return;
  }
  markChanged(element);
  forgetTables(slots);
  slots.splice(2 * index, 2);
  element._attributes?._refresh(index, countOf(slots));
  element._document._searches?.attributeChanged(element, name);
}

/** Removes the attribute at `index` and returns its node. -1 says that `wanted` was not found. */
export function takeAt(element: Element, index: number, wanted: string): Attr {
  if (index < 0) {
    throw domError("NotFoundError", `<${element.tagName}> has no attribute ${quote(wanted)}`);
  }
  const attr = attrAt(element, index);
  removeAt(element, index);
  return attr;
}

export function checkAttr(attr: Attr): void {
  checkNode(attr);
  if (!isAttr(attr)) throw new TypeError("Expected an Attr");
}

/**
 * https://dom.spec.whatwg.org/#concept-element-attributes-set
 *
 * With `byName`, an attribute of the same qualified name is replaced too, unless that would leave
 * two with the same namespace and local name.
 */
export function setNode(element: Element, attr: Attr, byName: boolean): Attr | null {
  checkAttr(attr);
  if (attr._owner === element) return attr;
  if (attr._owner !== null) {
    throw domError("InUseAttributeError", `${quote(attr.name)} belongs to another element`);
  }
  let index = find(element._slots, attr._name);
  if (index < 0 && byName) index = findByName(element._slots, attr.name);
  const replaced = index < 0 ? null : attrAt(element, index);
  if (replaced !== null) {
    release(element, index);
    forgetTables(element._slots);
    element._document._searches?.attributeChanged(element, replaced._name);
  }
  attr._owner = element;
  attr._document = element._document;
  put(element, index, attr._name, attr);
  return replaced;
}

// biome-ignore-all lint/complexity/noArguments: only their count tells a missing one from `undefined`

import { settleAttributes } from "../attributes/defaults.js";
import {
  attrAt,
  checkAttr,
  put,
  removeAt,
  setNode,
  setValueAt,
  takeAt,
} from "../attributes/editing.js";
import { find, findByName, findByPair } from "../attributes/lookup.js";
import {
  copyOf,
  countOf,
  isSpecifiedAt,
  nameAt,
  type Slots,
  valueAt,
} from "../attributes/slots.js";
import { requireArguments } from "../errors.js";
import { AttributeMap, type NamedNodeMap } from "../lists/named-node-map.js";
import { attributeNames, checkName, type Name, namespacedName, orNone } from "../names.js";
import type { RecordedTree } from "../parsing/recorded-tree.js";
import { closestMatch, matchesSelectors, type SelectorOptions } from "../selectors/matching.js";
import { detach } from "../tree/links.js";
import {
  type InsertPosition,
  insertAdjacent,
  insertAll,
  replaceWithAll,
} from "../tree/mutation.js";
import { replaceText, textBelow } from "../tree/text.js";
import { elementFrom, elementUpTo } from "../tree/traversal.js";
import type { Attr } from "./attr.js";
import { ELEMENT_NODE } from "./constants.js";
import { Container } from "./container.js";
import type { Document } from "./document.js";
import { checkNode, isElement } from "./kinds.js";
import type { Node } from "./node.js";

/** An element. https://dom.spec.whatwg.org/#interface-element */
export class Element extends Container {
  /** @internal */
  declare _name: Name;
  /** @internal `undefined` until they are built. Read `_slots` instead. */
  declare _builtSlots: Slots | undefined;
  /** @internal Made on request, and from then on told of each change. */
  declare _attributes: AttributeMap | null;

  /** @internal */
  constructor(document: Document, name: Name, slots: Slots | undefined) {
    super();
    this._document = document;
    this._parent = null;
    this._previousLink = null;
    this._nextLink = null;
    this._record = -1;
    this._firstLink = null;
    this._lastLink = null;
    this._recorded = null;
    this._childNodes = null;
    this._name = name;
    this._builtSlots = slots;
    this._attributes = null;
  }

  /** @internal */
  get _slots(): Slots {
    this._builtSlots ??= (this._recorded as RecordedTree).buildSlots(this._record);
    return this._builtSlots;
  }

  get nodeType(): 1 {
    return ELEMENT_NODE;
  }

  get nodeName(): string {
    return this._name.qualified;
  }

  get tagName(): string {
    return this._name.qualified;
  }

  get namespaceURI(): string | null {
    return this._name.namespace;
  }

  get prefix(): string | null {
    return this._name.prefix;
  }

  get localName(): string {
    return this._name.local;
  }

  override get textContent(): string {
    return textBelow(this);
  }

  override set textContent(value: string | null) {
    replaceText(this, value);
  }

  /** The attribute `id`, or `""`. */
  get id(): string {
    return this.getAttributeNS(null, "id") ?? "";
  }

  set id(value: string) {
    this.setAttributeNS(null, "id", value);
  }

  /** The attribute `class`, or `""`. */
  get className(): string {
    return this.getAttributeNS(null, "class") ?? "";
  }

  set className(value: string) {
    this.setAttributeNS(null, "class", value);
  }

  get attributes(): NamedNodeMap {
    this._attributes ??= new AttributeMap(this);
    return this._attributes;
  }

  /**
   * How many attributes there are. The `attribute…(index)` methods read them as a cursor's do,
   * without making nodes. They throw a `RangeError` unless `0 <= index < attributeCount`.
   */
  get attributeCount(): number {
    return countOf(this._slots);
  }

  attributeName(index: number): string {
    return nameAt(this._slots, checkIndex(this, index)).qualified;
  }

  attributeValue(index: number): string {
    return valueAt(this._slots, checkIndex(this, index));
  }

  /** `""` if there is none, as on a cursor. */
  attributePrefix(index: number): string {
    return nameAt(this._slots, checkIndex(this, index)).prefix ?? "";
  }

  attributeLocalName(index: number): string {
    return nameAt(this._slots, checkIndex(this, index)).local;
  }

  attributeNamespaceURI(index: number): string | null {
    return nameAt(this._slots, checkIndex(this, index)).namespace;
  }

  attributeSpecified(index: number): boolean {
    return isSpecifiedAt(this._slots, checkIndex(this, index));
  }

  hasAttributes(): boolean {
    return this._slots.length > 0;
  }

  getAttributeNames(): string[] {
    return Array.from({ length: this.attributeCount }, (_, index) => this.attributeName(index));
  }

  hasAttribute(qualifiedName: string): boolean {
    return this._indexOf(qualifiedName) >= 0;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    return this._indexOfNS(namespace, localName) >= 0;
  }

  getAttribute(qualifiedName: string): string | null {
    const index = this._indexOf(qualifiedName);
    return index < 0 ? null : valueAt(this._slots, index);
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    const index = this._indexOfNS(namespace, localName);
    return index < 0 ? null : valueAt(this._slots, index);
  }

  setAttribute(qualifiedName: string, value: string): void {
    requireArguments("setAttribute", 2, arguments.length);
    const text = String(value);
    const index = this._indexOf(qualifiedName);
    if (index >= 0) setValueAt(this, index, text);
    else put(this, -1, attributeNames.get(null, checkName(qualifiedName)), text);
  }

  /** An attribute that is there already keeps its prefix. */
  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    requireArguments("setAttributeNS", 3, arguments.length);
    const text = String(value);
    const name = namespacedName(attributeNames, namespace, qualifiedName);
    const index = find(this._slots, name);
    if (index >= 0) setValueAt(this, index, text);
    else put(this, -1, name, text);
  }

  /** If the DTD has a default for the attribute, that takes its place. */
  removeAttribute(qualifiedName: string): void {
    const index = this._indexOf(qualifiedName);
    if (index >= 0) removeAt(this, index);
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    const index = this._indexOfNS(namespace, localName);
    if (index >= 0) removeAt(this, index);
  }

  /** Returns whether the attribute is there afterwards. */
  toggleAttribute(qualifiedName: string, force?: boolean): boolean {
    requireArguments("toggleAttribute", 1, arguments.length);
    const isPresent = this.hasAttribute(checkName(qualifiedName));
    const isWanted = force === undefined ? !isPresent : force;
    if (!isWanted) this.removeAttribute(qualifiedName);
    else if (!isPresent) this.setAttribute(qualifiedName, "");
    return this.hasAttribute(qualifiedName);
  }

  getAttributeNode(qualifiedName: string): Attr | null {
    const index = this._indexOf(qualifiedName);
    return index < 0 ? null : attrAt(this, index);
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    const index = this._indexOfNS(namespace, localName);
    return index < 0 ? null : attrAt(this, index);
  }

  /** Returns the attribute of the same namespace and local name that it replaced, or `null`. */
  setAttributeNode(attr: Attr): Attr | null {
    return setNode(this, attr, false);
  }

  setAttributeNodeNS(attr: Attr): Attr | null {
    return setNode(this, attr, false);
  }

  removeAttributeNode(attr: Attr): Attr {
    checkAttr(attr);
    return takeAt(this, this._slots.indexOf(attr) >> 1, attr.name);
  }

  /** Whether the element matches CSS selectors. */
  matches(selectors: string, options?: SelectorOptions): boolean {
    return matchesSelectors(this, selectors, options);
  }

  /** The element or its nearest ancestor that matches CSS selectors, or `null`. */
  closest(selectors: string, options?: SelectorOptions): Element | null {
    return closestMatch(this, selectors, options);
  }

  get previousElementSibling(): Element | null {
    return elementUpTo(this._previous);
  }

  get nextElementSibling(): Element | null {
    return elementFrom(this._next);
  }

  before(...nodes: (Node | string)[]): void {
    if (this._parent !== null) insertAll(this._parent, nodes, this);
  }

  after(...nodes: (Node | string)[]): void {
    if (this._parent !== null) insertAll(this._parent, nodes, this._next);
  }

  replaceWith(...nodes: (Node | string)[]): void {
    if (this._parent !== null) replaceWithAll(this._parent, nodes, this);
  }

  remove(): void {
    detach(this);
  }

  /** Returns `element`, or `null` if it was to go beside an element that has no parent. */
  insertAdjacentElement(where: InsertPosition, element: Element): Element | null {
    checkNode(element);
    if (!isElement(element)) throw new TypeError("Expected an Element");
    return insertAdjacent(this, where, element) ? element : null;
  }

  insertAdjacentText(where: InsertPosition, data: string): void {
    requireArguments("insertAdjacentText", 2, arguments.length);
    insertAdjacent(this, where, this._document.createTextNode(data));
  }

  /** @internal */
  _indexOf(qualifiedName: string): number {
    return findByName(this._slots, String(qualifiedName));
  }

  /** @internal */
  _indexOfNS(namespace: string | null, localName: string): number {
    return findByPair(this._slots, orNone(namespace), String(localName));
  }

  /** @internal Called when the element has come from another document. */
  _settle(): void {
    settleAttributes(this);
  }

  /** @internal */
  _copy(document: Document): Element {
    return new Element(document, this._name, copyOf(this._slots));
  }

  /** @internal */
  _equals(other: this): boolean {
    if (this.tagName !== other.tagName || this.namespaceURI !== other.namespaceURI) return false;
    if (this.prefix !== other.prefix || this.attributeCount !== other.attributeCount) return false;
    for (let index = 0; index < this.attributeCount; index++) {
      const match = find(other._slots, nameAt(this._slots, index));
      if (match < 0 || valueAt(other._slots, match) !== valueAt(this._slots, index)) return false;
    }
    return true;
  }
}

function checkIndex(element: Element, index: number): number {
  if (index >>> 0 === index && index < countOf(element._slots)) return index;
  throw new RangeError(`<${element.tagName}> has no attribute at index ${index}`);
}

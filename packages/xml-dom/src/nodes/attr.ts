import type { Position } from "@scan/core";
import type { Name } from "../names.js";
import type { SourceRange } from "../parsing/places.js";
import { markChanged } from "../tree/links.js";
import { ATTRIBUTE_NODE } from "./constants.js";
import type { Document } from "./document.js";
import type { Element } from "./element.js";
import { Node } from "./node.js";

/** An attribute as a node. Elements make these only on request. */
export class Attr extends Node {
  /** @internal */
  declare _name: Name;
  /** @internal */
  declare _value: string;
  /** @internal */
  declare _owner: Element | null;

  /** @internal */
  constructor(document: Document, name: Name, value: string, owner: Element | null) {
    super();
    this._document = document;
    this._name = name;
    this._value = value;
    this._owner = owner;
  }

  get nodeType(): 2 {
    return ATTRIBUTE_NODE;
  }

  get nodeName(): string {
    return this._name.qualified;
  }

  get name(): string {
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

  get ownerElement(): Element | null {
    return this._owner;
  }

  /** False while the value is the DTD's default and was neither written nor set. */
  get specified(): boolean {
    return this._name.specified;
  }

  /** The position of its element. Its own is `range.start`. */
  override get position(): Position | undefined {
    return this._owner?.position;
  }

  /** From the start of the name to past the closing quote. A default from the DTD has none. */
  override get range(): SourceRange | undefined {
    return this._owner?._place?.attributes?.get(this.name)?.range;
  }

  /** Like `range`, for what stands between the quotes. */
  get valueRange(): SourceRange | undefined {
    return this._owner?._place?.attributes?.get(this.name)?.valueRange;
  }

  get value(): string {
    return this._value;
  }

  set value(value: string) {
    this._value = String(value);
    markChanged(this._owner);
    this._name = this._name.withSpecified(true);
    if (this._owner !== null) this._document._searches?.attributeChanged(this._owner, this._name);
  }

  override get nodeValue(): string {
    return this._value;
  }

  override set nodeValue(value: string | null) {
    this.value = value ?? "";
  }

  override get textContent(): string {
    return this._value;
  }

  override set textContent(value: string | null) {
    this.value = value ?? "";
  }

  /** @internal */
  _copy(document: Document): Attr {
    return new Attr(document, this._name.withSpecified(true), this._value, null);
  }

  /** @internal */
  _equals(other: this): boolean {
    return (
      this.namespaceURI === other.namespaceURI &&
      this.localName === other.localName &&
      this._value === other._value
    );
  }
}

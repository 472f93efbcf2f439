import { attrAt, setNode, takeAt } from "../attributes/editing.js";
import { domError } from "../errors.js";
import { orNone } from "../names.js";
import type { Attr } from "../nodes/attr.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { itemsOf, writable } from "./indexed.js";

/** Nodes by name, in the order of their insertion. It is live. */
export abstract class NamedNodeMap<T extends Node = Attr> implements Iterable<T> {
  readonly [index: number]: T;

  abstract get length(): number;

  get [Symbol.toStringTag](): string {
    return "NamedNodeMap";
  }

  item(index: number): T | null {
    const at = index >>> 0;
    return at < this.length ? this[at] : null;
  }

  abstract getNamedItem(qualifiedName: string): T | null;
  abstract getNamedItemNS(namespace: string | null, localName: string): T | null;

  /** Stores a node by its `nodeName`, and returns the one whose place it took, or `null`. */
  abstract setNamedItem(node: T): T | null;

  /** Like `setNamedItem`, by namespace and local name. */
  abstract setNamedItemNS(node: T): T | null;

  /** Removes a node and returns it. If the DTD has a default for it, that takes its place. */
  abstract removeNamedItem(qualifiedName: string): T;
  abstract removeNamedItemNS(namespace: string | null, localName: string): T;

  [Symbol.iterator](): IterableIterator<T> {
    return itemsOf(this);
  }
}

/** The attributes of an element. Its indices are plain properties that the element keeps right. */
export class AttributeMap extends NamedNodeMap<Attr> {
  readonly #element: Element;

  constructor(element: Element) {
    super();
    this.#element = element;
    for (let index = 0, count = element.attributeCount; index < count; index++) {
      writable(this)[index] = attrAt(element, index);
    }
  }

  get length(): number {
    return this.#element.attributeCount;
  }

  getNamedItem(qualifiedName: string): Attr | null {
    return this.#element.getAttributeNode(qualifiedName);
  }

  getNamedItemNS(namespace: string | null, localName: string): Attr | null {
    return this.#element.getAttributeNodeNS(namespace, localName);
  }

  setNamedItem(attr: Attr): Attr | null {
    return setNode(this.#element, attr, true);
  }

  setNamedItemNS(attr: Attr): Attr | null {
    return setNode(this.#element, attr, false);
  }

  removeNamedItem(qualifiedName: string): Attr {
    return takeAt(this.#element, this.#element._indexOf(qualifiedName), String(qualifiedName));
  }

  removeNamedItemNS(namespace: string | null, localName: string): Attr {
    return takeAt(this.#element, this.#element._indexOfNS(namespace, localName), String(localName));
  }

  /** The attributes from `start` up to `end` have changed, and the last one may be gone. */
  _refresh(start: number, end: number): void {
    for (let index = start; index < end; index++) {
      writable(this)[index] = attrAt(this.#element, index);
    }
    delete writable(this)[this.length];
  }
}

function refuse(): never {
  throw domError("NoModificationAllowedError", "The declarations of a doctype are read-only");
}

/** The entities or notations of a doctype. They have no namespaces. */
export class DeclarationMap<T extends Node> extends NamedNodeMap<T> {
  readonly #byName: Map<string, T>;

  constructor(nodes: readonly T[]) {
    super();
    this.#byName = new Map(nodes.map((node) => [node.nodeName, node]));
    Object.freeze(Object.assign(this, nodes));
  }

  get length(): number {
    return this.#byName.size;
  }

  getNamedItem(name: string): T | null {
    return this.#byName.get(String(name)) ?? null;
  }

  getNamedItemNS(namespace: string | null, localName: string): T | null {
    return orNone(namespace) === null ? this.getNamedItem(localName) : null;
  }

  setNamedItem(): never {
    refuse();
  }

  setNamedItemNS(): never {
    refuse();
  }

  removeNamedItem(): never {
    refuse();
  }

  removeNamedItemNS(): never {
    refuse();
  }
}

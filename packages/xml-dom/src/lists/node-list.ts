import type { Element } from "../nodes/element.js";
import type { ChildNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { ChildSequence } from "./child-sequence.js";
import { HTMLCollection } from "./html-collection.js";
import { itemsOf, writable } from "./indexed.js";

/** Up to this length, a change in the middle rewrites the indices. */
const SHORT = 32;

/**
 * The live children of a node, or the fixed result of `querySelectorAll`.
 *
 * Its indices are plain properties, so reading one is as fast as reading an array. Shifting them
 * all for each change would make editing a long list quadratic, so the first change in the middle
 * of one turns them into getters, of which only the last ever comes or goes.
 */
export class NodeList<T extends ChildNode = ChildNode> implements Iterable<T> {
  readonly [index: number]: T;
  readonly #parent: Node | null;
  #length = 0;
  /** Behind the getters, once there are any. */
  #sequence: ChildSequence<ChildNode> | undefined;
  #elements: { sequence: ChildSequence<Element>; collection: HTMLCollection } | undefined;

  /** @internal */
  constructor(parent: Node | null, fixed?: readonly T[]) {
    this.#parent = parent;
    if (fixed === undefined) this.#fill();
    else for (const node of fixed) writable<T>(this)[this.#length++] = node;
  }

  get length(): number {
    return this.#length;
  }

  get [Symbol.toStringTag](): string {
    return "NodeList";
  }

  item(index: number): T | null {
    const at = index >>> 0;
    if (at >= this.#length) return null;
    return this.#sequence === undefined ? this[at] : (this.#sequence.at(at) as T);
  }

  forEach(visit: (node: T, index: number, list: NodeList<T>) => void, self?: unknown): void {
    Array.prototype.forEach.call(this, (node, index) => visit.call(self, node, index, this));
  }

  keys(): IterableIterator<number> {
    return Array.prototype.keys.call(this);
  }

  values(): IterableIterator<T> {
    return itemsOf(this);
  }

  entries(): IterableIterator<[number, T]> {
    return Array.prototype.entries.call(this);
  }

  [Symbol.iterator](): IterableIterator<T> {
    return itemsOf(this);
  }

  /** @internal The parent's `children`, kept here so that nodes need no field for it. */
  get _elements(): HTMLCollection {
    if (this.#elements === undefined) {
      const sequence = new ChildSequence<Element>(this.#parent as Node, true);
      this.#elements = { sequence, collection: new HTMLCollection(sequence) };
    }
    return this.#elements.collection;
  }

  /** @internal */
  _added(child: ChildNode): void {
    this.#elements?.sequence.changed(child, 1);
    this.#sequence?.changed(child, 1);
    const index = this.#length++;
    if (this.#sequence !== undefined) this.#defineGetter(index);
    else if (child._next === null) writable<ChildNode>(this)[index] = child;
    else this.#shift();
  }

  /** @internal `child` is out of the chain, but still has its own links. */
  _removed(child: ChildNode): void {
    this.#elements?.sequence.changed(child, -1);
    this.#sequence?.changed(child, -1);
    delete writable<ChildNode>(this)[--this.#length];
    if (this.#sequence === undefined && child._next !== null) this.#shift();
  }

  #fill(): void {
    let length = 0;
    for (let node = this.#parent?._first ?? null; node !== null; node = node._next) {
      writable<ChildNode>(this)[length++] = node;
    }
    this.#length = length;
  }

  #shift(): void {
    if (this.#length <= SHORT) {
      this.#fill();
      return;
    }
    this.#sequence = new ChildSequence(this.#parent as Node, false);
    for (let index = 0; index < this.#length; index++) this.#defineGetter(index);
  }

  #defineGetter(index: number): void {
    const get = (): ChildNode | null => this.item(index);
    Object.defineProperty(this, index, { get, enumerable: true, configurable: true });
  }
}

let empty: NodeList | undefined;

/** The list of every node that cannot have children. */
export function emptyNodeList(): NodeList {
  empty ??= Object.freeze(new NodeList(null)) as NodeList;
  return empty;
}

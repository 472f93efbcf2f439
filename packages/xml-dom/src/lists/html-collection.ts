import type { Element } from "../nodes/element.js";
import { itemsOf, type Sequence } from "./indexed.js";

const SEQUENCE: unique symbol = Symbol("sequence");

function elementAt(collection: HTMLCollection, key: string | symbol): Element | null {
  if (typeof key !== "string") return null;
  const index = Number(key) >>> 0;
  return String(index) === key ? collection[SEQUENCE].at(index) : null;
}

// A change anywhere below its root may change a collection, and nothing tells it so. Only a proxy
// can look when an index is read.
const LIVE_INDICES: ProxyHandler<HTMLCollection> = {
  get: (target, key) =>
    key in target ? Reflect.get(target, key) : (elementAt(target, key) ?? undefined),
  has: (target, key) => key in target || elementAt(target, key) !== null,
  ownKeys: (target) => [
    ...Array.from({ length: target.length }, (_, index) => String(index)),
    ...Reflect.ownKeys(target),
  ],
  getOwnPropertyDescriptor(target, key) {
    const value = elementAt(target, key);
    if (value === null) return Reflect.getOwnPropertyDescriptor(target, key);
    return { value, writable: false, enumerable: true, configurable: true };
  },
};

/** A live list of elements, in document order. */
export class HTMLCollection implements Iterable<Element> {
  readonly [index: number]: Element;
  /** @internal */
  declare readonly [SEQUENCE]: Sequence<Element>;

  /** @internal */
  constructor(sequence: Sequence<Element>) {
    Object.defineProperty(this, SEQUENCE, { value: sequence });
    // biome-ignore lint/correctness/noConstructorReturn: the indices need the proxy
    return new Proxy<this>(this, LIVE_INDICES);
  }

  get length(): number {
    return this[SEQUENCE].length;
  }

  get [Symbol.toStringTag](): string {
    return "HTMLCollection";
  }

  item(index: number): Element | null {
    return this[SEQUENCE].at(index >>> 0);
  }

  /** The first element whose attribute `id` has this value. */
  namedItem(id: string): Element | null {
    const wanted = String(id);
    if (wanted === "") return null;
    for (const element of this) if (element.id === wanted) return element;
    return null;
  }

  [Symbol.iterator](): IterableIterator<Element> {
    const sequence = this[SEQUENCE];
    return itemsOf({ item: (index) => sequence.at(index) });
  }
}

import { misuse } from "./misuse.js";

/** An iterator that can make an independent copy of itself at its present place. */
export interface CloneableIterator<Item = string> extends Iterator<Item> {
  clone(): CloneableIterator<Item>;
}

export function isCloneable<Item>(iterator?: Iterator<Item>): iterator is CloneableIterator<Item> {
  return typeof (iterator as CloneableIterator<Item> | undefined)?.clone === "function";
}

/** Walks an array, or the UTF-16 units of a string. */
export class IndexIterator<Item> implements CloneableIterator<Item> {
  readonly #items: ArrayLike<Item>;
  #index: number;

  constructor(items: ArrayLike<Item>, index = 0) {
    this.#items = items;
    this.#index = index;
  }

  next(): IteratorResult<Item> {
    if (this.#index >= this.#items.length) return { done: true, value: undefined };
    return { done: false, value: this.#items[this.#index++] };
  }

  clone(): IndexIterator<Item> {
    return new IndexIterator(this.#items, this.#index);
  }
}

/** Gives the iterator of `source`, a cloneable one for a string or an array. */
export function iterate<Item>(source: Iterable<Item> | Iterator<Item>): Iterator<Item> {
  if (typeof source === "string" || Array.isArray(source)) {
    return new IndexIterator(source as ArrayLike<Item>);
  }
  const members: object = Object(source);
  if ("next" in members && "clone" in members) return source as Iterator<Item>;
  if (Symbol.iterator in members) return (source as Iterable<Item>)[Symbol.iterator]();
  if (Symbol.asyncIterator in members) {
    throw misuse("bad-source", "A lexer reads synchronously, but this source is asynchronous");
  }
  if ("next" in members) return source as Iterator<Item>;
  throw misuse("bad-source", `A lexer cannot read from ${source === null ? null : typeof source}`);
}

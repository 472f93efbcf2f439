/** A live list of nodes. */
export interface Sequence<T> {
  readonly length: number;
  /** `null` past the end. The index is a whole number from 0 up. */
  at(index: number): T | null;
}

/** Iterates over a live list by index, so that it sees changes as the standard's iterators do. */
export function* itemsOf<T>(list: { item(index: number): T | null }): IterableIterator<T> {
  for (let index = 0, item = list.item(0); item !== null; item = list.item(++index)) yield item;
}

/** A list's indices, which are read-only to everyone but the list. */
export function writable<T>(list: { readonly [index: number]: T }): Record<number, T> {
  return list;
}

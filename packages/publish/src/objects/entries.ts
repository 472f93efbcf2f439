import type { Key } from "./keys.js";

type Properties = Record<string, unknown>;

function define(object: Properties, key: Key, value: unknown): void {
  if (key.isInherited === false) object[key.text] = value;
  else {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key.text, property);
  }
}

/**
 * The attributes, children and text of all open elements, in document order. An element's shape is
 * known only at its end, which is when its entries are taken off and made into one value.
 */
export class Entries {
  length = 0;
  /** Text has no key. */
  readonly #keys: (Key | undefined)[] = [];
  readonly #values: unknown[] = [];
  #objectCount = 0;

  add(key: Key | undefined, value: unknown): void {
    const index = this.length++;
    this.#keys[index] = key;
    this.#values[index] = value;
  }

  pop(): unknown {
    return this.#values[--this.length];
  }

  /** Whether a key comes again from `start` on, after another one. */
  interleaves(start: number): boolean {
    const owner = ++this.#objectCount;
    let previous: Key | undefined;
    for (let index = start; index < this.length; index++) {
      const key = this.#keys[index];
      if (key === undefined || key === previous) continue;
      if (key.owner === owner) return true;
      key.owner = owner;
      previous = key;
    }
    return false;
  }

  /** Takes the entries from `start` on as a list of texts, and of objects with one key. */
  takeList(start: number, ofText: (text: string, index: number) => unknown): unknown[] {
    const list = this.#values.slice(start, this.length);
    for (let index = 0; index < list.length; index++) {
      const key = this.#keys[start + index];
      if (key === undefined) list[index] = ofText(list[index] as string, start + index);
      else {
        const element = {};
        define(element, key, list[index]);
        list[index] = element;
      }
    }
    this.length = start;
    return list;
  }

  /**
   * Takes the entries from `start` on as an object, without the text. The values of a repeated key
   * make an array, and so does a single one that `isArray` chooses.
   */
  takeObject(start: number, isArray?: (key: Key, index: number) => boolean): Properties {
    const keys = this.#keys;
    const values = this.#values;
    const owner = ++this.#objectCount;
    const object = {};
    for (let index = start, end = this.length; index < end; index++) {
      const key = keys[index];
      if (key === undefined) continue;
      let value = values[index];
      if (key.owner !== owner) {
        key.owner = owner;
        key.index = index;
        key.isList = isArray?.(key, index) ?? false;
        if (key.isList === true) value = values[index] = [value];
      } else if (key.isList === true) {
        (values[key.index] as unknown[]).push(value);
        continue;
      } else {
        key.isList = true;
        value = values[key.index] = [values[key.index], value];
      }
      define(object, key, value);
    }
    this.length = start;
    return object;
  }
}

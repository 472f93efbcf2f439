import { splitsPair } from "../chars/code-points.js";
import { comparePrefix, lowerBound } from "./order.js";
import { SuffixIndex } from "./suffix-index.js";

const MAX_LOAD = 0.75;
/** Differs from run to run, so that no list can be prepared to make its words collide. */
const SEED = /* @__PURE__ */ randomSeed();

function randomSeed(): number {
  return (Math.random() * 2 ** 32) | 0;
}

function hashOf(word: string): number {
  let hash = SEED;
  for (let index = 0; index < word.length; index++) {
    hash = Math.imul(hash ^ word.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * An immutable sorted list of words, with no object for any of them.
 *
 *     text    "tea\nteam\nten\n"   the words in order, each followed by one unit
 *     starts  [0, 4, 9, 13]        where each begins, and the end of the text
 *     slots   a hash table with linear probing, whose length is a power of two
 *
 * A slot is 0 when free. Otherwise the bits that select a slot hold the word's index plus one, and
 * the others hold the same bits of its hash, so that few wrong words are ever compared.
 * The unit between words keeps two lone surrogates from reading as a pair. Words may hold it too.
 */
export class PackedWords {
  readonly size: number;
  readonly #text: string;
  readonly #starts: Uint32Array;
  readonly #slots: Int32Array;
  readonly #longest: number;
  #suffixes: SuffixIndex | undefined = undefined;

  /** Packs words that are distinct and in order. */
  constructor(words: readonly string[]) {
    const starts = new Uint32Array(words.length + 1);
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(words.length / MAX_LOAD + 1)));
    const mask = slots.length - 1;
    let longest = 0;
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      starts[index + 1] = starts[index] + word.length + 1;
      longest = Math.max(longest, word.length);
      const hash = hashOf(word);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (index + 1);
    }
    this.size = words.length;
    this.#text = [...words, ""].join("\n");
    this.#starts = starts;
    this.#slots = slots;
    this.#longest = longest;
  }

  /** Counts a unit as one byte where engines do: in a string that has none above U+00FF. */
  get byteLength(): number {
    const textBytes = this.#text.length * (/[^\0-\xFF]/.test(this.#text) ? 2 : 1);
    const indexBytes = this.#suffixes?.byteLength ?? 0;
    return textBytes + this.#starts.byteLength + this.#slots.byteLength + indexBytes;
  }

  has(word: string): boolean {
    const slots = this.#slots;
    const mask = slots.length - 1;
    const hash = hashOf(word);
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
      const index = (slots[slot] & mask) - 1;
      const length = this.#end(index) - this.#starts[index];
      if (length === word.length && this.#compare(index, word) === 0) return true;
    }
    return false;
  }

  /** The first `limit` words that start with `prefix`. */
  complete(prefix: string, limit: number): string[] {
    const words: string[] = [];
    let index = lowerBound(this.size, (middle) => this.#compare(middle, prefix) < 0);
    const end = Math.min(this.size, index + limit);
    while (index < end && this.#compare(index, prefix) === 0) words.push(this.#word(index++));
    return words;
  }

  /** The words that contain `part`, which is not empty. */
  containing(part: string): string[] {
    if (part.length > this.#longest) return [];
    this.#suffixes ??= new SuffixIndex(this.#text, this.#longest);
    const words: string[] = [];
    let nextStart = 0;
    for (const start of this.#suffixes.occurrences(part)) {
      const end = start + part.length;
      if (start < nextStart || splitsPair(this.#text, start) || splitsPair(this.#text, end)) {
        continue;
      }
      const index = lowerBound(this.size, (middle) => this.#starts[middle + 1] <= start);
      if (end > this.#end(index)) continue;
      words.push(this.#word(index));
      nextStart = this.#starts[index + 1];
    }
    return words;
  }

  #end(index: number): number {
    return this.#starts[index + 1] - 1;
  }

  #word(index: number): string {
    return this.#text.slice(this.#starts[index], this.#end(index));
  }

  #compare(index: number, prefix: string): number {
    return comparePrefix(this.#text, this.#starts[index], this.#end(index), prefix);
  }
}

import { checkCount, checkString } from "../argument-error.js";
import { compareWords } from "./order.js";
import { PackedWords } from "./packed-words.js";

/**
 * A growing set of words, kept as packs that each hold more than twice as many as the next.
 * Adding a word repacks only the small ones, so a word is copied O(log n) times in all.
 */
export class WordStore {
  /** Changes whenever the words do. */
  version = 0;
  #packs: PackedWords[];

  constructor(words: Iterable<string>) {
    const sorted = [...words];
    for (const word of sorted) checkString(word);
    sorted.sort(compareWords);
    const distinct = sorted.filter((word, index) => word !== (index ? sorted[index - 1] : ""));
    this.#packs = distinct.length > 0 ? [new PackedWords(distinct)] : [];
  }

  get size(): number {
    return this.#packs.reduce((sum, pack) => sum + pack.size, 0);
  }

  get byteLength(): number {
    return this.#packs.reduce((sum, pack) => sum + pack.byteLength, 0);
  }

  has(word: string): boolean {
    checkString(word);
    for (const pack of this.#packs) if (pack.has(word)) return true;
    return false;
  }

  add(word: string): void {
    if (word === "" || this.has(word)) return;
    const packs = this.#packs;
    let words = [word];
    while (packs.length > 0 && packs[packs.length - 1].size <= 2 * words.length) {
      words = (packs.pop() as PackedWords).complete("", Infinity).concat(words);
    }
    packs.push(new PackedWords(words.sort(compareWords)));
    this.version++;
  }

  clear(): void {
    this.#packs = [];
    this.version++;
  }

  complete(prefix: string, limit = Infinity): string[] {
    checkString(prefix);
    checkCount(limit);
    if (this.#packs.length === 1) return this.#packs[0].complete(prefix, limit);
    return this.#merge((pack) => pack.complete(prefix, limit)).slice(0, limit);
  }

  containing(part: string): string[] {
    checkString(part);
    return part === "" ? this.complete("") : this.#merge((pack) => pack.containing(part));
  }

  #merge(search: (pack: PackedWords) => string[]): string[] {
    return ([] as string[]).concat(...this.#packs.map(search)).sort(compareWords);
  }
}

import { typeError } from "../argument-error.js";
import { type VisitOptions, type Visitor, WordNode } from "./word-node.js";
import { WordStore } from "./word-store.js";

/**
 * A set of words with prefix completion and substring search. It behaves as a trie, but is stored
 * packed. Entries are in code point order, a word before its extensions.
 */
export class SuffixArray {
  readonly #store: WordStore;
  readonly #root: WordNode;

  /** Builds the set, leaving out `""` and repeats. */
  constructor(words: Iterable<string> = []) {
    // A string is iterable too, but would silently become a set of its chars.
    if (typeof words === "string") throw typeError("a list of words", words);
    this.#store = new WordStore(words);
    this.#root = new WordNode(this.#store, "", false);
  }

  /** The number of entries. */
  get size(): number {
    return this.#store.size;
  }

  /** Adds an entry, unless it is `""`. */
  add(word: string): void {
    this.#store.add(word);
  }

  /** Removes every entry. */
  clear(): void {
    this.#store.clear();
  }

  /** Whether `word` is an entry. */
  has(word: string): boolean {
    return this.#store.has(word);
  }

  /** The node where `word` ends, if it is an entry. */
  find(word: string): WordNode | undefined {
    return this.#root.find(word);
  }

  /** The node that `prefix` leads to, if it is not empty and some entry starts with it. */
  findPrefix(prefix: string): WordNode | undefined {
    return this.#root.findPrefix(prefix);
  }

  /** The entries that start with `prefix`, in order, up to `limit` of them. */
  complete(prefix: string, limit?: number): string[] {
    return this.#store.complete(prefix, limit);
  }

  /** The entries that contain `part`, in order. The first call builds an index of all suffixes. */
  containing(part: string): string[] {
    return this.#store.containing(part);
  }

  /** Visits every node depth first, the root included, whether or not an entry ends there. */
  visitAll(visitor: Visitor, options?: VisitOptions): void {
    this.#root.visit(visitor, options);
  }

  /** All entries, in order. */
  sort(descending = false): string[] {
    const words = this.#store.complete("");
    return descending ? words.reverse() : words;
  }

  /** An estimate of the bytes held, with the suffix index once that is built. */
  memoryUsage(): number {
    return this.#store.byteLength;
  }
}

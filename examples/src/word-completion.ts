import { byWord, SuffixArray } from "@scan/core";

/** Completes what is typed from the words of a text, as an editor or a shell would. */
export class Completer {
  readonly #words: SuffixArray;

  constructor(text: string) {
    this.#words = new SuffixArray(byWord(text));
  }

  /** Adds a word for later completions. */
  learn(word: string): void {
    this.#words.add(word);
  }

  /** The words that start with `typed`, then those that have it further in. */
  suggest(typed: string, limit = 5): string[] {
    const starting = this.#words.complete(typed, limit);
    if (starting.length === limit) return starting;
    const inner = this.#words.containing(typed).filter((word) => !word.startsWith(typed));
    return [...starting, ...inner].slice(0, limit);
  }

  /** What the Tab key does: extends `typed` as far as all its completions agree. */
  extend(typed: string): string {
    const remainders = this.#words.findPrefix(typed)?.entries() ?? [""];
    // In a sorted list, what the first and the last share is shared by all.
    const last = remainders[remainders.length - 1];
    let shared = "";
    for (const char of remainders[0]) {
      if (!last.startsWith(char, shared.length)) break;
      shared += char;
    }
    return typed + shared;
  }
}

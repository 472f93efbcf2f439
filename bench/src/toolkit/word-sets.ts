/** What the word suites ask of a contender. */
export interface WordSet {
  has(word: string): boolean;
  /** In any order. */
  complete(prefix: string): string[];
}

/** A way to hold words. `load` imports its library and gives its builder. */
export interface WordSetKind {
  readonly name: string;
  load(): Promise<(words: string[]) => WordSet>;
}

export const wordSetKinds: readonly WordSetKind[] = [
  {
    name: "scan",
    async load() {
      const { SuffixArray } = await import("@scan/core");
      return (words) => new SuffixArray(words);
    },
  },
  {
    name: "mnemonist-trie",
    async load() {
      const { Trie } = await import("mnemonist");
      return (words) => {
        const trie = Trie.from<string>(words);
        return { has: (word) => trie.has(word), complete: (prefix) => trie.find(prefix) };
      };
    },
  },
  {
    name: "set",
    async load() {
      return (words) => {
        const set = new Set(words);
        return {
          has: (word) => set.has(word),
          complete(prefix) {
            const matches = [];
            for (const word of set) if (word.startsWith(prefix)) matches.push(word);
            return matches;
          },
        };
      };
    },
  },
];

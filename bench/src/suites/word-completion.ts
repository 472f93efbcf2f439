import { type Suite, timesBetter } from "../harness/index.js";
import { readWorkload, wordInputs } from "../toolkit/word-list.js";
import { wordSetKinds } from "../toolkit/word-sets.js";

/** A `Set` has to try every word for each prefix, so a few prefixes are all that it gets. */
const SAMPLE_SIZE = 20;

export default {
  title: "List all completions of a prefix",
  unit: "thousand/s",
  inputs: (context) =>
    wordInputs(context, 2_000, {
      "3 chars": (word) => word.slice(0, 3),
      "6 chars": (word) => word.slice(0, 6),
      "whole words": (word) => word,
    }),
  contenders: wordSetKinds.map(({ name, load }) => ({
    name,
    async prepare(bytes: Uint8Array) {
      const { words, queries } = readWorkload(bytes);
      const set = (await load())(words);
      const sample = queries.slice(0, SAMPLE_SIZE);
      const prefixes = name === "set" ? sample : queries;
      return {
        // The harness counts millions of `size` a second.
        size: prefixes.length * 1000,
        run: () => prefixes.reduce((found, prefix) => found + set.complete(prefix).length, 0),
        content: () => sample.map((prefix) => set.complete(prefix).sort()).join("\n"),
      };
    },
  })),
  targets: [timesBetter("scan", "mnemonist-trie", 2)],
} satisfies Suite;

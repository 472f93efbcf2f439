import { type Suite, timesBetter } from "../harness/index.js";
import { readWorkload, wordInputs } from "../toolkit/word-list.js";
import { wordSetKinds } from "../toolkit/word-sets.js";

export default {
  title: "Look up words",
  unit: "million/s",
  inputs: (context) =>
    wordInputs(context, 100_000, {
      entries: (word) => word,
      typos(word, random) {
        const at = random.int(0, word.length - 1);
        return word.slice(0, at) + random.pick("etaoinshr") + word.slice(at + 1);
      },
    }),
  contenders: wordSetKinds.map(({ name, load }) => ({
    name,
    async prepare(bytes: Uint8Array) {
      const { words, queries } = readWorkload(bytes);
      const set = (await load())(words);
      return {
        size: queries.length,
        run: () => queries.reduce((found, query) => found + Number(set.has(query)), 0),
        content: () => queries.map((query) => Number(set.has(query))).join(""),
      };
    },
  })),
  targets: [timesBetter("scan", "mnemonist-trie", 2)],
} satisfies Suite;

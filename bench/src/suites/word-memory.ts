import { readFileSync } from "node:fs";
import { type Input, retainedHeap, type Suite, under } from "../harness/index.js";
import { readWorkload, wordInputs } from "../toolkit/word-list.js";
import { wordSetKinds } from "../toolkit/word-sets.js";

export default {
  title: "Hold a word list, the words themselves included",
  unit: "MB",
  inputs: (context) => wordInputs(context, 1_000, { memory: (word) => word.toLowerCase() }),
  contenders: wordSetKinds.map(({ name, load }) => ({
    name,
    async measure(input: Input) {
      const build = await load();
      const bytes = readFileSync(input.path);
      const { value, result: set } = await retainedHeap(() => build(readWorkload(bytes).words));
      const answers = readWorkload(bytes).queries.map((query) => Number(set.has(query)));
      return { value, content: answers.join("") };
    },
  })),
  targets: [under("scan", 10)],
} satisfies Suite;

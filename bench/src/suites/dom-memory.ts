import { readFileSync } from "node:fs";
import {
  scanParser,
  slimdomParser,
  type TreeParser,
  txmlParser,
  xmldomParser,
} from "../dom/trees.js";
import { type OneShotContender, retainedHeap, type Suite, under } from "../harness/index.js";
import { expectedContent, readingJob } from "../reading/sinks.js";

/** Code and tables that a library sets up once would swamp the tree of a smaller file. */
const MIN_SIZE = 500_000;

function contender(name: string, load: () => Promise<TreeParser>): OneShotContender {
  return {
    name,
    async measure({ path, size }) {
      const parse = await load();
      // The file is read inside the measurement, so its bytes count if the tree keeps them.
      const { value, result: walk } = await retainedHeap(() => parse(readFileSync(path)));
      const content = await readingJob([walk], (tree, sink) => tree(sink)).content();
      return { value: (value * 1e6) / size, content };
    },
  };
}

export default {
  title: "Hold a tree: heap and buffers",
  unit: "× file size",
  inputs: ({ documents }) => {
    const large = documents.filter(({ size }) => size >= MIN_SIZE);
    return large.length > 0 ? large : documents;
  },
  contenders: [
    contender("scan", scanParser),
    contender("xmldom", xmldomParser),
    contender("slimdom", slimdomParser),
    contender("txml", txmlParser),
  ],
  expected: expectedContent,
  targets: [under("scan", 8)],
} satisfies Suite;

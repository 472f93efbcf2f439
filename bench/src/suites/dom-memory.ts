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

/** A small file is held several times, or what a library sets up once would swamp its tree. */
const MIN_TOTAL_SIZE = 3_000_000;

function contender(name: string, load: () => Promise<TreeParser>): OneShotContender {
  return {
    name,
    async measure({ path, size }) {
      const parse = await load();
      // What a library sets up once, such as a WebAssembly memory, is no part of a tree.
      parse(new TextEncoder().encode("<a><b/></a>"));
      const copies = Math.ceil(MIN_TOTAL_SIZE / size);
      // The file is read inside the measurement, so its bytes count if the tree keeps them.
      const { value, result: trees } = await retainedHeap(() =>
        Array.from({ length: copies }, () => parse(readFileSync(path))),
      );
      const content = await readingJob([trees[0]], (walk, sink) => walk(sink)).content();
      return { value: (value * 1e6) / (copies * size), content };
    },
  };
}

/** Scan builds nodes when they are first used, so a tree grows as it is walked. */
async function walkedScanParser(): Promise<TreeParser> {
  const parse = await scanParser();
  return (bytes) => {
    const tree = parse(bytes);
    readingJob([tree], (walk, sink) => walk(sink)).run();
    return tree;
  };
}

export default {
  title: "Hold a tree: heap and buffers",
  unit: "× file size",
  contenders: [
    contender("scan", scanParser),
    contender("scan-walked", walkedScanParser),
    contender("xmldom", xmldomParser),
    contender("slimdom", slimdomParser),
    contender("txml", txmlParser),
  ],
  expected: expectedContent,
  targets: [under("scan", 3)],
} satisfies Suite;

import {
  scanParser,
  slimdomParser,
  type TreeParser,
  txmlParser,
  xmldomParser,
} from "../dom/trees.js";
import { walkLists, walkWithoutAttrs } from "../dom/walks.js";
import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { libxmlReader } from "../reading/peers.js";
import { expectedContent, readingJob } from "../reading/sinks.js";

function contender(name: string, load: () => Promise<TreeParser>): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const parse = await load();
      return readingJob([bytes], (source, sink) => parse(source)(sink));
    },
  };
}

export default {
  title: "Build a tree, then walk every node and attribute value",
  contenders: [
    contender("scan", scanParser),
    contender("scan-child-lists", () => scanParser(walkLists)),
    contender("scan-no-attr-nodes", () => scanParser(walkWithoutAttrs)),
    contender("xmldom", xmldomParser),
    contender("slimdom", slimdomParser),
    contender("txml", txmlParser),
    { name: "libxml2-wasm", prepare: async (bytes) => readingJob([bytes], await libxmlReader()) },
  ],
  expected: expectedContent,
  targets: [timesBetter("scan", "xmldom", 6), timesBetter("scan", "txml", 1)],
} satisfies Suite;

import { scanParser, slimdomParser, treeWalker, txmlParser, xmldomParser } from "../dom/trees.js";
import { walkLists, walkWithoutAttrs } from "../dom/walks.js";
import { type Suite, timesBetter } from "../harness/index.js";
import { libxmlReader } from "../reading/peers.js";
import { expectedContent, readingJob } from "../reading/sinks.js";

export default {
  title: "Build a tree, then walk every node and attribute value",
  contenders: [
    treeWalker("scan", scanParser),
    treeWalker("scan-child-lists", () => scanParser(walkLists)),
    treeWalker("scan-no-attr-nodes", () => scanParser(walkWithoutAttrs)),
    treeWalker("xmldom", xmldomParser),
    treeWalker("slimdom", slimdomParser),
    treeWalker("txml", txmlParser),
    { name: "libxml2-wasm", prepare: async (bytes) => readingJob([bytes], await libxmlReader()) },
  ],
  expected: expectedContent,
  targets: [timesBetter("scan", "xmldom", 6), timesBetter("scan", "txml", 1)],
} satisfies Suite;

import { parseInBrowser } from "../dom/browser.js";
import { scanParser, treeWalker } from "../dom/trees.js";
import { walkLinks } from "../dom/walks.js";
import { type Suite, timesBetter } from "../harness/index.js";
import { expectedContent } from "../reading/sinks.js";

export default {
  title: "Build a tree, then walk every node and attribute value, in Chromium",
  runtime: "chromium",
  contenders: [
    treeWalker("scan", scanParser),
    treeWalker("scan-no-simd", () => scanParser(walkLinks, { simd: false })),
    treeWalker(
      "DOMParser",
      async () => (bytes) => walkLinks.bind(undefined, parseInBrowser(bytes)),
    ),
  ],
  expected: expectedContent,
  targets: [timesBetter("scan", "DOMParser", 1)],
} satisfies Suite;

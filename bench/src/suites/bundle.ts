import { bundleSize, SELF_CONTAINED } from "../bundling/size.js";
import { type Suite, under } from "../harness/index.js";

export default {
  title: "Size of the parser for a browser, minified and gzipped",
  unit: "KB",
  inputs: ({ write }) => [write("every export", "")],
  contenders: [
    { name: "scan", measure: () => bundleSize('export * from "@scan/xml-cursor"') },
    { name: "saxes", measure: () => bundleSize('export { SaxesParser } from "saxes"') },
  ],
  expected: () => SELF_CONTAINED,
  targets: [under("scan", 38)],
} satisfies Suite;

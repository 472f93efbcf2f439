import { readFileSync } from "node:fs";
import { bundleSize, SELF_CONTAINED } from "../bundling/size.js";
import type { Suite } from "../harness/index.js";

const PARTS: [library: string, name?: string][] = [
  ["@scan/core", "lineCount"],
  ["@scan/core"],
  ["@scan/lexers"],
  ["@scan/xml-cursor", "checkXml"],
  ["@scan/xml-dom"],
  ["@scan/xml-writer", "Writer"],
  ["@scan/xml-writer"],
  ["@scan/publish", "xmlToObject"],
  ["@scan/publish"],
  ["@scan/xml-schema"],
];

export default {
  title: "Size of other imports, with the layers that they need",
  unit: "KB",
  inputs: ({ write }) =>
    PARTS.map(([library, name], index) => ({
      ...write(`part-${index}.js`, `export ${name ? `{ ${name} }` : "*"} from "${library}"`),
      name: `${name ?? "all"} of ${library}`,
    })),
  contenders: [{ name: "scan", measure: ({ path }) => bundleSize(readFileSync(path, "utf8")) }],
  expected: () => SELF_CONTAINED,
} satisfies Suite;

import { type Suite, timesBetter } from "../harness/index.js";
import { portableReaders } from "../reading/contenders.js";
import { expectedContent } from "../reading/sinks.js";

export default {
  title: "Read every name, attribute value and text, in Bun",
  runtime: "bun",
  contenders: portableReaders,
  expected: expectedContent,
  targets: [timesBetter("scan", "saxes", 6)],
} satisfies Suite;

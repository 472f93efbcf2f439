import { neverBehind, type Suite, timesBetter } from "../harness/index.js";
import { portableReaders } from "../reading/contenders.js";
import { expectedContent } from "../reading/sinks.js";

export default {
  title: "Read every name, attribute value and text, in Chromium",
  runtime: "chromium",
  contenders: portableReaders,
  expected: expectedContent,
  targets: [timesBetter("scan", "saxes", 7), neverBehind("scan", ["scan-no-simd"])],
} satisfies Suite;

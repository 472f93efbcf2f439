import { checker, saxesChecker, scanCheckers } from "../checking/contenders.js";
import { pugixml } from "../checking/pugixml.js";
import { type Suite, timesBetter } from "../harness/index.js";

export default {
  title: "Check well-formedness",
  contenders: [
    ...scanCheckers,
    checker("libxml2-wasm", async () => {
      const { XmlDocument } = await import("libxml2-wasm");
      return (bytes) => XmlDocument.fromBuffer(bytes).dispose();
    }),
    saxesChecker,
    pugixml,
  ],
  targets: [timesBetter("scan", "libxml2-wasm", 12), timesBetter("scan", "pugixml", 1)],
} satisfies Suite;

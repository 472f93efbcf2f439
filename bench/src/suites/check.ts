import { type Job, type Suite, timesBetter } from "../harness/index.js";
import { decode } from "../reading/peers.js";

/** A checker's only content is its verdict: it must take the document, and refuse half of it. */
function checking(bytes: Uint8Array, check: (bytes: Uint8Array) => void): Job {
  return {
    run: () => check(bytes),
    content() {
      try {
        check(bytes.subarray(0, bytes.length >> 1));
        return "accepts half a document";
      } catch {
        return "refuses half a document";
      }
    },
  };
}

export default {
  title: "Check well-formedness",
  contenders: [
    ...[true, false].map((simd) => ({
      name: simd ? "scan" : "scan-no-simd",
      async prepare(bytes: Uint8Array) {
        const { checkXml } = await import("@scan/xml-cursor");
        return checking(bytes, (input) => checkXml(input, { simd }));
      },
    })),
    {
      name: "libxml2-wasm",
      async prepare(bytes) {
        const { XmlDocument } = await import("libxml2-wasm");
        return checking(bytes, (input) => XmlDocument.fromBuffer(input).dispose());
      },
    },
    {
      name: "saxes",
      async prepare(bytes) {
        const { SaxesParser } = await import("saxes");
        return checking(bytes, (input) => {
          new SaxesParser({ xmlns: true }).write(decode(input)).close();
        });
      },
    },
  ],
  targets: [timesBetter("scan", "libxml2-wasm", 8)],
} satisfies Suite;

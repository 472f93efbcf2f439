import type { TimedContender } from "../harness/index.js";
import { decode, loadSaxes } from "../reading/peers.js";

/** Throws unless the document is well-formed. */
type Check = (bytes: Uint8Array) => unknown;

/** A checker's only content is its verdict: it must take the document, and refuse half of it. */
export function verdictOf(bytes: Uint8Array, check: Check): string {
  try {
    check(bytes.subarray(0, bytes.length >> 1));
    return "accepts half a document";
  } catch {
    return "refuses half a document";
  }
}

export function checker(name: string, load: () => Promise<Check>): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const check = await load();
      return { run: () => check(bytes), content: () => verdictOf(bytes, check) };
    },
  };
}

export const scanCheckers: TimedContender[] = [true, false].map((simd) =>
  checker(simd ? "scan" : "scan-no-simd", async () => {
    const { checkXml } = await import("@scan/xml-cursor");
    return (bytes) => checkXml(bytes, { simd });
  }),
);

export const saxesChecker: TimedContender = checker("saxes", async () => {
  const SaxesParser = await loadSaxes();
  return (bytes) => new SaxesParser({ xmlns: true }).write(decode(bytes)).close();
});

import { expect, test } from "vitest";
import { fromXml, t } from "../src/index.js";

const Kept = t.shape({ rest: t.rest }, { name: "a" });
const LONG = "u".repeat(100_000);

test.each([
  ["a namespace", `<a xmlns:p="${LONG}">${'<p:b p:c="p:d"/>'.repeat(4000)}</a>`],
  ["a default", `<!DOCTYPE a [<!ATTLIST b c CDATA "${LONG}">]><a>${"<b/>".repeat(4000)}</a>`],
])("t.rest does not copy %s for each element", (_, xml) => {
  const before = process.memoryUsage().heapUsed;
  const kept = fromXml(Kept, xml);
  // A copy for each element would take 400 MB.
  expect(process.memoryUsage().heapUsed - before).toBeLessThan(100e6);
  expect(kept.rest).toBeDefined();
});

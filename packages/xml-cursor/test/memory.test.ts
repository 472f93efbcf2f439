import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { type Cursor, type SelectOptions, select } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { collect } from "./support/reading.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const CHUNKS = 400;
const PADDING = `<!--${"x".repeat(50_000)}-->`;
const VALUE = "long enough to be a view";

function liveMegabytes(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

/** The megabytes alive near the end of 20 MB of input, with what `keep` took from each `m`. */
function growth(
  record: (index: number) => string,
  keep: (match: Cursor) => unknown,
  options?: SelectOptions,
): number {
  const before = liveMegabytes();
  let after = Number.NaN;
  function* chunks() {
    yield utf8("<!DOCTYPE r [<!ENTITY e '<b/>'>]><r>");
    for (let index = 0; index < CHUNKS; index++) yield utf8(record(index) + PADDING);
    after = liveMegabytes();
    yield utf8("</r>");
  }
  expect(Array.from(select(chunks(), "m", options), keep)).toHaveLength(CHUNKS);
  return after - before;
}

test("with detachStrings, no string keeps its chunk alive", () => {
  const record = (index: number) =>
    `<m xmlns="urn:${VALUE}" a-name-of-some-length-${index}="${VALUE}">${VALUE}<?p ${VALUE}?></m>`;
  const keep = (match: Cursor) => [
    [match.attributes(), match.namespaceURI, match.wholeContent, match.save().readText()],
    collect(match, (node) => node.content),
  ];
  expect(growth(record, keep, { detachStrings: true })).toBeLessThan(5);
  expect(growth(record, keep)).toBeGreaterThan(10);
});

test.each([
  ["names", (id: string) => `<n${id}/>`],
  ["prefixes", (id: string) => `<b xmlns:p${id}="urn:${id}"/>`],
  ["entities and instructions", (id: string) => `&e;<?p ${id}?>`],
])("ever new %s leave nothing behind", (_, node) => {
  const record = (index: number) => `<m/>${repeated(250, (inner) => node(`${index}-${inner}`))}`;
  expect(growth(record, (match) => match.depth)).toBeLessThan(5);
});

test("a short text from readText keeps no chunk alive, even without detachStrings", () => {
  expect(
    growth(
      () => `<m>${VALUE}</m>`,
      (match) => match.readText(),
    ),
  ).toBeLessThan(5);
});

import { expect, test } from "vitest";
import { format, indenter, Writer } from "../src/index.js";
import { joinText } from "../src/output/kept-text.js";
import { codeOf } from "./support.js";

const LONG = "a".repeat(12_000_000);

test.each([
  ["public identifier", `<!DOCTYPE a PUBLIC "${LONG}" "s">\n<a/>\n`],
  ["name", `<é${LONG} ${LONG}=""/>\n`],
  ["comment", `<a/>\n<!--${LONG}-->\n`],
])("a long %s is formatted", (_, xml) => {
  expect(format(xml) === xml).toBe(true);
});

test("a long value reaches a sink in small chunks", () => {
  const sizes = [];
  new Writer({ write: (chunk) => sizes.push(chunk.length) }).element("a", "<".repeat(1e6)).end();
  expect(sizes.reduce((sum, size) => sum + size)).toBe(4e6 + 7);
  expect(Math.max(...sizes)).toBeLessThan(100_000);
});

test("output past the longest string has an error of its own", () => {
  // Joining links strings without copying them, so this takes no memory.
  const grow = () => {
    for (let text = LONG; ; ) text = joinText(text, text);
  };
  expect(codeOf(grow)).toBe("output-limit");
  expect(codeOf(() => indenter(2 ** 31))).toBe("bad-option");
});

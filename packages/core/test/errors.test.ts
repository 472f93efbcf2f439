import { expect, test } from "vitest";
import { caretExcerpt, ScanError } from "../src/index.js";

test("a ScanError keeps its parts, and names a file only if the tag is a string", () => {
  const position = { line: 2, column: 3, offset: 9, file: "a.ini" };
  const error = new ScanError("odd", "Odd", position);
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: "ScanError", code: "odd", reason: "Odd", excerpt: "" });
  expect([error.message, error.position]).toEqual(["Odd (a.ini, line 2, column 3)", position]);
  const tagged = new ScanError("odd", "Odd", { ...position, file: {} });
  expect(tagged.message).toBe("Odd (line 2, column 3)");
});

test.each([
  ["one\r\ntwo\r\nthree", 6, "two\n ^"],
  ["", 0, "\n^"],
  ["ab", 2, "ab\n  ^"],
  ["ab\ncd", 2, "ab\n  ^"],
  ["😀\tx", 3, "😀 x\n  ^"],
  ["\x1b[1m\u202e\ud800x", 6, "\ufffd[1m\ufffd\ufffdx\n      ^"],
])("the excerpt of %j at %i", (text, index, expected) => {
  expect(caretExcerpt(text, index)).toBe(expected);
});

test("a long line is shortened at whole chars", () => {
  const side = "😀".repeat(500);
  const shown = "😀".repeat(29);
  expect(caretExcerpt(`${side}ab${side}`, 1001)).toBe(`…${shown}ab${shown}…\n${" ".repeat(31)}^`);
});

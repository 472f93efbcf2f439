import { expect, test } from "vitest";
import { ScanError, Scanner } from "../src/index.js";

test("a run longer than any string is an error with a code and a position", () => {
  // The run refers to the one chunk many times, so this takes little memory.
  const scanner = new Scanner(Array(520).fill("x".repeat(2 ** 20)), "long.txt");
  let thrown: unknown;
  try {
    scanner.getLine();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(ScanError);
  expect(thrown).toMatchObject({ code: "token-limit", position: { line: 1, file: "long.txt" } });
  expect(scanner.atEnd).toBe(true);
});

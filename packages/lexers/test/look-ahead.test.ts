import { describe, expect, test } from "vitest";
import { lexer } from "../src/index.js";
import { kinds, thrownBy } from "./support.js";

describe.each(kinds)("$name", ({ Kind, source }) => {
  test("peek consumes nothing, and accept only a match", () => {
    const pair = new Kind(source("a="));
    expect([pair.peek(), pair.accept("="), pair.get()]).toEqual(["a", false, ""]);
    expect([pair.accept("a"), pair.peek(), pair.accept("=")]).toEqual([true, "=", true]);
    expect(pair.get()).toBe("a=");
  });

  test("both are safe at the end", () => {
    const empty = new Kind(source(""));
    expect([empty.peek(), empty.accept("=")]).toEqual(["", false]);
    expect(thrownBy(() => empty.accept("==")).code).toBe("bad-delimiter");
  });
});

test("a token longer than any string is an error with a code", () => {
  // Each piece is a view of the one chunk, so this takes little memory.
  const long = lexer(Array(520).fill("x".repeat(2 ** 20)));
  long.advanceUntil(";", false);
  expect(thrownBy(() => long.get()).code).toBe("token-limit");
});

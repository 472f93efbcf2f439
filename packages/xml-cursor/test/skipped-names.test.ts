import { expect, test } from "vitest";
import { Cursor } from "../src/index.js";

test.each([true, false])("a handler sees the tag that a skip has reached (simd: %s)", (simd) => {
  const cursor = new Cursor("<a><c/><b><c>&unknown;</c></b><d/></a>", { simd });
  const seen = [];
  cursor.setErrorHandler(() => void seen.push(`${cursor.kind} ${cursor.name}`));
  cursor.enter();
  cursor.enter();
  cursor.next();
  cursor.next();
  expect([seen, cursor.name]).toEqual([["elementStart c"], "d"]);
});

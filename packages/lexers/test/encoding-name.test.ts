import { expect, test } from "vitest";
import { encodingName } from "../src/index.js";

test("encodingName can be passed to map, which gives it an index too", () => {
  expect(["UTF8", "unheard-of", "latin9"].map(encodingName)).toEqual([
    "utf-8",
    undefined,
    "iso-8859-15",
  ]);
});

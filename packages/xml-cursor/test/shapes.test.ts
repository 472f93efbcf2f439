// In a file of its own, since V8 sizes a class's instances only once.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { Cursor, checkXml } from "../src/index.js";

test("a reader keeps its fields out of a hash table, whenever the collector runs", () => {
  setFlagsFromString("--expose-gc");
  setFlagsFromString("--allow-natives-syntax");
  const collectGarbage = runInNewContext("gc");
  const hasFastProperties = runInNewContext("(object) => %HasFastProperties(object)");
  for (let round = 0; round < 12; round++) {
    checkXml("<a><b/></a>");
    collectGarbage();
  }
  expect(hasFastProperties(new Cursor("<a/>").reader)).toBe(true);
});

import { expect, test } from "vitest";
import { checkXml } from "../src/index.js";
import { thrownBy } from "./support/reading.js";

const MEBI = "x".repeat(2 ** 20);
const limits = { tokenLength: Infinity, entityAmplification: Infinity };

test.each([
  ["written", ["<a>", ...Array(520).fill(MEBI), "</a>"]],
  ["expanded", [`<!DOCTYPE a [<!ENTITY e '${MEBI}'>]><a k='${"&e;".repeat(520)}'/>`]],
])("a %s token longer than any string passes a limit", (_, chunks) => {
  const error = thrownBy(() => checkXml(chunks, { limits }));
  expect(error.code).toBe("token-limit");
  expect(error.reason).toContain("a string cannot be longer");
});

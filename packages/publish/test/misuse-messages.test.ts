import { expect, test } from "vitest";
import { fromXml, objectToXml, records, t } from "../src/index.js";

test.each([
  ["<i>", '"i"'],
  ["</b><b>", '</b>"'],
])("the error for the raw content %s names only its own elements", (b, named) => {
  const write = () => objectToXml({ a: { b } }, { raw: ["b"] });
  expect(write).toThrow(named);
  expect(write).not.toThrow(/raw[>"]/);
});

test("a root type of the wrong kind is told what would fit", () => {
  const expected = "Expected a shape, a class or t.oneOf as the type, not";
  expect(() => fromXml("<r/>", t.shape({}))).toThrow(`${expected} "<r/>"`);
  expect(() => records(t.string, "<r/>", "r")).toThrow(`${expected} the type string`);
});

test("a bad wrapper is blamed on that option", () => {
  const type = t.shape({ a: { type: t.string, wrapper: "/x" } });
  expect(() => fromXml(type, "<r/>")).toThrow('the wrapper "/x" is no XML name');
});

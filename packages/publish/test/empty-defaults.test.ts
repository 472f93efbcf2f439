import { describe, expect, test } from "vitest";
import { fromXml, t, toXml } from "../src/index.js";

const list = { type: t.array(t.string), default: ["a"] };

describe("an empty value that has a default", () => {
  test.each([
    ["a list", { v: list }, []],
    ["a list that may be nil", { v: { ...list, nil: true } }, []],
    ["a list beside t.rest", { v: list, rest: t.rest }, []],
    [
      "a list in a shared wrapper",
      { v: { ...list, wrapper: "w" }, other: { type: t.optional(t.string), wrapper: "w" } },
      [],
    ],
    ["a list as text", { v: { ...list, as: "text" } }, []],
    ["a text", { v: { type: t.string, as: "text", default: "a" } }, ""],
    ["markup", { v: { type: t.xml, as: "content", default: "<a/>" } }, ""],
  ])("is refused without marks, and kept with them: %s", (_, properties, v) => {
    const type = t.shape({ inner: t.shape(properties) });
    const value = fromXml(type, "<r><inner/></r>");
    value.inner.v = v;
    expect(() => toXml(value, { type })).toThrow(
      expect.objectContaining({ code: "bad-value", path: "inner.v" }),
    );
    expect(fromXml(type, toXml(value, { type, plain: false })).inner.v).toEqual(v);
  });

  test.each([
    ["its own wrapper", { ...list, wrapper: "w/x" }, []],
    ["an attribute", { ...list, as: "attribute" }, []],
    ["an empty default list", { ...list, default: [] }, []],
    ["an empty default text", { type: t.string, as: "text", default: "" }, ""],
    ["a map's element", { type: t.map(t.string), default: { a: "1" } }, {}],
  ])("needs no mark with %s", (_, property, v) => {
    const type = t.shape({ v: property });
    expect(fromXml(type, toXml({ v }, { type }))).toEqual({ v });
  });
});

import { expect, test } from "vitest";
import { fromXml, t, toXml } from "../src/index.js";

const nil = (content) =>
  `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><v xsi:nil="true">${content}</v><w>1</w></r>`;
const properties = { v: t.optional(t.integer), w: t.integer };

test.each(["5", "<![CDATA[5]]>", "<!----> 5", '<n a="5"/>'])(
  "a nil element cannot hold %s",
  (content) => {
    expect(() => fromXml(t.shape(properties), nil(content))).toThrow(
      expect.objectContaining({ code: "bad-value", path: "v" }),
    );
  },
);

test.each(["", "\n  ", " <!-- none --><?p?>"])("a nil element may hold %j", (content) => {
  expect(fromXml(t.shape(properties), nil(content))).toEqual({ w: 1 });
});

test("t.rest keeps the content of a nil element", () => {
  const type = t.shape({ ...properties, rest: t.rest });
  expect(toXml(fromXml(type, nil("5")), { type })).toBe(nil("5"));
});

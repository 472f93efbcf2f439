import { chunksOf } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, checkXml } from "../src/index.js";
import { collect, cursorOn, expectFault, label, recover } from "./support/reading.js";

const KEEP = { keepReferences: true };
const DECLARED =
  "<!DOCTYPE a [<!ENTITY v 'V'><!ENTITY m '2<b>&v;</b>4'><!ENTITY none ''><!ENTITY x SYSTEM 'x'>]>";
const UNREAD = "<!DOCTYPE a SYSTEM 'a.dtd'>";

/** The nodes inside the root, each with its parts, or with "*" if an entity gave it. */
function nodesOf(xml, options = {}) {
  const describe = (node) =>
    label(node) + (node.inEntity ? "*" : (node.textParts?.join("|") ?? ""));
  const [whole, cut] = [xml, chunksOf(xml, 1)].map((input) =>
    collect(new Cursor(input, { ...KEEP, ...options }), describe)
      .slice(2, -1)
      .join(" "),
  );
  expect(cut).toBe(whole);
  return whole;
}

test.each([
  [DECLARED, "1&lt;&#65;", '"1<A"'],
  [DECLARED, "1&v;&lt;&v;", '"1V<V"1|v|<|v|'],
  [DECLARED, "&none;", '""|none|'],
  [DECLARED, "1&m;5&v;", '"12"1|m| <b* "V" /b* "45V"5|v|'],
  [DECLARED, "&x;", '"&x;"|x|'],
  [UNREAD, "1&prod;", '"1&prod;"1|prod|'],
])("%#: the parts of %s%s", (doctype, content, nodes) => {
  expect(nodesOf(`${doctype}<a>${content}</a>`)).toBe(nodes);
});

test("attributes have parts too", () => {
  const cursor = cursorOn("<a", `${DECLARED}<a i='&lt;' j='1\n&v;' k='\t'/>`, KEEP);
  expect([0, 1, 2].map((index) => cursor.attributeParts(index))).toEqual([
    undefined,
    ["1 ", "v", ""],
    undefined,
  ]);
  expect(cursor.attribute("j")).toBe("1 V");
});

test("a name from the entities option is kept only if a DTD may declare it", () => {
  const options = { entities: { prod: "∏" } };
  expect(nodesOf(`${UNREAD}<a>&prod;</a>`, options)).toBe('"∏"|prod|');
  expect(nodesOf("<!DOCTYPE a><a>&prod;</a>", options)).toBe('"∏"');
});

test("unresolvedEntities still holds where it is given", () => {
  expect(nodesOf(`${UNREAD}<a>1&e;</a>`, { unresolvedEntities: "skip" })).toBe('"1"');
  expectFault(`${UNREAD}<a>^&e;</a>`, "unresolved-entity", {
    ...KEEP,
    unresolvedEntities: "error",
  });
});

test("what is kept is still checked", () => {
  expectFault("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>^&e;</a>", "unbalanced-entity", KEEP);
});

test("there are no parts without the option", () => {
  expect(cursorOn('"V"', `${DECLARED}<a>&v;</a>`).textParts).toBeUndefined();
});

test.each([
  `${UNREAD}<a>&e;</a>`,
  `${UNREAD}<a k='&e;'/>`,
  "<!DOCTYPE a [<!ENTITY % p SYSTEM 'p'>%p;]><a/>",
])("a check only warns of %s, but reading refuses it", (xml) => {
  const warnings = [];
  checkXml(xml, { onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(["unresolved-entity"]);
  expect(() => collect(new Cursor(xml), label)).toThrow(/sysEntityLoader/);
});

test("recovery warns when the entities option stands in for an unread DTD", () => {
  const options = { entities: { prod: "∏" } };
  expect(recover(`${UNREAD}\n<a>&prod;</a>`, options)).toEqual([
    "<a>∏</a>",
    "unresolved-entity@2:4",
  ]);
  expect(recover("<a>&prod;</a>", options)).toEqual(["<a>∏</a>"]);
});

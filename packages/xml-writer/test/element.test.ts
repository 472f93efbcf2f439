import { saxesCanonical } from "@scan/testkit";
import { parseDocument } from "@scan/xml-dom";
import { expect, test } from "vitest";
import { format, minimalizer, serialize, Writer } from "../src/index.js";
import { codeOf, written } from "./support.js";

test.each([
  [["a"], "<a/>"],
  [["a", "x & y"], "<a>x &amp; y</a>"],
  [["a", 0], "<a>0</a>"],
  [["a", ""], "<a></a>"],
  [["a", null, false], "<a>false</a>"],
  [["a", undefined, 1n], "<a>1</a>"],
  [["a", { b: 1, c: null, d: undefined, e: "" }, null], '<a b="1" e=""/>'],
  [["a", { b: '"' }, (w) => w.element("c").element("d", "t")], '<a b="&quot;"><c/><d>t</d></a>'],
  [["a", (w) => w.writeAttribute("b", 1)], '<a b="1"/>'],
  [["p:a", { "q:b": 1, "xmlns:p": "u", "xmlns:q": "v" }], '<p:a q:b="1" xmlns:p="u" xmlns:q="v"/>'],
])("writes an element (case %#)", (args, expected) => {
  expect(written((w) => w.element(...args))).toBe(expected);
  expect(() => saxesCanonical(expected)).not.toThrow();
});

test("a declaration holds for the element and no further", () => {
  const writer = new Writer().startElement("r");
  writer.element("p:a", { xmlns: "u", "xmlns:p": "v" }, (w) =>
    w.element("p:b").startElementNS("u", "c").closeElement(),
  );
  expect(`${writer}`).toBe('<r><p:a xmlns="u" xmlns:p="v"><p:b/><c/></p:a>');
  expect(codeOf(() => writer.element("p:b"))).toBe("unbound-prefix");
});

test.each([
  [["1"], "invalid-name"],
  [["a", { ok: 1, "not ok": 2 }], "invalid-name"],
  [["a", { ok: 1, b: "\0" }], "invalid-character"],
  [["a", { ok: 1 }, "\0"], "invalid-character"],
  [["a", { b: {} }], "bad-type"],
  [["a", {}, {}], "bad-type"],
  [["a", "b", "c"], "bad-type"],
  [["a", ["b"]], "bad-type"],
  [["a", new Date(0)], "bad-type"],
  [["p:a", {}], "unbound-prefix"],
  [["a", { "p:b": 1 }], "unbound-prefix"],
  [["a", { "xmlns:p": "" }], "invalid-namespace-declaration"],
  [["a", { "p:b": 1, "q:b": 2, "xmlns:p": "u", "xmlns:q": "u" }], "duplicate-attribute"],
])("element%j is refused, and writes nothing", (args, code) => {
  const writer = new Writer().startElement("r");
  expect(codeOf(() => writer.element(...args))).toBe(code);
  expect(`${writer.closeElement().end()}`).toBe("<r/>");
});

test.each([
  [(w) => w.startElement("b"), "unclosed-element"],
  [(w) => w.closeElement(), "mismatched-end-tag"],
  [async () => {}, "bad-type"],
])("content has to be complete when its function returns (case %#)", (content, code) => {
  expect(codeOf(() => new Writer().startElement("r").element("a", content))).toBe(code);
});

test("indent goes wherever a printer does", () => {
  const expected = "<a>\n\t<b/>\n</a>\n";
  const indent = "\t";
  expect(written((w) => w.element("a", () => w.element("b")), { indent })).toBe(expected);
  expect(serialize(parseDocument("<a><b/></a>"), { indent })).toBe(expected);
  expect(format("<a><b/></a>", { indent })).toBe(expected);
  expect(format("<a><b/></a>", { indent, printer: minimalizer })).toBe(expected);
  expect(format("<a><b/></a>", { indent: 0 })).toBe("<a>\n<b/>\n</a>\n");
  expect(codeOf(() => format("<a/>", { indent: "x" }))).toBe("bad-option");
});

test("indent leaves the rest of a printer in force", () => {
  const printer = Object.freeze({ attributeDelimiter: "'", beforeNode: "" });
  expect(format('<a b="c"><d/></a>', { printer, indent: 1 })).toBe("<a b='c'>\n <d/>\n</a>\n");
});

test("without namespaces, any XML name will do", () => {
  const build = (w) =>
    w.element("a:b:c", { "p:d": 1, "xmlns:q": "" }, () => w.writeProcessingInstruction("e:f"));
  expect(written(build, { namespaces: false })).toBe('<a:b:c p:d="1" xmlns:q=""><?e:f?></a:b:c>');
  const writer = new Writer(undefined, { namespaces: false });
  expect(codeOf(() => writer.startElementNS("u", "a"))).toBe("bad-option");
});

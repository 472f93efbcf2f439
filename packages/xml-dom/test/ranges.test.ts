import { asyncChunks, generateDocument, Random, randomChunks, utf8 } from "@scan/testkit";
import { select } from "@scan/xml-cursor";
import { expect, test } from "vitest";
import { buildElement, parseDocumentAsync } from "../src/index.js";
import { rootOf, subtree } from "./support/helpers.js";

const cut = (xml, range) => range && xml.slice(range.start.offset, range.end.offset);

test("each node and attribute has its own range", () => {
  const xml = `<!DOCTYPE a [<!ATTLIST a d CDATA "v"><!ENTITY e "<i k='1'/>">]>
<a b = 'x&amp;'\r\n   c="">1&lt;<![CDATA[2]]><e/>&e;<?p d?><!--c--></a >\n`;
  const root = rootOf(xml, { positions: true });
  expect(cut(xml, root.ownerDocument.range)).toBe(xml);
  expect(cut(xml, root.range)).toBe(xml.slice(xml.indexOf("<a "), -1));
  expect([...root.childNodes].map(({ range }) => cut(xml, range))).toEqual([
    "1&lt;",
    "<![CDATA[2]]>",
    "<e/>",
    "&e;",
    "<?p d?>",
    "<!--c-->",
  ]);
  const attributes = [...root.attributes, root.children[1].attributes[0]];
  expect(attributes.map((attr) => [cut(xml, attr.range), cut(xml, attr.valueRange)])).toEqual([
    ["b = 'x&amp;'", "x&amp;"],
    ['c=""', ""],
    [undefined, undefined],
    ["&e;", "&e;"],
  ]);
  expect(attributes[1].range).toMatchObject({
    start: { line: 3, column: 4 },
    end: { line: 3, column: 8 },
  });
  expect(rootOf(xml).range).toBeUndefined();
});

test("lines and columns agree with offsets, however the input is cut", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { doctype: false }).replace(/^\uFEFF/, "");
    const chunks = asyncChunks(randomChunks(utf8(xml), random));
    for (const node of subtree(await parseDocumentAsync(chunks, { positions: true }))) {
      if (node.nodeType === 1) expect(cut(xml, node.range)).toMatch(/^<.*>$/s);
      for (const { range } of [node, ...(node.attributes ?? [])]) {
        for (const { line, column, offset } of [range.start, range.end]) {
          const lines = xml.slice(0, offset).split(/\r\n?|\n/);
          expect([line, column], `seed ${seed}`).toEqual([
            lines.length,
            [...lines.at(-1)].length + 1,
          ]);
        }
      }
    }
  }
});

test("buildElement gives ranges in the whole input", () => {
  const xml = '<a>\n<b c="1">x</b><b/></a>';
  const elements = Array.from(select(xml, "b"), (one) => buildElement(one, { positions: true }));
  expect(elements.map(({ range }) => cut(xml, range))).toEqual(['<b c="1">x</b>', "<b/>"]);
  expect(cut(xml, elements[0].attributes[0].range)).toBe('c="1"');
});

test("buildElement builds the same with and without positions", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const xml = generateDocument(new Random(seed));
    const build = (positions) =>
      Array.from(select(xml, "/*/*"), (one) => buildElement(one, { positions }));
    const placed = build(true);
    const verdicts = build(false).map((element, index) => element.isEqualNode(placed[index]));
    expect(verdicts, `seed ${seed}`).toEqual(placed.map(() => true));
  }
});

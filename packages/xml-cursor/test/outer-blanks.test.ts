import { generateDocument, Random, randomChunks } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, checkXml } from "../src/index.js";

function sourcesOf(input, options) {
  const cursor = new Cursor(input, { outerBlanks: true, ...options });
  const sources = [cursor.source];
  while (cursor.read()) {
    if (cursor.kind !== "elementEnd" || !cursor.selfClosing) sources.push(cursor.source);
  }
  return sources;
}

test("each run of blanks around the root is one node", () => {
  const sources = [
    '<?xml version="1.1"?>',
    "\r\n\x85",
    "<!--c-->",
    " ",
    "<a/>",
    "\n\n",
    "<?p?>",
    "\n",
  ];
  expect(sourcesOf(sources.join(""))).toEqual(sources);
  expect(sourcesOf([...sources.join("")])).toEqual(sources);
});

test.each([true, false])("the nodes' sources make up the document, with simd: %s", (simd) => {
  for (let seed = 1; seed <= 100; seed++) {
    const random = new Random(seed);
    const xml = `${generateDocument(random, { doctype: false }).replace(/^\uFEFF/, "")}\r\n <!---->\n`;
    expect(sourcesOf(randomChunks(xml, random), { simd }).join("")).toBe(xml);
  }
});

test.each(["<a/> t", "<a/> &#32;", " <a/> <b/>", " "])("%j is still refused", (xml) => {
  expect(() => checkXml(xml, { outerBlanks: true })).toThrow(/root/);
});

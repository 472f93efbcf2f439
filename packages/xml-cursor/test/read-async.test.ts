import { asyncChunks, chunksOf, describeNode, generateDocument, Random, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, readAsync, SaxParser } from "../src/index.js";

test.each([
  ["all that has arrived", true],
  ["one node", false],
])("readAsync gives a cursor's nodes if each turn reads %s", async (_, readsOn) => {
  for (let seed = 0; seed < 40; seed++) {
    const bytes = utf8(generateDocument(new Random(seed)));
    const expected = [];
    const whole = new Cursor(bytes);
    do expected.push(describeNode(whole));
    while (whole.read());

    const nodes = [];
    for await (const cursor of readAsync(asyncChunks(chunksOf(bytes, 1 + seed * 3)))) {
      do nodes.push(describeNode(cursor));
      while (readsOn && cursor.read());
    }
    expect(nodes).toEqual(expected);
  }
});

test("each of several documents starts with a document node", async () => {
  const xml = '<a/><?xml version="1.1"?><b/>';
  const options = { multipleDocuments: true };
  const versions = [];
  new SaxParser({ onDocument: (node) => versions.push(node.xmlVersion) }, options).end(xml);
  for await (const { kind, xmlVersion } of readAsync(chunksOf(xml, 3), options)) {
    if (kind === "document") versions.push(xmlVersion);
  }
  expect(versions).toEqual([undefined, "1.1", undefined, "1.1"]);
});

import { chunksOf } from "@scan/testkit";
import { Cursor } from "@scan/xml-cursor";
import { parseDocument } from "@scan/xml-dom";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { format, minimalizer, serialize, Writer, writeCursor } from "../src/index.js";
import { formatToBytes } from "./formatting.js";
import { codeOf, written } from "./support.js";

const V11 = '<?xml version="1.1"?>';
const writer11 = () => new Writer().writeXMLDeclaration({ version: "1.1" }).startElement("r");

describe("XML 1.1", () => {
  test("every character but NUL reads back in another parser", () => {
    const all = `${String.fromCharCode(...Array.from({ length: 0xb0 }, (_, n) => n + 1))}\u2028🙂`;
    for (const text of [all, ...all]) {
      const writer = writer11().writeAttribute("a", text).writeText(text).writeCDATA(text);
      let read = "";
      const parser = new SaxesParser();
      parser.on("opentag", ({ attributes }) => (read += attributes.a));
      parser.on("text", (data) => (read += data));
      parser.on("cdata", (data) => (read += data));
      parser.write(`${writer.closeElement().end()}`).close();
      expect(read).toBe(text.repeat(3));
    }
  });

  test.each([
    [(w) => w.writeText("\0"), "invalid-character"],
    [(w) => w.writeComment("\x1b"), "unencodable-character"],
    [(w) => w.writeProcessingInstruction("t", "\u2028"), "unencodable-character"],
    [(w) => w.startElementNS("", "p:a"), "invalid-namespace-declaration"],
    [(w) => w.writeAttribute("xmlns:p", "").startElement("p:a"), "unbound-prefix"],
    [
      (w) => w.writeAttribute("xmlns:p", "").writeAttributeNS("", "p:a", ""),
      "invalid-namespace-declaration",
    ],
    [(w) => w.element("p:a", { "xmlns:p": "" }), "unbound-prefix"],
    [
      (w) => w.writeAttribute("xmlns:p", "u").startElement("p:a").writeAttribute("xmlns:p", ""),
      "namespace-conflict",
    ],
  ])("refuses what it cannot hold (case %#)", (misuse, code) => {
    expect(codeOf(() => misuse(writer11()))).toBe(code);
  });

  test.each([
    `${V11}<log a="&#27;">&#27;[1mok&#133;&#8232;</log>`,
    `${V11}<a xmlns:p="u"><b xmlns:p=""><p:c xmlns:p="u"/></b><p:d/></a>`,
    `${V11}<!DOCTYPE a [<!ENTITY e "&#1;">]><a/>`,
  ])("%j is written back as it is", (xml) => {
    expect(format(xml, { printer: minimalizer })).toBe(xml);
    expect(serialize(parseDocument(xml))).toBe(xml);
  });

  test("1.0 has neither controls nor undeclaring", () => {
    expect(codeOf(() => written((w) => w.writeText("\x1b")))).toBe("invalid-character");
    expect(codeOf(() => written((w) => w.element("a", { "xmlns:p": "" })))).toBe(
      "invalid-namespace-declaration",
    );
  });
});

describe("multipleDocuments", () => {
  const first = `${V11}<!DOCTYPE a [<!ENTITY e "">]><a>&#1;&e;</a>`;
  const second = '<?xml version="1.0"?><!DOCTYPE b><b><c>\x85</c></b>';
  const options = { multipleDocuments: true };

  test("each is formatted by itself", async () => {
    const expected = format(first) + format(second);
    expect(format(first + second, options)).toBe(expected);
    expect(`${await formatToBytes(chunksOf(first + second, 7), options)}`).toBe(expected);
    expect(format(expected, { ...options, keep: true })).toBe(expected);
    expect(format(expected, { ...options, processBadDocument: true })).toBe(expected);
    expect(format(expected, { ...options, printer: minimalizer })).toBe(first + second);
  });

  test("writeCursor copies them all", () => {
    const cursor = new Cursor(second + second, options);
    expect(`${writeCursor(new Writer(), cursor).end()}`).toBe(second + second);
  });
});

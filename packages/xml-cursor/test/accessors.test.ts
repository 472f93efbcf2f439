import { generateDocument, Random, randomChunks, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, type NodeView } from "../src/index.js";
import { collect, cursorOn, label } from "./support/reading.js";

const EVERY_KIND =
  "<!DOCTYPE p:a [ ]><?go  far ?><p:a xmlns:p='urn:p' >x&amp;y<![CDATA[&amp;]]><!-- &lt; --></p:a >";

describe.each([true, false])("with simd %s", (simd) => {
  const all = <T>(xml: string, describe: (node: NodeView) => T) =>
    collect(new Cursor(xml, { simd, conflateCDATA: false }), describe);

  test("kinds and names", () => {
    const names = (node: NodeView) => [node.name, node.prefix, node.localName, node.namespaceURI];
    expect(all(EVERY_KIND, (node) => [node.kind, ...names(node)])).toEqual([
      ["doctype", "p:a", "", "p:a", null],
      ["processingInstruction", "go", "", "go", null],
      ["elementStart", "p:a", "p", "a", "urn:p"],
      ["text", "", "", "", null],
      ["cdata", "", "", "", null],
      ["comment", "", "", "", null],
      ["elementEnd", "p:a", "p", "a", "urn:p"],
    ]);
  });

  test("content and wholeContent", () => {
    expect(all(EVERY_KIND, (node) => [node.content, node.wholeContent])).toEqual([
      [" [ ]", "p:a [ ]"],
      ["far ", "go  far "],
      [" xmlns:p='urn:p' ", "p:a xmlns:p='urn:p' "],
      ["x&y", "x&amp;y"],
      ["&amp;", "&amp;"],
      [" &lt; ", " &lt; "],
      [" ", "p:a "],
    ]);
  });

  test("an empty-element tag reads like a pair of tags", () => {
    const shown = (node: NodeView) => [label(node), node.depth, node.attributeCount];
    expect(all("<k a='1'/>", shown)).toEqual(all("<k a='1'></k>", shown));
    expect(all("<k a='1'/>", (node) => node.wholeContent)[0]).toBe("k a='1'");
    expect(all("<k/>", (node) => node.selfClosing)).toEqual([true, true]);
    expect(all("<k>t</k>", (node) => node.selfClosing)).toEqual([false, false, false]);
  });

  test("depth", () => {
    expect(all("<!--c--><a>t<b>u</b></a>", (node) => node.depth)).toEqual([1, 1, 2, 2, 3, 2, 1]);
  });

  test("attributes come in source order, then defaults", () => {
    const xml = "<!DOCTYPE a [<!ATTLIST a d CDATA 'D'>]><a z='&lt;' xmlns:p='urn:p' p:k=\"\"/>";
    const cursor = cursorOn("<a", xml, { simd });
    const xmlns = "http://www.w3.org/2000/xmlns/";
    const expected = [
      ["z", "", "z", null, "<", true],
      ["xmlns:p", "xmlns", "p", xmlns, "urn:p", true],
      ["p:k", "p", "k", "urn:p", "", true],
      ["d", "", "d", null, "D", false],
    ];
    expect(cursor.attributes()).toEqual(
      expected.map(([name, prefix, localName, namespaceURI, value, specified]) => {
        return { name, prefix, localName, namespaceURI, value, specified };
      }),
    );
    const byIndex = Array.from({ length: cursor.attributeCount }, (_, index) => [
      cursor.attributeName(index),
      cursor.attributePrefix(index),
      cursor.attributeLocalName(index),
      cursor.attributeNamespaceURI(index),
      cursor.attributeValue(index),
      cursor.attributeSpecified(index),
    ]);
    expect(byIndex).toEqual(expected);
  });

  test("attributes are found by name and by namespace", () => {
    const cursor = cursorOn("<a", "<a xmlns='urn:p' xmlns:p='urn:p' k='1' p:k='2' e=''/>", {
      simd,
    });
    const found = ["k", "p:k", "e", "K", "toString"].map((name) => cursor.attribute(name));
    expect(found).toEqual(["1", "2", "", undefined, undefined]);
    const uris = ["urn:p", null, "", "urn:q"];
    expect(uris.map((uri) => cursor.attributeNS(uri, "k"))).toEqual(["2", "1", "1", undefined]);
  });

  test.each([-1, 1, Number.NaN])("attribute index %s is refused", (index) => {
    const cursor = cursorOn("<a", "<a k='1'><b j='2'/></a>", { simd });
    expect(() => cursor.attributeName(index)).toThrow(RangeError);
    expect(() => cursor.attributeValue(index)).toThrow(RangeError);
  });

  test("other nodes have no attributes", () => {
    const shown = (node: NodeView) => [node.attributeCount, node.attributes(), node.attribute("k")];
    const others = all("<a k='1'>t<?p k='1'?><!--c--></a>", shown).slice(1);
    expect(others).toEqual(new Array(4).fill([0, [], undefined]));
  });

  test("what a cursor gave stays as it was after the cursor moves", () => {
    const cursor = cursorOn("<a", "<a k='1'>\n<b j='2'/></a>", { simd });
    const [attributes, position] = [cursor.attributes(), cursor.position];
    collect(cursor, (node) => [node.attributes(), node.position]);
    expect(attributes).toMatchObject([{ name: "k", value: "1" }]);
    expect(position).toMatchObject({ line: 1, column: 1, offset: 0 });
  });

  test("columns count code points, and offsets UTF-16 units", () => {
    const cursor = cursorOn("<b", utf8("<a>\r\n\r\n\t🌲é<b k='1'/></a>"), { simd, file: "f.xml" });
    expect(cursor.position).toEqual({ line: 3, column: 4, offset: 11, file: "f.xml" });
    expect(cursor.endOffset).toBe(21);
  });

  test("positions agree with counting in the source, whichever nodes are asked", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const xml = generateDocument(random, { doctype: false, size: random.size(150_000) });
      const cursor = new Cursor(randomChunks(utf8(xml), random), { simd });
      while (cursor.read()) {
        if (cursor.selfClosing || !random.chance(2000 / xml.length)) continue;
        const { line, column, offset } = cursor.position;
        const lines = xml.slice(0, offset).split(/\r\n|\r|\n/);
        expect([line, column]).toEqual([lines.length, [...lines[lines.length - 1]].length + 1]);
        const source = xml.slice(offset, cursor.endOffset);
        const delimiters = /^<(?:!--|!\[CDATA\[|[?/])?|(?:--|\]\]|\?)?>$/g;
        const bare = source[0] === "<" ? source.replace(delimiters, "") : source;
        expect(cursor.wholeContent).toBe(bare);
      }
    }
  });

  test("the document stands for the declaration", () => {
    const cursor = new Cursor(`<?xml version="1.0" encoding='Utf-8' standalone="yes"?><a/>`, {
      simd,
    });
    const said = () => [cursor.xmlVersion, cursor.encoding, cursor.standalone];
    expect([...said(), cursor.xmlDeclNotFound]).toEqual(["1.0", "Utf-8", true, false]);
    expect(cursor.attributes().map(({ name, value }) => `${name}=${value}`)).toEqual([
      "version=1.0",
      "encoding=Utf-8",
      "standalone=yes",
    ]);
    expect(cursor.attribute("version")).toBe("1.0");
    cursor.read();
    expect([...said(), cursor.attributeCount]).toEqual(["1.0", "Utf-8", true, 0]);
  });

  test("what the declaration leaves out is undefined", () => {
    const none = new Cursor(utf8("<?xml-stylesheet href='s'?><a/>"), { simd });
    expect([none.xmlVersion, none.encoding, none.standalone]).toEqual(new Array(3).fill(undefined));
    expect([none.xmlDeclNotFound, none.attributeCount]).toEqual([true, 0]);
    const some = new Cursor("<?xml version='1.7' standalone='no'?><a/>", { simd });
    expect([some.xmlVersion, some.encoding, some.standalone]).toEqual(["1.7", undefined, false]);
  });
});

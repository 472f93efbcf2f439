import { chunksOf, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { collect, cursorOn } from "./support/reading.js";

function writtenAttributes(xml, input, options) {
  const cursor = cursorOn("<b", input, options);
  return cursor.attributes().map((_, index) => {
    const range = cursor.attributeRange(index);
    return (
      range &&
      `${xml.slice(range.nameStart, range.nameEnd)}|${xml.slice(range.valueStart, range.valueEnd)}`
    );
  });
}

describe("attributeRange", () => {
  test("finds each name and value as written, however the input comes", () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "x"><!ATTLIST b d CDATA "v">]><a>${"🌲é".repeat(20_000)}<b é = "🌲&lt;"\r\n k='&e;"' n=""/></a>`;
    for (const input of [xml, utf8(xml), chunksOf(utf8(xml), 1000)]) {
      expect(writtenAttributes(xml, input)).toEqual(["é|🌲&lt;", 'k|&e;"', "n|", undefined]);
    }
  });

  test("finds values that recovery has read without quotes", () => {
    const xml = "<b k=1&x l=2&y/>";
    expect(writtenAttributes(xml, xml, { processBadDocument: true })).toEqual(["k|1&x", "l|2&y"]);
  });

  test("has no answer in an entity, and refuses a wrong index", () => {
    const cursor = cursorOn("<b", `<!DOCTYPE a [<!ENTITY e "<b k='v'/>">]><a>&e;</a>`);
    expect(cursor.attributeRange(0)).toBeUndefined();
    expect(() => cursor.attributeRange(1)).toThrow(RangeError);
  });
});

test("the sources of the nodes make up the document", () => {
  const xml = "<a k = 'v'>x&lt;<![CDATA[y]]><!--c--><?p d?></a >";
  expect(collect(new Cursor(xml), (node) => node.source).join("")).toBe(xml);
});

test("locate points at a node or one of its attributes", () => {
  const cursor = cursorOn("<b", "<a>\n <b k='1' l='2'/></a>");
  expect(cursor.locate().position).toMatchObject({ line: 2, column: 2 });
  expect(cursor.locate(1).excerpt).toBe(" <b k='1' l='2'/></a>\n          ^");
});

test("isBlank holds for texts and sections of blanks alone", () => {
  const cursor = new Cursor("<a>\n  <!-- --> &#9;<![CDATA[ ]]>\u00a0</a>");
  expect(collect(cursor, (node) => +node.isBlank).join("")).toBe("0101100");
});

test.each([
  ["<a/>", undefined, false],
  ["\uFEFF<a/>", undefined, true],
  [utf8("<a/>"), "utf-8", false],
  [utf8("\uFEFF<a/>"), "utf-8", true],
  [Buffer.from("\uFEFF<a/>", "utf16le"), "utf-16le", true],
])("the input's encoding and mark are told (%#)", (input, encoding, hasMark) => {
  const cursor = new Cursor(input);
  expect([cursor.inputEncoding, cursor.hasByteOrderMark]).toEqual([encoding, hasMark]);
});

import { parseDocument } from "@scan/xml-dom";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { serialize, serializeBytes, XMLSerializer } from "../src/index.js";
import { codeOf } from "./support.js";

const declared = (label, body) => `<?xml version="1.0" encoding="${label}"?><a>${body}</a>`;
const hex = (bytes) => Buffer.from(bytes).toString("hex");

describe.each([false, true])("serializeBytes, with lossless %s,", (lossless) => {
  test.each([
    ["utf-8", "<a>é</a>", "€"],
    ["utf-8", "\uFEFF<a>é</a>", "€"],
    ["utf-16le", "\uFEFF<a>é</a>", "€"],
    ["utf-16be", `\uFEFF${declared("UTF-16", "é")}`, "€"],
    ["utf-16be", declared("UTF-16BE", "é"), "€"],
    ["latin1", declared("iso-8859-1", "é"), "&#8364;"],
    ["cp1251", declared("windows-1251", "я"), "€"],
    ["sjis", declared("Shift_JIS", "日本"), "&#8364;"],
  ])("keeps %s and the mark of %j", (encoding, xml, euro) => {
    const document = parseDocument(iconv.encode(xml, encoding), { lossless, codecs: iconv });
    expect(hex(serializeBytes(document))).toBe(hex(iconv.encode(xml, encoding)));
    document.documentElement.append("€");
    const expected = iconv.encode(xml.replace("</a>", `${euro}</a>`), encoding);
    expect(hex(serializeBytes(document))).toBe(hex(expected));
  });

  test("follows the label of a string", () => {
    const document = parseDocument(declared("ISO-8859-1", "é€"), { lossless });
    const expected = Buffer.from(declared("ISO-8859-1", "é&#8364;"), "latin1");
    expect(hex(serializeBytes(document))).toBe(hex(expected));
  });

  test("takes another encoding from the option or the declaration", () => {
    const document = parseDocument(Buffer.from(`\uFEFF${declared("UTF-8", "é€")}`), { lossless });
    const expected = hex(Buffer.from(declared("ISO-8859-1", "é&#8364;"), "latin1"));
    expect(hex(serializeBytes(document, { encoding: "latin1" }))).toBe(expected);
    expect(hex(serializeBytes(document, { bom: false }))).toMatch(/^3c3f/);
    document.xmlDeclaration = { version: "1.0", encoding: "ISO-8859-1" };
    expect(hex(serializeBytes(document))).toBe(expected);
  });

  test("labels an element that is written alone", () => {
    const bytes = Buffer.from(declared("ISO-8859-1", "é"), "latin1");
    const root = parseDocument(bytes, { lossless }).documentElement;
    expect(parseDocument(serializeBytes(root)).documentElement.textContent).toBe("é");
  });

  test("refuses what it cannot encode", () => {
    const japanese = parseDocument(iconv.encode(declared("Shift_JIS", "日"), "sjis"), { lossless });
    expect(codeOf(() => serializeBytes(japanese))).toBe("unsupported-encoding");
    expect(serialize(japanese)).toContain("<a>日</a>");
    const commented = parseDocument("<a><!--€--></a>", { lossless });
    expect(codeOf(() => serializeBytes(commented, { encoding: "latin1" }))).toBe(
      "unencodable-character",
    );
  });
});

test("a tree keeps and writes XML 1.1", () => {
  const document = parseDocument("<?xml version='1.1'?><log a='&#1;'>&#x1b;[1mok&#x85;</log>");
  expect(document.documentElement.textContent).toBe("\x1b[1mok\x85");
  expect(serialize(document)).toBe('<?xml version="1.1"?><log a="&#1;">&#27;[1mok&#133;</log>');
  expect(serialize(document.cloneNode(true))).toBe(serialize(document));
});

test("XMLSerializer writes XHTML's empty elements as browsers do", () => {
  const xml =
    '<html xmlns="http://www.w3.org/1999/xhtml"><script src="a"/><br/><p xmlns=""/></html>';
  expect(new XMLSerializer().serializeToString(parseDocument(xml))).toBe(
    '<html xmlns="http://www.w3.org/1999/xhtml"><script src="a"></script><br /><p xmlns=""/></html>',
  );
  expect(serialize(parseDocument(xml))).toBe(xml);
});

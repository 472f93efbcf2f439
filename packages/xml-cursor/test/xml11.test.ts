import { chunksOf, saxesCanonical, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { brief, cursorOn, expectFault, read, refusal, rest, thrownBy } from "./support/reading.js";

const XML_11 = "<?xml version='1.1'?>";

test.each([
  ["<a k='&#1;'>&#x1b;[1m&#x7f;&#x9f;</a>", '<a k="\x01">\x1b[1m\x7f\x9f</a>'],
  ["<a>1\x852\r\x853\u20284\r\u20285\x85\n</a>", "<a>1&#10;2&#10;3&#10;4&#10;&#10;5&#10;&#10;</a>"],
  ["<a k='1\x852\r\x853\u2028'>&#x85;&#x2028;</a>", '<a k="1 2 3 ">\x85\u2028</a>'],
  ["\x85<a\x85k\u2028=\x85'1'\u2028></a\x85>\u2028", '<a k="1"></a>'],
  ["<a><![CDATA[\x85]]><?p\x85d\u2028?><!--\x85--></a>", "<a>&#10;<?p d\n?></a>"],
  [
    `<a>${"x".repeat(99)}\x85${"é".repeat(99)}\u2028</a>`,
    `<a>${"x".repeat(99)}&#10;${"é".repeat(99)}&#10;</a>`,
  ],
])("%j is read as saxes reads it", (root, expected) => {
  expect(read(XML_11 + root)).toBe(expected);
  expect(saxesCanonical(XML_11 + root, { version: "1.1" })).toBe(expected);
});

test.each([
  "<a>^_</a>",
  "<a k='^_'/>",
  "<a><!--^_--></a>",
  "<a><![CDATA[^_]]></a>",
  "<?p ^_?><a/>",
])("a control must be a reference: %s", (root) => {
  for (const control of "\x01\x7f\x84\x9f") {
    expectFault(XML_11 + root.replace("_", control), "invalid-character");
  }
});

test("NUL is never allowed, nor a new line end in the declaration", () => {
  expectFault(`${XML_11}<a>^&#0;</a>`, "invalid-character-reference");
  expectFault("<?xml version='1.1'^\x85?><a/>", "malformed-declaration");
});

test.each(["", "<?xml version='1.0'?>", "<?xml version='1.2'?>"])(
  "%j keeps to 1.0",
  (declaration) => {
    expect(read(`${declaration}<a>\x85\u2028\x7f</a>`)).toBe("<a>\x85\u2028\x7f</a>");
    expectFault(`${declaration}<a>^&#x1b;</a>`, "invalid-character-reference");
    expectFault(`${declaration}<a ^xmlns:p=''/>`, "invalid-namespace-declaration");
  },
);

test("the new line ends count in positions", () => {
  expect(brief(refusal(`${XML_11}\x85<a>\r\x85\r\u2028\u2028 </b>`))).toBe(
    "mismatched-end-tag@6:2",
  );
  const long = utf8(`${XML_11}<a>${"<b/>\x85<c/>\n".repeat(20_000)}</b>`);
  expect(brief(thrownBy(() => rest(new Cursor(long))))).toBe("mismatched-end-tag@40001:1");
});

describe("entities", () => {
  test("keep what their references gave", () => {
    const dtd = "<!DOCTYPE a\x85[<!ENTITY\x85e '<b/>&#1;&#x85;\x85'>]>";
    expect(read(`${XML_11}${dtd}<a>&e;</a>`)).toBe("<a><b></b>\x01\x85&#10;</a>");
  });

  test("from outside follow the document's version", () => {
    const xml = `${XML_11}<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a>&e;</a>`;
    const sysEntityLoader = () => "<?xml version='1.0' encoding='UTF-8'?>\r\x85&#1;";
    expect(read(xml, { sysEntityLoader })).toBe("<a>&#10;\x01</a>");
    expect(refusal(xml, { sysEntityLoader: () => "\x80" }).code).toBe("invalid-character");
  });
});

test("a prefix can be undeclared", () => {
  const open = `${XML_11}<p:a xmlns:p='u'><b xmlns:p=''>`;
  const xml = `${open}<c/></b><p:d/></p:a>`;
  expect(cursorOn("<c", xml).namespacesInScope().size).toBe(0);
  expect(cursorOn("<p:d", xml).namespaceURI).toBe("u");
  expectFault(`${open}<^p:c/></b></p:a>`, "unbound-prefix");
});

test("a log full of escapes stays on the fast path", () => {
  const log = utf8(`${XML_11}<log>${"<l>&#x1b;[1mok</l>".repeat(5000)}</log>`);
  const cursor = new Cursor(chunksOf(log, 4096));
  expect(cursor.readText()).toBe("\x1b[1mok".repeat(5000));
  expect(cursor.simdShare).toBeGreaterThan(0.95);
});

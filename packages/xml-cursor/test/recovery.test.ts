import { canonical, damage, generateDocument, Random } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml, type XmlError } from "../src/index.js";
import { bytes } from "./support/fixtures.js";
import { brief, recover, rest, thrownBy } from "./support/reading.js";

/** A document, its canonical form after recovery, and its faults. */
const BROKEN_FEEDS: Record<string, [string | Uint8Array, string, ...string[]][]> = {
  "a bare ampersand": [
    [
      "<a>Q&A & more</a>",
      "<a>Q&amp;A &amp; more</a>",
      "malformed-reference@1:5",
      "malformed-reference@1:8",
    ],
    ["<a k='?x=1&y=2&amp;z'/>", '<a k="?x=1&amp;y=2&amp;z"></a>', "malformed-reference@1:11"],
    [
      "<a>&#xZ;&#1;</a>",
      "<a>&amp;#xZ;&amp;#1;</a>",
      "malformed-reference@1:4",
      "invalid-character-reference@1:9",
    ],
  ],
  "HTML entities": [["<a>1&nbsp;2&lt;</a>", "<a>1&amp;nbsp;2&lt;</a>", "undefined-entity@1:5"]],
  "something before the declaration": [
    ["\r\n\t<?xml version='1.0'?><a/>", "<a></a>", "misplaced-declaration@2:2"],
    [
      "Notice\n<?xml version='1.0'?><a/>",
      "Notice&#10;<a></a>",
      "text-outside-root@1:1",
      "misplaced-declaration@2:1",
    ],
  ],
  "control characters": [
    [
      "<a k='1\x0b'>2\x003</a>",
      '<a k="1\ufffd">2\ufffd3</a>',
      "invalid-character@1:8",
      "invalid-character@1:12",
    ],
    [
      "<a><![CDATA[1\x1f]]></a>\0",
      "<a>1\ufffd</a>",
      "invalid-character@1:14",
      "invalid-character@1:22",
    ],
  ],
  "bad bytes": [
    [bytes("<a>caf\xe9 \xc3\xa9</a>"), "<a>caf\ufffd é</a>", "invalid-bytes@1:7"],
    [
      bytes("<a k='\xff'>\xe9<b/></a>"),
      '<a k="\ufffd">\ufffd<b></b></a>',
      "invalid-bytes@1:7",
      "invalid-bytes@1:10",
    ],
  ],
  "a missing end tag": [
    ["<a><p>1<br>2</p>3</a>", "<a><p>1<br>2</br></p>3</a>", "mismatched-end-tag@1:13"],
    ["<a><b>cut", "<a><b>cut</b></a>", "unclosed-element@1:10"],
  ],
  "a stray end tag": [
    ["<a>1</b>2</a>", "<a>12</a>", "mismatched-end-tag@1:5"],
    ["<a/></a>", "<a></a>", "mismatched-end-tag@1:5"],
  ],
  "attributes without quotes or values": [
    [
      "<a w=80 h=/x/y>t</a>",
      '<a h="/x/y" w="80">t</a>',
      "unquoted-attribute@1:6",
      "unquoted-attribute@1:11",
    ],
    ["<a w=80/>", '<a w="80"></a>', "unquoted-attribute@1:6"],
    ["<a on k='1'/>", '<a k="1" on=""></a>', "missing-attribute-value@1:7"],
    ["<a i='1'j='2'/>", '<a i="1" j="2"></a>', "malformed-tag@1:9"],
  ],
  "a repeated attribute": [
    ["<a k='1' k='2' j='3'/>", '<a j="3" k="1"></a>', "duplicate-attribute@1:10"],
  ],
  "an unbound prefix": [
    [
      "<dc:a x:k='1'>t</dc:a>",
      '<dc:a x:k="1">t</dc:a>',
      "unbound-prefix@1:2",
      "unbound-prefix@1:7",
    ],
  ],
  "markup characters in data": [
    ["<a>1 < 2 ]]></a>", "<a>1 &lt; 2 ]]&gt;</a>", "malformed-tag@1:7", "cdata-end-in-text@1:10"],
    ["<a k='<b>'/>", '<a k="&lt;b&gt;"></a>', "less-than-in-attribute@1:7"],
    ["<a><!-- x -- y -->t</a>", "<a>t</a>", "double-hyphen-in-comment@1:11"],
  ],
  "more or less than one root": [
    ["<a/><b/>tail", "<a></a><b></b>tail", "multiple-roots@1:5", "text-outside-root@1:9"],
    ["", "", "missing-root@1:1"],
  ],
  "a broken DTD": [
    ["<!DOCTYPE a [<!ENTITY e 'v'><!oops>]><a>&e;</a>", "<a>v</a>", "malformed-doctype@1:31"],
    ["<!DOCTYPE a [<!ENTITY e '1&e;'>]><a>&e;</a>", "<a>1&amp;e;</a>", "recursive-entity@1:37"],
  ],
};

describe.each(Object.entries(BROKEN_FEEDS))("%s", (_, cases) => {
  test.each(cases)("case %#", (document, ...expected) => {
    expect(recover(document)).toEqual(expected);
    expect(brief(thrownBy(() => checkXml(document)))).toBe(expected[1]);
  });
});

test("a sound document has no faults", () => {
  expect(recover("<a k='1'>t</a>")).toEqual(['<a k="1">t</a>']);
});

test.each(["<![CDATA[kept", "<b k='kept", "<kept", "</kept"])(
  "a cut in %s keeps the text",
  (tail) => {
    expect(recover(`<a>${tail}`)[0]).toMatch(/^<a>.*kept<\/a>$/);
  },
);

test("an element with an unbound prefix has no namespace", () => {
  const cursor = new Cursor("<p:a xmlns='u'/>", { processBadDocument: true });
  cursor.read();
  expect([cursor.name, cursor.namespaceURI]).toEqual(["p:a", null]);
});

describe("setErrorHandler", () => {
  const XML = "<a>&x;<b k=1></a>";

  test("gets each fault, and reading goes on when it returns", () => {
    const cursor = new Cursor(XML);
    const faults: XmlError[] = [];
    cursor.setErrorHandler((error) => faults.push(error));
    expect(rest(cursor)).toBe('<a "&x;" <b /b /a');
    expect(faults.map(brief)).toEqual(recover(XML).slice(1));
  });

  test("gets faults in the declaration too", () => {
    const cursor = new Cursor("\n<?xml version='1.0'?><a/>");
    const faults: XmlError[] = [];
    cursor.setErrorHandler((error) => faults.push(error));
    expect(rest(cursor)).toBe("<a /a");
    expect(faults.map(brief)).toEqual(["misplaced-declaration@2:1"]);
  });

  test("gets faults in what is skipped", () => {
    const cursor = new Cursor(XML);
    let count = 0;
    cursor.setErrorHandler(() => count++);
    cursor.enter();
    expect([cursor.next(), count]).toEqual([false, 3]);
  });

  test("stops the reading by throwing", () => {
    const cursor = new Cursor(XML);
    cursor.setErrorHandler((error) => {
      if (error.code !== "undefined-entity") throw error;
    });
    expect(thrownBy(() => rest(cursor)).code).toBe("unquoted-attribute");
  });

  test("may read other documents", () => {
    const cursor = new Cursor("<a><b/>&x;<c k='1'/>&y;<d/></a>");
    cursor.setErrorHandler(() => checkXml(`<other>${"<x y='z'/>".repeat(50)}</other>`));
    expect(canonical(cursor)).toBe('<a><b></b>&amp;x;<c k="1"></c>&amp;y;<d></d></a>');
  });
});

test("whatever the damage, recovery ends, with balanced elements", () => {
  for (let seed = 0; seed < 1000; seed++) {
    const random = new Random(seed);
    const xml = damage(generateDocument(random, { size: 300, doctype: false }), random, 10);
    const cursor = new Cursor(xml, { processBadDocument: true });
    const open: string[] = [];
    while (cursor.read()) {
      if (cursor.kind === "elementStart") open.push(cursor.name);
      else if (cursor.kind === "elementEnd") expect(cursor.name, `seed ${seed}`).toBe(open.pop());
    }
    expect(open, `seed ${seed}`).toEqual([]);
  }
});

import { describe, expect, test } from "vitest";
import { Cursor, checkXml, ScanError, XmlError, type XmlErrorCode } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { expectFault, label, thrownBy } from "./support/reading.js";

/** In each document, `^` marks where the error is to point. */
const FAULTS: Partial<Record<XmlErrorCode, string[]>> = {
  "invalid-character": [
    ...["<a>^\0</a>", "<a>\n\nesc^\x1b[0m</a>", "<a>^\ufffe</a>", "<a>é^\uffff</a>"],
    ...["<a k='^\x0b'/>", "<a><!--^\x0c--></a>", "<a><![CDATA[^\x01]]></a>", "<a><?p ^\x08?></a>"],
    ...["<a>^\ud800</a>", "<a>^\udc00\ud800</a>", "<a k='^\udfff'/>", "<a^\0/>", "<a/>^\0"],
  ],
  "malformed-declaration": [
    ...["^<?xml?><a/>", "^<?xml encoding='UTF-8'?><a/>", "<?xml version='^2.0'?><a/>"],
    "<?xml version='1.0' standalone='^true'?><a/>",
    "<?xml version='1.0' standalone='no' ^encoding='UTF-8'?><a/>",
    ...["<?xml version='1.0'^encoding='UTF-8'?><a/>", "<?xml version='1.0'^><a/>"],
  ],
  "misplaced-declaration": [
    ...[" \r\n^<?xml version='1.0'?><a/>", "<!--c-->^<?xml version='1.0'?><a/>"],
    ...["<a>^<?xml version='1.0'?></a>", "^<?XML version='1.0'?><a/>"],
  ],
  "unexpected-end": ["<^", "<a^", "<a k^", "<a k=^", "<a k='v^", "<a k='v' ^", "<a></a^"],
  "malformed-tag": [
    ...["<a>1 <^ 2</a>", "<^1a/>", "<^-a/>", "<^>", "<a^×/>", "<a ^/ >", "<a k='1'^j='2'/>"],
    ...["<a></^ a>", "<a></^>", "<a></a ^k='1'>", "<a><!^x></a>", "<a><!^[cdata[x]]></a>"],
    ...["<a ^<b/>", "<a k='1' ^'2'/>", "<a></a^/>"],
  ],
  "missing-attribute-value": ["<a k^/>", "<a k ^j='1'/>", "<a k^'1'/>"],
  "unquoted-attribute": ["<a k=^1/>", "<a k= ^v j='1'/>", "<a k=^“v”/>"],
  "duplicate-attribute": [
    ...["<a k='1' ^k='1'/>", "<a é='1' j='2'\n ^é='3'/>"],
    `<a${repeated(40, (index) => ` k${index}=''`)} ^k3=''/>`,
  ],
  "less-than-in-attribute": ["<a k='1^<2'/>", "<a k='open>^<b k='v'/></a>"],
  "mismatched-end-tag": [
    ...["<a>^</A>", "<a><b>^</a></b>", "<ab>^</a>", "<a>^</ab>", "<a/>^</a>", "^</a>"],
    ...["<a>\r<b/>\n<b/>\r\n\r\n<b>🌲^</c></a>", "<sixteen-letters-1>^</sixteen-letters-2>"],
    "<p:a xmlns:p='urn:x' xmlns:q='urn:x'>^</q:a>",
  ],
  "unclosed-element": ["<a>^", "<a><b></b>\ntext^"],
  "unclosed-comment": ["<a>^<!-- x -></a>", "<a/>^<!-->", "<a/>^<!--->"],
  "unclosed-cdata": ["<a>^<![CDATA[x]]</a>"],
  "unclosed-instruction": ["<a>^<?p x></a>"],
  "double-hyphen-in-comment": ["<a><!-- x ^-- y --></a>", "<a><!-- x ^---></a>"],
  "cdata-end-in-text": ["<a>^]]></a>", "<a>&amp;]^]]></a>"],
  "malformed-instruction": ["<a><?^ p?></a>", "<a><?^?></a>", "<a><?p^=1?></a>"],
  "missing-root": ["^", " \n^", "<?xml version='1.0'?><!--c-->^", "<!DOCTYPE a>^"],
  "multiple-roots": ["<a/>^<a/>", "<a>1</a>\n<!--c-->\n^<b>2</b>"],
  "text-outside-root": [
    ...["^x<a/>", "<a/>\n^x", "<a/>^&amp;", "<a/>^&#32;", "<a/>^<![CDATA[]]>", "^{}"],
    ...[" ^\ufeff<a/>", "<a/>^\ufeff", "^\u00a0<a/>"],
  ],
  "malformed-reference": [
    ...["<a>R^&D</a>", "<a>^& </a>", "<a>^&;</a>", "<a>^&amp</a>", "<a>^&#;</a>", "<a>^&#x;</a>"],
    ...["<a>^&#X41;</a>", "<a>^&#6a;</a>", "<a>^&#-1;</a>", "<a k='?x=1^&y=2'/>", "<a k='^&lt'/>"],
  ],
  "invalid-character-reference": [
    ...["<a>^&#0;</a>", "<a>^&#x1F;</a>", "<a>^&#xD83C;&#xDF32;</a>", "<a k='^&#xFFFE;'/>"],
    ...["<a>^&#x110000;</a>", "<a>^&#4294967361;</a>", "<a>^&#x10000000000000041;</a>"],
  ],
  "undefined-entity": ["<a>^&nbsp;</a>", "<a k='^&AMP;'/>", "<a>^&constructor;</a>"],
  "misplaced-doctype": [
    ...["<a/>^<!DOCTYPE a>", "<a>^<!DOCTYPE a></a>", "<!DOCTYPE a>^<!DOCTYPE a><a/>"],
  ],
};

describe.each(Object.entries(FAULTS))("%s", (code, documents) => {
  test.each(documents)("%j", (marked) => {
    expectFault(marked, code);
  });
});

test.each([
  ["<b>", "^\x02", "</b>", "invalid-character"],
  ["<b>", "^\uffff", "</b>", "invalid-character"],
  ["<b>", "^]]>", "</b>", "cdata-end-in-text"],
  ["<b k='", "^<", "'/>", "less-than-in-attribute"],
  ["<!--", "^--x", "-->", "double-hyphen-in-comment"],
])("in %s, %j is found at every place in a vector", (open, fault, close, code) => {
  for (let width = 0; width < 70; width++) {
    expectFault(`<a>${open}${"x".repeat(width)}${fault}${"y".repeat(170)}${close}</a>`, code);
  }
});

test("a fault far into a document has the right line and column", () => {
  const lines = `<r k="\n">${"Ünï 🌲\r\n\r\t\n".repeat(10)}</r>`.repeat(800);
  expectFault(`<a>${lines}${`<r>${"🌲é".repeat(20)}</r>`.repeat(1500)}^</b>`, "mismatched-end-tag");
});

test("a document that is cut short anywhere is refused", () => {
  const xml = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "v">]><a k="&e;"><![CDATA[x]]>&#65;<?p d?><!--c--></a>`;
  for (let end = 0; end < xml.length; end++) {
    const [fast, plain] = [true, false].map((simd) =>
      thrownBy(() => checkXml(xml.slice(0, end), { simd })),
    );
    expect(fast.message).toBe(plain.message);
    expect(fast.position.offset).toBeLessThanOrEqual(end);
  }
});

describe("XmlError", () => {
  test("has a code, a position, a cause and an excerpt", () => {
    const error = thrownBy(() =>
      checkXml("<menu>\n  <soup>hot</salad>\n</menu>", { file: "m.xml" }),
    );
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toBeInstanceOf(ScanError);
    expect(error).toMatchObject({ name: "XmlError", code: "mismatched-end-tag" });
    expect(error.position).toEqual({ line: 2, column: 12, offset: 18, file: "m.xml" });
    for (const part of ["soup", "salad", "m.xml, line 2, column 12"]) {
      expect(error.message).toContain(part);
    }
    expect(error.excerpt).toBe("  <soup>hot</salad>\n           ^");
  });

  test("stays short and printable, whatever the input", () => {
    const name = "n".repeat(100_000);
    for (const xml of [`<${name}>\x1b[2J</${name}>`, `<${name}></${name}x>`, `<a>&${name};</a>`]) {
      const { message, excerpt } = thrownBy(() => checkXml(xml));
      expect(message.length + excerpt.length).toBeLessThan(700);
      expect(message + excerpt).not.toContain("\x1b");
    }
  });

  test.each([true, false])("comes after the nodes before it, with simd %s", (simd) => {
    const cursor = new Cursor("<a><b/>t<c k/></a>", { simd });
    const seen: string[] = [];
    thrownBy(() => {
      while (cursor.read()) seen.push(label(cursor));
    });
    expect(seen).toEqual(["<a", "<b", "/b", '"t"']);
  });

  test.each(["<a><b></c><d/></b></a>", "<a><b k/><d/></a>", "<a><p:b/><d/></a>"])(
    "is final: reading %s again does not get past it",
    (xml) => {
      const cursor = new Cursor(xml);
      const drain = () => {
        while (cursor.read());
      };
      const { message } = thrownBy(drain);
      expect(thrownBy(drain).message).toBe(message);
    },
  );
});

import { describe, expect, test } from "vitest";
import { Cursor, checkXml } from "../src/index.js";
import { collect, cursorOn, expectFault, outline, read } from "./support/reading.js";

describe("text", () => {
  test.each([
    ["predefined entities", "&lt;&gt;&amp;&apos;&quot;", "<>&'\""],
    ["a reference is expanded once", "&amp;lt;&#38;#60;", "&lt;&#60;"],
    ["references in any spelling", "&#0000000000109;&#x6d;&#x006D;&#x1d11e;&#119070;", "mmm𝄞𝄞"],
    ["references to C1 controls name those", "&#128;&#x9F;", "\x80\x9f"],
    ["the edges of the allowed ranges", "&#xD7FF;&#xE000;&#x10FFFF;", "\ud7ff\ue000\u{10ffff}"],
    ["line ends become LF", "1\r2\r\n3\n\r4\r\r\n", "1\n2\n3\n\n4\n\n"],
    ["a referenced CR is data", "&#13;\n&#xd;&#xa;\r&#10;", "\r\n\r\n\n\n"],
    ["NEL and LS are not line ends", "\x85\u2028", "\x85\u2028"],
    ["every length of UTF-8", "aß中𝄞\ufffd\ufeff", "aß中𝄞\ufffd\ufeff"],
    ["brackets that end no section", "]] > ]> ]]&gt; ]]]", "]] > ]> ]]> ]]]"],
    ["digits keep their spelling", " 0071 1e3 0xFF 18446744073709551617", null],
    ["blanks are kept", "\n\t  \n", null],
  ])("%s", (_, source, value) => {
    expect(outline(`<t>${source}</t>`)).toBe(`<t "${value ?? source}" /t`);
  });

  test("a run is one node, however long", () => {
    const text = "long & winding\n".repeat(20_000);
    expect(outline(`<t>${text.replaceAll("&", "&amp;")}</t>`)).toBe(`<t "${text}" /t`);
  });

  test("indentation of every width is given back as written", () => {
    const indents = Array.from(
      { length: 300 },
      (_, width) => `\n${" \t"[width % 2].repeat(width)}`,
    );
    const xml = `<t>${indents.join("<i/>")}<i/>\n \t<i/>\r\n  </t>`;
    expect(outline(xml)).toBe(`<t "${[...indents, "\n \t", "\n  "].join('" <i /i "')}" /t`);
  });

  test("blanks outside the root are not nodes", () => {
    expect(outline("\n <!--a-->\r\n<r/>\t<?p?>\n")).toBe("!a <r /r ?p");
  });
});

describe("attribute values", () => {
  test.each([
    ["'\t1\n2\r3\r\n4  '", " 1 2 3 4  "],
    ["'&#9;&#xA;&#xD;&#32;'", "\t\n\r "],
    [`"a > b, '/>' ]]>"`, "a > b, '/>' ]]>"],
    [`'"&apos;&lt;'`, `"'<`],
    ["'007'", "007"],
    ["''", ""],
  ])("%j", (source, value) => {
    const xml = `<t k\n=\t${source} />`;
    expect(outline(xml)).toBe("<t /t");
    expect(cursorOn("<t", xml).attribute("k")).toBe(value);
  });
});

describe("markup", () => {
  test("openers and closers inside one another are data", () => {
    const xml = "<t><?p <!-- ? > ?><![CDATA[<?x?>--]]]]><!--<![CDATA[ -> &-->z</t>";
    expect(outline(xml)).toBe('<t ?p "<?x?>--]]" !<![CDATA[ -> & "z" /t');
    expect(cursorOn("?p", xml).content).toBe("<!-- ? > ");
  });

  test("empty sections, comments and instructions", () => {
    const xml = "<t><![CDATA[]]><![CDATA[&#1; <b>]]><!----><?p?></t>";
    expect(outline(xml, { conflateCDATA: false })).toBe("<t [] [&#1; <b>] ! ?p /t");
  });

  test("line ends are normalised in sections, comments and instructions", () => {
    const xml = "<t><![CDATA[1\r\n2\r]]><!--3\r\n--><?p 4\r5?></t>";
    expect(read(xml)).toBe("<t>1&#10;2&#10;<?p 4\n5?></t>");
    expect(outline(xml)).toContain("!3\n ");
  });

  test.each([
    ...["__proto__", "valueOf", "prototype", "xmlfoo", "a-1.b_", "ñ·\u0300", "日本", "𐐀𐐀"],
    "n".repeat(5000),
  ])("name %# is an ordinary name", (name) => {
    const xml = `<${name} ${name}="v"><?${name} d?></${name}>`;
    expect(read(xml)).toBe(xml);
  });
});

describe("conflateCDATA", () => {
  const kinds = (conflateCDATA?: boolean) =>
    collect(new Cursor("<t>a<![CDATA[b]]></t>", { conflateCDATA }), (node) => [
      node.kind,
      node.isCDATA,
    ]).slice(1, 3);

  test("reports a section as text by default", () => {
    expect(kinds()).toEqual([
      ["text", false],
      ["text", true],
    ]);
  });

  test("can be switched off", () => {
    expect(kinds(false)[1]).toEqual(["cdata", true]);
  });
});

describe("skipBlankText", () => {
  const options = { skipBlankText: true };

  test("leaves out text that is only XML blanks", () => {
    expect(outline("<a>\n  <b> x </b>\r\n\t<c>\u00a0</c> </a>", options)).toBe(
      '<a <b " x " /b <c "\u00a0" /c /a',
    );
  });

  test("keeps it under xml:space, as far as that reaches", () => {
    const xml =
      "<a> <b xml:space='preserve'> <c> </c><d xml:space='default'> </d> </b> <e> </e></a>";
    expect(outline(xml, options)).toBe('<a <b " " <c " " /c <d /d " " /b <e /e /a');
  });

  test("obeys xml:space from the DTD, and without namespaces", () => {
    const dtd = "<!DOCTYPE a [<!ATTLIST b xml:space (preserve) #FIXED 'preserve'>]>";
    expect(outline(`${dtd}<a> <b> </b></a>`, options)).toBe('doctype <a <b " " /b /a');
    const bare = { ...options, namespaces: false };
    expect(outline("<a xml:space='preserve'> </a>", bare)).toBe('<a " " /a');
  });

  test("makes an element of blanks an empty one", () => {
    expect(cursorOn("<a", "<a>\n</a>", options).enter()).toBe(false);
  });
});

describe("fragment", () => {
  const options = { fragment: true };

  test.each([
    ["", ""],
    ["only &amp; text", '"only & text"'],
    ["a<b/> <b>c</b><![CDATA[d]]>\n", '"a" <b /b " " <b "c" /b "d" "\n"'],
    ["<?xml version='1.0'?><a/><a/>", "<a /a <a /a"],
  ])("reads %j", (xml, nodes) => {
    expect(outline(xml, options)).toBe(nodes);
  });

  test("checks everything else", () => {
    expectFault("<a/>^</a>", "mismatched-end-tag", options);
    expectFault("<a/> ^& ", "malformed-reference", options);
    expectFault("<a xmlns:p='urn:p'/><^p:b/>", "unbound-prefix", options);
    expect(() => checkXml("<a/><b>", options)).toThrow(/"b"|<b>/);
  });
});

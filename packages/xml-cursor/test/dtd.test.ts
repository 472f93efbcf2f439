import { libxmlCanonical } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { cursorOn, expectFault, outline, read } from "./support/reading.js";

describe("docType", () => {
  test("is there once it has been passed", () => {
    const cursor = new Cursor("<!--c--><!DOCTYPE book><book/>");
    const names = [cursor.docType?.name];
    while (cursor.read()) names.push(cursor.docType?.name);
    expect(names).toEqual([undefined, undefined, "book", "book", "book"]);
    expect(cursor.docType).toMatchObject({ publicId: null, systemId: null, internalSubset: null });
  });

  test("shows what was declared", () => {
    const subset = `
      <!ENTITY inner "a&#38;#38;&outer;">
      <!ENTITY outer PUBLIC "-//x" "o.xml">
      <!ENTITY logo SYSTEM "l.png" NDATA png>
      <!ENTITY % hidden "">
      <?first one?>
      <!NOTATION png PUBLIC "image/png">
      <!ATTLIST a id ID #REQUIRED size (s|m) " m ">
      <?second?>`;
    const xml = `<!DOCTYPE a PUBLIC " -//A\n B " 'a".dtd' [${subset}]><a/>`;
    const absent = { value: null, publicId: null, systemId: null, notationName: null };
    expect(cursorOn("<a", xml).docType).toEqual({
      name: "a",
      publicId: "-//A B",
      systemId: 'a".dtd',
      internalSubset: subset,
      entities: new Map([
        ["inner", { ...absent, name: "inner", value: "a&#38;&outer;" }],
        ["outer", { ...absent, name: "outer", publicId: "-//x", systemId: "o.xml" }],
        ["logo", { ...absent, name: "logo", systemId: "l.png", notationName: "png" }],
      ]),
      notations: new Map([["png", { name: "png", publicId: "image/png", systemId: null }]]),
      attributeDefaults: new Map([
        [
          "a",
          new Map([
            ["id", { name: "id", type: "ID", value: null }],
            ["size", { name: "size", type: "ENUMERATION", value: "m" }],
          ]),
        ],
      ]),
      processingInstructions: [
        { target: "first", data: "one" },
        { target: "second", data: "" },
      ],
    });
  });
});

test.each([
  "<!DOCTYPE svg>",
  "<!DOCTYPE a[]>",
  "<!DOCTYPE a SYSTEM 'odd]>.dtd' >",
  `<!DOCTYPE a [<!-- don't ]> "stop --><?p ]>' ?><!ENTITY e ']>"'>] >`,
  "<!DOCTYPE a [<!ELEMENT a ( b? , ( c | d )+ )*><!ELEMENT b ( #PCDATA | c )*><!ELEMENT c EMPTY>]>",
  "<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ATTLIST a><!ATTLIST a n NOTATION ( x | y ) #IMPLIED>]>",
])("%s is a doctype", (doctype) => {
  expect(outline(`${doctype}<a>t</a>`)).toBe('doctype <a "t" /a');
});

describe("attribute declarations", () => {
  test.each([
    ["a default is supplied", "k CDATA 'd' f CDATA #FIXED 'x'", "", ' f="x" k="d"'],
    ["the tag wins", "k CDATA 'd'", "k=''", ' k=""'],
    [
      "the first declaration binds",
      "k CDATA '1' k CDATA '2'><!ATTLIST a k CDATA '3'",
      "",
      ' k="1"',
    ],
    ["nothing is validated", "k CDATA #REQUIRED f CDATA #FIXED 'x'", "f='y'", ' f="y"'],
    ["a default is normalised", "k CDATA ' &lt;\n&#10;'", "", ' k=" &lt; &#10;"'],
    ["tokens lose extra spaces", "k NMTOKENS #IMPLIED", "k=' x \n y ' j=' z '", ' j=" z " k="x y"'],
    ["but not referenced tabs", "k ID #IMPLIED", "k='&#32;x&#9; '", ' k="x&#9;"'],
    ["nor other spaces", "k ID #IMPLIED", "k='\u00a0x\u00a0'", ' k="\u00a0x\u00a0"'],
  ])("%s", (_, definitions, written, expected) => {
    const xml = `<!DOCTYPE a [<!ATTLIST a ${definitions}>]><a ${written}><b/></a>`;
    expect(read(xml)).toBe(`<a${expected}><b></b></a>`);
    expect(read(xml)).toBe(libxmlCanonical(xml));
  });

  test("each element gets its own defaults", () => {
    const dtd = "<!DOCTYPE a [<!ATTLIST b x CDATA '1'><!ATTLIST c y CDATA '2'>]>";
    expect(read(`${dtd}<a><b/><c/><b x='3'/><b/></a>`)).toBe(
      '<a><b x="1"></b><c y="2"></c><b x="3"></b><b x="1"></b></a>',
    );
  });

  test("one document's declarations do not reach the next", () => {
    read("<!DOCTYPE a [<!ATTLIST a k ID 'd'>]><a/>");
    expect(read("<a><a k=' v '/></a>")).toBe('<a><a k=" v "></a></a>');
  });
});

describe("parameter entities", () => {
  test("hold declarations", () => {
    const subset = `<!ENTITY % p "<!ENTITY e 'v'>"><!ENTITY % q '&#37;p;'>%q;`;
    expect(read(`<!DOCTYPE a [${subset}]><a>&e;</a>`)).toBe("<a>v</a>");
  });

  test("are apart from general entities, and mean nothing in content", () => {
    const xml = "<!DOCTYPE a [<!ENTITY % e 'p'><!ENTITY e 'g'>]><a k='%e;'>&e;%e;</a>";
    expect(read(xml)).toBe('<a k="%e;">g%e;</a>');
  });

  test("one that is not read hides later declarations, unless the document stands alone", () => {
    const subset = "<!ATTLIST a i CDATA '1'><!ENTITY % p SYSTEM 'p'>%p;<!ATTLIST a j CDATA '2'>";
    const xml = `<!DOCTYPE a [${subset}]><a/>`;
    const options = { unresolvedEntities: "skip" } as const;
    expect(read(xml, options)).toBe('<a i="1"></a>');
    const standalone = "<?xml version='1.0' standalone='yes'?>";
    expect(read(standalone + xml, options)).toBe('<a i="1" j="2"></a>');
  });
});

test.each([
  ...["^a>", " ^>", " a ^system 'x'>", " a SYSTEM^>", " a PUBLIC 'p'^>", " a PUBLIC 'p^{' 's'>"],
  ...[" a [^text]>", " a [<!^element a ANY>]>", " a [<!ELEMENT a ^any>]>", " a []^x>"],
  ...[" a [<!ELEMENT a (b,c^|d)>]>", " a [<!ELEMENT a (^)>]>", " a [<!ELEMENT a (#PCDATA|b^)>]>"],
  ...[" a [<!ATTLIST a k ^TEXT #IMPLIED>]>", " a [<!ATTLIST a k CDATA^>]>", " a [<!ENTITY e ^v>]>"],
  ...[" a [<!ENTITY % e SYSTEM 's' ^NDATA n>]>", " a [<!NOTATION n^>]>", " a [^<![INCLUDE[]]>]>"],
  ...[" a [<!ENTITY % p 'ANY'><!ELEMENT a ^%p;>]>", " a [<!ENTITY % p ''><!ENTITY e '^%p;'>]>"],
])("<!DOCTYPE%s is malformed", (tail) => {
  expectFault(`<!DOCTYPE${tail}<a/>`, "malformed-doctype");
});

test.each([
  ["<!ENTITY e '^&'>", "malformed-reference"],
  ["<!ENTITY e '^&#1;'>", "invalid-character-reference"],
  ["<!ENTITY e '^\x01'>", "invalid-character"],
  ["<!-- ^-- -->", "double-hyphen-in-comment"],
  ["<!ATTLIST a k CDATA '^<'>", "less-than-in-attribute"],
  ["<!ATTLIST a k CDATA '^&late;'><!ENTITY late ''>", "undefined-entity"],
  ["<!ENTITY % p '&#37;p;'>^%p;", "recursive-entity"],
  ["<!ENTITY % p '<!ELEMENT a'>^%p; ANY>", "malformed-doctype"],
])("%j is refused even though nothing uses it", (subset, code) => {
  expectFault(`<!DOCTYPE a [\n${subset}]><a/>`, code);
});

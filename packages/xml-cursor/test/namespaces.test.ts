import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { collect, cursorOn, expectFault, outline, read, refusal } from "./support/reading.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";

/** Each tag's local name and namespace. */
function expandedNames(xml: string): string {
  outline(xml);
  return collect(new Cursor(xml), (node) => node.kind.startsWith("element") && node.namespaceURI)
    .filter((uri) => uri !== false)
    .map(String)
    .join(" ");
}

test.each([
  ["no declaration", "<a/>", "null null"],
  ["a default is inherited", "<a xmlns='u'><b/></a>", "u u u u"],
  ["a default is undeclared", "<a xmlns='u'><b xmlns=''/><b/></a>", "u null null u u u"],
  ["a prefix is rebound", "<p:a xmlns:p='u'><p:a xmlns:p='v'/><p:a/></p:a>", "u v v u u u"],
  ["a sibling's scope has ended", "<a><b xmlns='u'></b><b/></a>", "null u u null null null"],
  ["a URI is a normalised value", "<a xmlns='&#117;&amp;'/>", "u& u&"],
  ["xml needs no declaration", "<xml:a/>", `${XML} ${XML}`],
  ["xml may be declared", `<xml:a xmlns:xml='${XML}'/>`, `${XML} ${XML}`],
  ["any name is a prefix", "<__proto__:a xmlns:__proto__='u'/>", "u u"],
  [
    "the DTD declares",
    "<!DOCTYPE a [<!ATTLIST a xmlns CDATA 'u' xmlns:p CDATA 'v'>]><a><p:b/></a>",
    "u v v u",
  ],
  ["the tag overrides the DTD", "<!DOCTYPE a [<!ATTLIST a xmlns CDATA 'u'>]><a xmlns='v'/>", "v v"],
  [
    "an entity takes the scope of its reference",
    "<!DOCTYPE a [<!ENTITY e '<p:b/>'>]><a xmlns:p='u'>&e;<c xmlns:p='v'>&e;</c></a>",
    "null u u null v v null null",
  ],
])("%s", (_, xml, uris) => {
  expect(expandedNames(xml)).toBe(uris);
});

test("a declaration covers its whole tag, and a default does not cover attributes", () => {
  const xml = "<s:a s:k='1' k='2' xml:id='3' xmlns='urn:s' xmlns:s='urn:s'/>";
  expect(outline(xml)).toBe("<s:a /s:a");
  const uris = cursorOn("<s:a", xml)
    .attributes()
    .map(({ namespaceURI }) => namespaceURI);
  expect(uris).toEqual(["urn:s", null, XML, XMLNS, XMLNS]);
});

test("the bindings in scope can be looked up", () => {
  const xml = "<a xmlns='u' xmlns:p='v'><x xmlns:r='gone'/><b xmlns:p='w' xmlns:q='x'>t</b></a>";
  for (const wanted of ["<b", '"t"', "/b"]) {
    const cursor = cursorOn(wanted, xml);
    expect(Object.fromEntries(cursor.namespacesInScope())).toEqual({ "": "u", p: "w", q: "x" });
    const found = ["", "p", "xml", "r"].map((prefix) => cursor.lookupNamespaceURI(prefix));
    expect(found).toEqual(["u", "w", XML, null]);
  }
});

test("an undeclared default is not in scope", () => {
  const cursor = cursorOn("<b", "<a xmlns='u'><b xmlns=''/></a>");
  expect([cursor.lookupNamespaceURI(""), cursor.namespacesInScope().size]).toEqual([null, 0]);
});

test("thousands of prefixes are each resolved", () => {
  const xml = `<a${repeated(5000, (id) => ` p${id}:k='${id}' xmlns:p${id}='urn:${id}'`)}/>`;
  const cursor = cursorOn("<a", xml);
  expect([0, 77, 4999].map((id) => cursor.attributeNS(`urn:${id}`, "k"))).toEqual([
    "0",
    "77",
    "4999",
  ]);
});

const FAULTS = {
  "unbound-prefix": [
    ...["<^p:a/>", "<a ^p:k='1'/>", "<a><b xmlns:p='u'/>\n<^p:c/></a>", "<^constructor:a/>"],
    "<!DOCTYPE a [<!ATTLIST a p:k CDATA 'v'>]>^<a/>",
  ],
  "invalid-qualified-name": [
    ...["<^:a/>", "<^a:/>", "<^p:b:c xmlns:p='u'/>", "<^p:1 xmlns:p='u'/>", "<a\n^xmlns:='u'/>"],
    ...["<a ^:k='1'/>", "<a><?^p:i?></a>", "<!DOCTYPE a [<!ENTITY ^p:e ''>]><a/>"],
  ],
  "invalid-namespace-declaration": [
    ...[
      "<a ^xmlns:p=''/>",
      "<a ^xmlns:xml='u'/>",
      `<a ^xmlns:p='${XML}'/>`,
      `<a ^xmlns='${XML}'/>`,
    ],
    ...[`<a ^xmlns:xmlns='${XMLNS}'/>`, `<a ^xmlns:p='${XMLNS}'/>`, `<a ^xmlns='${XMLNS}'/>`],
  ],
  "duplicate-attribute": [
    "<a xmlns:p='u' xmlns:q='u' p:k='1' ^q:k='2'/>",
    `<a xmlns:p='u' xmlns:q='u'${repeated(40, (id) => ` p:k${id}=''`)} ^q:k7=''/>`,
  ],
};

describe.each(Object.entries(FAULTS))("%s", (code, documents) => {
  test.each(documents)("%j", (marked) => {
    expectFault(marked, code);
    expect(read(marked.replace("^", ""), { namespaces: false })).not.toBe("");
  });
});

test("an element cannot have the prefix xmlns", () => {
  expect(refusal("<xmlns:a/>").message).toContain("xmlns");
});

test("with namespaces off, a colon is part of the name", () => {
  const cursor = cursorOn("<p:a", "<p:a xmlns:p='u' p:k='1'/>", { namespaces: false });
  expect([cursor.prefix, cursor.localName, cursor.namespaceURI]).toEqual(["", "p:a", null]);
  expect(cursor.attributes()[1]).toMatchObject({
    prefix: "",
    localName: "p:k",
    namespaceURI: null,
  });
});

import { expect, test } from "vitest";
import { Writer } from "../src/index.js";
import { codeOf } from "./support.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";

test.each([
  [
    '<a xmlns="u"><b><c xmlns=""',
    (w) => w.startElementNS("u", "a").startElementNS("u", "b").startElementNS(null, "c"),
  ],
  ['<a xmlns="u"><b', (w) => w.startElementNS("u", "a").startElement("b")],
  [
    '<p:a xmlns:p="u"><p:b xmlns:p="v"',
    (w) => w.startElementNS("u", "p:a").startElementNS("v", "p:b"),
  ],
  [
    '<a xmlns:p="u" p:b=""><p:c',
    (w) =>
      w
        .startElement("a")
        .writeAttribute("xmlns:p", "u")
        .writeAttribute("p:b", "")
        .startElement("p:c"),
  ],
  ['<p:a xmlns:p="u"', (w) => w.startElementNS("u", "p:a").writeAttribute("xmlns:p", "u")],
  ['<a xmlns="u"', (w) => w.startElement("a").writeAttributeNS(XMLNS, "xmlns", "u")],
  [
    '<a xmlns:p="u" p:b="" p:c=""',
    (w) => w.startElement("a").writeAttributeNS("u", "p:b", "").writeAttributeNS("u", "c", ""),
  ],
  [
    '<a xmlns="u" xmlns:ns1="u" ns1:b=""',
    (w) => w.startElementNS("u", "a").writeAttributeNS("u", "b", ""),
  ],
  [
    '<p:a xmlns:p="u" xmlns:ns1="v" ns1:b=""',
    (w) => w.startElementNS("u", "p:a").writeAttributeNS("v", "p:b", ""),
  ],
  [
    '<p:a xmlns:p="u"><p:b xmlns:ns1="v" ns1:c=""',
    (w) => w.startElementNS("u", "p:a").startElement("p:b").writeAttributeNS("v", "p:c", ""),
  ],
  [
    '<a xmlns:p="u"><b xmlns:p="v" xmlns:ns1="u" ns1:c=""',
    (w) =>
      w
        .startElement("a")
        .writeAttribute("xmlns:p", "u")
        .startElement("b")
        .writeAttribute("xmlns:p", "v")
        .writeAttributeNS("u", "c", ""),
  ],
  [
    '<a xml:lang="en" xml:id="i"',
    (w) => w.startElement("a").writeAttribute("xml:lang", "en").writeAttributeNS(XML, "id", "i"),
  ],
  [
    '<a><p:b xmlns:p="u"/><p:b xmlns:p="u"',
    (w) => w.startElement("a").startElementNS("u", "p:b").closeElement().startElementNS("u", "p:b"),
  ],
])("%s", (expected, build) => {
  expect(build(new Writer()).toString()).toBe(expected);
});

test.each([
  ["unbound-prefix", (w) => w.startElement("z:a")],
  ["unbound-prefix", (w) => w.writeAttribute("z:a", "")],
  ["invalid-namespace-declaration", (w) => w.startElementNS(null, "z:a")],
  ["invalid-namespace-declaration", (w) => w.startElementNS("u", "xml:a")],
  ["invalid-namespace-declaration", (w) => w.startElementNS(XMLNS, "xmlns:a")],
  ["invalid-namespace-declaration", (w) => w.writeAttributeNS("", "z:a", "")],
  ["invalid-namespace-declaration", (w) => w.writeAttributeNS("u", "xmlns:z", "u")],
  ["invalid-namespace-declaration", (w) => w.writeAttribute("xmlns:z", "")],
  ["invalid-namespace-declaration", (w) => w.writeAttribute("xmlns:z", XML)],
  ["invalid-namespace-declaration", (w) => w.writeAttribute("xmlns", XMLNS)],
  ["namespace-conflict", (w) => w.writeAttribute("xmlns", "v")],
  ["namespace-conflict", (w) => w.writeAttribute("xmlns:p", "v")],
  ["duplicate-attribute", (w) => w.writeAttribute("q:c", "")],
  ["duplicate-attribute", (w) => w.writeAttributeNS("u", "z:c", "")],
  ["invalid-character", (w) => w.writeAttributeNS("v", "z:d", "\0")],
])("%s (case %#) writes nothing", (code, misuse) => {
  const writer = new Writer().startElementNS("u", "a");
  writer.writeAttribute("xmlns:p", "u").writeAttribute("xmlns:q", "u");
  writer.startElementNS("u", "b").writeAttribute("p:c", "");
  const before = writer.toString();
  expect(codeOf(() => misuse(writer))).toBe(code);
  expect(writer.toString()).toBe(before);
});

test("a repeat under another prefix is found among many attributes", () => {
  const writer = new Writer().startElement("a");
  for (let index = 0; index < 50_000; index++) writer.writeAttributeNS(`u${index}`, "b", "");
  for (const uri of ["u0", "u8", "u49999"]) {
    expect(codeOf(() => writer.writeAttributeNS(uri, "z:b", ""))).toBe("duplicate-attribute");
  }
});

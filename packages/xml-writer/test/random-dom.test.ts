import { Random } from "@scan/testkit";
import { parseDocument } from "@scan/xml-dom";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { serialize, Writer, WriterError, writeDOM } from "../src/index.js";
import { codeOf } from "./support.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";
const NAMES =
  "a b c p:a q:a p:b q:b ns1:a a:b:c :a xml:lang xml xmlns xmlns:p xmlns:q xmlns:xml xmlns:xmlns".split(
    " ",
  );
const URIS = ["u", "u", "u", "v", "", XML, XMLNS];
const TEXTS = [
  "t",
  "t",
  "",
  " ",
  "]]",
  ">",
  "]]>",
  "--",
  "-",
  "?>",
  "\r",
  "\x1b",
  "\x85",
  "\ud83d",
  "<&\"'",
];
const SOURCES = [
  "<r/>",
  '<r xmlns="u" xmlns:p="u" xmlns:q="u"><p:a p:a="1"/></r>',
  '<?xml version="1.1"?><r xmlns:p="u"><a xmlns:p=""/></r>',
  '<!DOCTYPE r [<!ATTLIST b p:a CDATA "1"><!ATTLIST c xmlns CDATA "v" xmlns:q CDATA "u">]><r><a xmlns:p="u"><b/></a><c/></r>',
];

function mutate(random, document, elements) {
  const target = random.pick(elements);
  const [name, uri, text] = [random.pick(NAMES), random.pick(URIS), random.pick(TEXTS)];
  const value = name.startsWith("xmlns") ? random.pick(URIS) : text;
  const add = (element) => elements.push(target.appendChild(element));
  random.pick([
    () => add(document.createElement(name)),
    () => add(document.createElementNS(uri, name)),
    () => add(random.pick(elements)),
    () => target.setAttribute(name, value),
    () => target.setAttributeNS(uri, name, value),
    () => target.removeAttribute(name),
    () => target.append(text),
    () => target.append(document.createCDATASection(text)),
    () => target.append(document.createComment(text)),
    () => target.append(document.createProcessingInstruction(name, text)),
    () => document.prepend(document.implementation.createDocumentType(name, text, text)),
  ])();
}

/** Checks that `read` has all that `element` does. A name in no namespace may have gained one. */
function expectSame(read, element) {
  expect(read.textContent).toBe(element.textContent);
  if (element.namespaceURI === null) expect(read.tagName).toBe(element.tagName);
  else
    expect([read.namespaceURI, read.localName]).toEqual([element.namespaceURI, element.localName]);
  for (const { name, namespaceURI, localName, value } of element.attributes) {
    if (/^xmlns(?::|$)/.test(name)) continue;
    expect(
      namespaceURI ? read.getAttributeNS(namespaceURI, localName) : read.getAttribute(name),
    ).toBe(value);
  }
  expect(read.children.length).toBe(element.children.length);
  for (const [index, child] of [...element.children].entries())
    expectSame(read.children[index], child);
}

test("whatever is written of a random tree reads back", () => {
  const counts = { written: 0, refused: 0 };
  for (let seed = 1; seed <= 4000; seed++) {
    const random = new Random(seed);
    const document = parseDocument(random.pick(SOURCES), { lossless: random.chance(0.2) });
    const elements = [...document.getElementsByTagName("*")];
    for (let step = random.int(1, 8); step > 0; step--) {
      try {
        mutate(random, document, elements);
      } catch (error) {
        if (!(error instanceof DOMException)) throw error;
      }
    }
    const node = random.chance(0.7) ? document : random.pick(elements);
    let xml: string;
    try {
      xml = serialize(node);
    } catch (error) {
      if (!(error instanceof WriterError)) throw error;
      counts.refused++;
      continue;
    }
    counts.written++;
    try {
      expectSame(parseDocument(xml).documentElement, node.documentElement ?? node);
      // This parser knows nothing of a DTD's defaults.
      if (!xml.includes("<!ATTLIST")) new SaxesParser({ xmlns: true }).write(xml).close();
    } catch (error) {
      throw new Error(`seed ${seed}${document.source?.lossless ? ", lossless" : ""}: ${xml}`, {
        cause: error,
      });
    }
  }
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(800);
});

test.each([
  [
    (root) => root.append(root.ownerDocument.createProcessingInstruction("a:b", "x")),
    "invalid-name",
  ],
  [(root) => root.setAttribute("q:x", "2"), "duplicate-attribute"],
  [(root) => root.setAttribute("z:x", "2"), "unbound-prefix"],
  [(root) => root.setAttribute("xmlns:z", ""), "invalid-namespace-declaration"],
  [(root) => root.append(root.ownerDocument.createElement("z:a")), "unbound-prefix"],
  [(root) => root.append(root.ownerDocument.createElement("a:b:c")), "invalid-name"],
])("what the parser would refuse is an error (case %#)", (change, code) => {
  const document = parseDocument('<a xmlns:p="u" xmlns:q="u" p:x="1"/>');
  change(document.documentElement);
  expect(codeOf(() => serialize(document))).toBe(code);
  expect(codeOf(() => writeDOM(new Writer(), document))).toBe(code);
  expect(codeOf(() => serialize(document, { namespaces: false }))).toBe("no error");
});

test("a default of the DTD needs its prefix too", () => {
  const writer = new Writer()
    .startDoctype({ name: "a" })
    .writeDeclaration('<!ATTLIST a p:b CDATA "1">');
  writer.closeDoctype().startElement("a");
  expect(codeOf(() => writer.writeText("t"))).toBe("unbound-prefix");
  const xml = `${writer.writeAttribute("xmlns:p", "u").closeElement().end()}`;
  expect(parseDocument(xml).documentElement.getAttributeNS("u", "b")).toBe("1");
});

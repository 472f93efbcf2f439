import { CanonicalWriter, generateDocument, oracleCanonical, Random, utf8 } from "@scan/testkit";
import { insertElement, insertXml, parseDocument, removeWithLine } from "@scan/xml-dom";
import { expect, test } from "vitest";
import { serialize, serializeBytes } from "../src/index.js";

const TEXTS = ["", "x", " ", "\n", "\r", "\t", "]", "]]", ">", "&<", "'\"", "é€", "😀"];
const URIS = ["urn:a", "urn:b"];

function nodesOf(root) {
  const iterator = (root.ownerDocument ?? root).createNodeIterator(root);
  const nodes = [];
  for (let node = iterator.nextNode(); node; node = iterator.nextNode()) nodes.push(node);
  return nodes;
}

/** The tree with adjacent texts joined, and without the declarations, which the writer may add. */
function describeTree(document) {
  const copy = document.cloneNode(true);
  copy.normalize();
  return nodesOf(copy).map((node) => {
    const attributes = [...(node.attributes ?? [])]
      .filter(({ name }) => !name.startsWith("xmlns"))
      .map(({ namespaceURI, localName, value }) => [namespaceURI, localName, value].join("|"));
    const { nodeName, namespaceURI, nodeValue, childNodes } = node;
    return JSON.stringify([
      nodeName,
      namespaceURI,
      nodeValue,
      childNodes.length,
      attributes.sort(),
    ]);
  });
}

function change(document, random) {
  const root = document.documentElement;
  const nodes = nodesOf(root);
  const text = () => random.list(0, 3, () => random.pick(TEXTS)).join("");
  const element = random.pick(nodes.filter((node) => node.nodeType === 1));
  const child = nodes.length > 1 ? random.pick(nodes.slice(1)) : undefined;
  const texts = nodes.filter((node) => node.nodeType === 3 && !/[\ud800-\udfff]/.test(node.data));
  const run = texts.length > 0 ? random.pick(texts) : undefined;
  const attr = element.attributes[random.int(0, element.attributes.length)];
  const place = element.childNodes[random.int(0, element.childNodes.length)] ?? null;
  const offset = random.int(0, run?.length ?? 0);
  random.pick([
    () => element.setAttribute("added", text()),
    () => element.setAttributeNS(random.pick(URIS), "p:added", text()),
    () => attr && !attr.name.startsWith("xml") && Reflect.set(attr, "value", `${attr.value}x`),
    () => attr && element.removeAttributeNode(attr),
    () => Reflect.set(element, "textContent", text()),
    () => element.insertBefore(document.createTextNode(text()), place),
    () => element.insertBefore(document.createComment("new\ncomment"), place),
    () => element.insertBefore(document.createCDATASection("<\n"), place),
    () => element.insertBefore(document.createElementNS(random.pick(URIS), "added"), place),
    () => child && !child.contains(element) && element.insertBefore(child, place),
    () => child && element.insertBefore(child.cloneNode(true), place),
    () => child?.remove(),
    () => child && removeWithLine(child),
    () => run?.replaceData(offset, random.int(0, 3), text()),
    () => run?.replaceData(offset, random.int(0, 3), text()),
    () => run?.splitText(offset),
    () => element.normalize(),
    () => insertElement(element, "added", { before: place, text: text() }),
    () => insertXml(element, "<added a='1'><b/></added><!--c-->", { after: place }),
    () => root[random.pick(["before", "after"])](document.createComment("outside")),
    () => root.previousSibling?.remove(),
  ])();
}

function canonicalOf(node, writer = new CanonicalWriter()) {
  const pairs = Array.from(node.attributes ?? [], ({ name, value }) => [name, value]);
  if (node.nodeType === 1) writer.start(node.tagName, pairs);
  if (node.nodeType === 3 || node.nodeType === 4) writer.text(node.data);
  if (node.nodeType === 7) writer.instruction(node.target, node.data);
  for (const { target, data } of node.processingInstructions ?? [])
    writer.instruction(target, data);
  for (const child of node.childNodes) canonicalOf(child, writer);
  if (node.nodeType === 1) writer.end(node.tagName);
  return writer.toString();
}

test("after random changes, the output reads back as the changed tree", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { size: random.int(20, 600), doctype: seed % 2 === 0 });
    const document = parseDocument(seed % 3 === 0 ? xml : utf8(xml), { lossless: true });
    expect(serialize(document), `seed ${seed}`).toBe(xml);
    for (let count = random.int(1, 6); count > 0; count--) change(document, random);
    const output = serialize(document);
    const reread = parseDocument(output);
    expect(describeTree(reread), `seed ${seed}`).toEqual(describeTree(document));
    if (seed % 5 === 0) expect(oracleCanonical(output), `seed ${seed}`).toBe(canonicalOf(reread));
    expect(parseDocument(serializeBytes(document)).isEqualNode(reread), `seed ${seed}`).toBe(true);
  }
});

test("changes that change nothing leave the source as it is", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { size: random.int(20, 600), doctype: seed % 2 === 0 });
    const options = { lossless: true, skipBlankText: seed % 5 === 0 };
    const document = parseDocument(xml, options);
    for (const node of nodesOf(document)) {
      // An entity's markup that has been touched is written out.
      if (node.nodeType === 1 && xml.includes("<!ENTITY m")) continue;
      if (node.nodeType === 1) node.appendChild(document.createComment("")).remove();
    }
    document.documentElement.appendChild(document.createComment("")).remove();
    expect(serialize(document), `seed ${seed}`).toBe(xml);
  }
});

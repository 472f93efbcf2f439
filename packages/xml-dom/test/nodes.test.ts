import { describe, expect, test } from "vitest";
import {
  Comment,
  DOMImplementation,
  Document,
  DocumentFragment,
  Node,
  parseDocument,
  Text,
} from "../src/index.js";
import { canonicalOf, namesOf, rootOf, thrownBy } from "./support/helpers.js";

describe("a refused mutation changes nothing", () => {
  test.each([
    ["append", (root, b, c) => c.append(b, root)],
    ["before", (root, b) => root.before(b, "text")],
    ["after", (root, b) => b.after("text", b, root.ownerDocument)],
    ["replaceWith", (root, b, c) => root.replaceWith(b, c)],
    ["replaceChildren", (root, b) => root.replaceChildren(b, root.attributes[0])],
    ["prepend", (root, b) => root.prepend(b, root.ownerDocument.doctype)],
  ])("%s", (_, mutate) => {
    const root = rootOf('<!DOCTYPE a><a x="1"><b/><c/></a>');
    const before = root.ownerDocument.cloneNode(true);
    expect(() => mutate(root, ...root.children)).toThrow(
      expect.objectContaining({ name: "HierarchyRequestError", code: 3 }),
    );
    expect(root.ownerDocument.isEqualNode(before)).toBe(true);
  });

  test("what is not a node of ours", () => {
    const root = rootOf("<a><b/></a>");
    for (const value of [null, undefined, "text", { nodeType: 1 }]) {
      expect(() => root.appendChild(value)).toThrow(TypeError);
      expect(() => root.replaceChild(value, root.firstChild)).toThrow(TypeError);
    }
    expect(() => root.append("x", { nodeType: 1 })).toThrow(TypeError);
    expect(canonicalOf(root)).toBe("<a><b></b></a>");
  });
});

test.each([
  ['<a x="1" y="2"/>', '<a y="2" x="1"/>', true],
  ['<a xmlns:p="u" xmlns:q="u" p:x=""/>', '<a xmlns:p="u" xmlns:q="u" q:x=""/>', true],
  ['<a xmlns:p="u" xmlns:q="u"><p:b/></a>', '<a xmlns:p="u" xmlns:q="u"><q:b/></a>', false],
  ['<a x="1"/>', '<a x="2"/>', false],
  ['<a x="1"/>', '<a x="1" y="1"/>', false],
  ["<a><b/><b/></a>", "<a><b><b/></b></a>", false],
  ["<a><b><c/></b><c/></a>", "<a><b><c/><c/></b></a>", false],
  ["<a>x</a>", "<a><![CDATA[x]]></a>", false],
  ["<?p x?><a/>", "<?q x?><a/>", false],
  ['<!DOCTYPE a SYSTEM "1"><a/>', '<!DOCTYPE a SYSTEM "2"><a/>', false],
])("isEqualNode of %s and %s is %s", (left, right, expected) => {
  expect(parseDocument(left).isEqualNode(parseDocument(right))).toBe(expected);
  expect(parseDocument(right).isEqualNode(parseDocument(left))).toBe(expected);
});

test("nodes can be made without parsing", () => {
  const implementation = new DOMImplementation();
  const doctype = implementation.createDocumentType("svg", "pub", "sys");
  expect(thrownBy(() => implementation.createDocument(null, "p:a", doctype))).toBe(
    "NamespaceError",
  );
  expect(doctype.parentNode).toBeNull();
  const document = implementation.createDocument("http://www.w3.org/2000/svg", "svg", doctype);
  expect(document.contentType).toBe("image/svg+xml");
  expect(doctype.ownerDocument).toBe(document);

  const fragment = new DocumentFragment();
  fragment.append(new Text("x"), new Comment("y"), 5);
  document.documentElement.append(fragment);
  expect(document.documentElement.textContent).toBe("x5");
  expect(document.documentElement.lastChild.getRootNode()).toBe(document);
  expect([doctype.isConnected, fragment.isConnected]).toEqual([true, false]);
  expect(implementation.createDocument(null, "").isEqualNode(new Document())).toBe(true);
});

test("createElement gives the XHTML namespace in an XHTML document", () => {
  const xhtml = "http://www.w3.org/1999/xhtml";
  const document = new DOMImplementation().createDocument(xhtml, "html");
  expect(document.createElement("p").namespaceURI).toBe(xhtml);
});

test("the constants are on the class and on nodes", () => {
  expect([Node.TEXT_NODE, rootOf("<a/>").DOCUMENT_POSITION_CONTAINED_BY]).toEqual([3, 16]);
  expect(Object.prototype.toString.call(rootOf("<a/>"))).toBe("[object Element]");
});

test("the reserved prefixes are always bound", () => {
  expect(rootOf("<a/>").lookupNamespaceURI("xml")).toBe("http://www.w3.org/XML/1998/namespace");
  expect(rootOf("<a/>").lookupNamespaceURI("xmlns")).toBe("http://www.w3.org/2000/xmlns/");
});

test("adopting an attribute takes it from its element", () => {
  const root = rootOf('<a x="1"/>');
  const document = new Document();
  expect(document.adoptNode(root.attributes[0]).ownerDocument).toBe(document);
  expect(root.hasAttributes()).toBe(false);
});

test("insertAdjacent… inserts at the four places", () => {
  const root = rootOf("<a><b>x</b></a>");
  const b = root.firstChild;
  for (const where of ["beforebegin", "afterbegin", "beforeend", "afterend"]) {
    b.insertAdjacentElement(where, root.ownerDocument.createElement(where));
  }
  b.insertAdjacentText("afterEnd", "y");
  expect(namesOf(root.childNodes)).toEqual(["beforebegin", "b", "#text", "afterend"]);
  expect(namesOf(b.childNodes)).toEqual(["afterbegin", "#text", "beforeend"]);
  expect(thrownBy(() => b.insertAdjacentText("inside", ""))).toBe("SyntaxError");
  expect(b.cloneNode().insertAdjacentElement("afterend", b)).toBeNull();
});

test("nothing recurses on depth", () => {
  const depth = 100_000;
  const xml = `<a xmlns:p="u">${"<b>".repeat(depth)}<c xml:id="i">x</c>${"</b>".repeat(depth)}</a>`;
  const document = parseDocument(xml, { limits: { depth: Infinity } });
  const root = document.documentElement;
  const leaf = document.getElementById("i");
  leaf.append("y");
  document.normalize();
  expect([root.textContent, leaf.childNodes.length]).toEqual(["xy", 1]);
  expect([leaf.lookupNamespaceURI("p"), leaf.lookupPrefix("u")]).toEqual(["u", "p"]);
  expect(root.compareDocumentPosition(leaf)).toBe(20);
  expect(document.getElementsByTagName("b").length).toBe(depth);
  expect(document.cloneNode(true).isEqualNode(document)).toBe(true);
  expect(document.createTreeWalker(root, 4).firstChild()).toBe(leaf.firstChild);
  const other = new Document();
  expect(other.importNode(root, true).isEqualNode(root)).toBe(true);
  other.append(root);
  expect(leaf.ownerDocument).toBe(other);
});

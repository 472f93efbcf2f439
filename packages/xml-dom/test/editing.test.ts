import { describe, expect, test } from "vitest";
import { insertElement, insertXml, removeWithLine, XmlError } from "../src/index.js";
import { canonicalOf, rootOf, subtree, thrownBy } from "./support/helpers.js";

function spell(node) {
  if (node.nodeType === 8) return `<!--${node.data}-->`;
  if (node.nodeType !== 1) return node.data;
  const content = Array.from(node.childNodes, spell).join("");
  return content === "" ? `<${node.tagName}/>` : `<${node.tagName}>${content}</${node.tagName}>`;
}

/** The tree after `change` has had a function that finds an element by name. */
function edited(xml, change) {
  const root = rootOf(xml);
  change((name) => root.ownerDocument.getElementsByTagName(name)[0]);
  return spell(root);
}

describe("insertElement", () => {
  test.each([
    ["<a>\n\t<b/>\n</a>", "<a>\n\t<b/>\n\t<n/>\n</a>"],
    ["<a>\n  <b/> <!--b-->  \n\n</a>", "<a>\n  <b/> <!--b-->  \n  <n/>\n\n</a>"],
    ["<a>\n  <b/>\n<!--off-->\n</a>", "<a>\n  <b/>\n<!--off-->\n  <n/>\n</a>"],
    ["<r>\n   <a/>\n</r>", "<r>\n   <a>\n      <n/>\n   </a>\n</r>"],
    ["<r>\n <a>\n </a>\n</r>", "<r>\n <a>\n  <n/>\n </a>\n</r>"],
    ["<a/>", "<a>\n  <n/>\n</a>"],
    ["<r><a/></r>", "<r><a><n/></a></r>"],
    ["<a><b/></a>", "<a><b/><n/></a>"],
    ["<a>\n  text <b/>\n</a>", "<a>\n  text <b/>\n<n/></a>"],
    ['<a xml:space="preserve"/>', "<a><n/></a>"],
  ])("appends to %j", (xml, expected) => {
    expect(edited(xml, (get) => insertElement(get("a"), "n"))).toBe(expected);
  });

  test("inserts before or after a sibling", () => {
    const xml = "<a>\n  <b/>\n  <c/>\n</a>";
    const expected = "<a>\n  <b/>\n  <n>1</n>\n  <c/>\n</a>";
    for (const [key, name] of Object.entries({ before: "c", after: "b" })) {
      const insert = (get) => insertElement(get("a"), "n", { [key]: get(name), text: 1 });
      expect(edited(xml, insert)).toBe(expected);
    }
  });

  test("moves an element with its line, and indents it anew", () => {
    const xml = "<a>\n  <b>\n    <c/>\n  </b>\n  <d/>\n</a>";
    expect(edited(xml, (get) => insertElement(get("d"), get("b")))).toBe(
      "<a>\n  <d>\n    <b>\n      <c/>\n    </b>\n  </d>\n</a>",
    );
  });

  test("gives names the namespaces around them", () => {
    const root = rootOf('<a xmlns="urn:d" xmlns:p="urn:p"/>');
    const made = root.ownerDocument.createElement("made");
    made.append(root.ownerDocument.createElement("inner"));
    const named = insertElement(root, "p:n", { attributes: { "p:x": true, y: 1, z: null } });
    insertElement(root, made);
    const uris = [named, ...named.attributes, made, made.firstElementChild].map(
      (one) => one.namespaceURI,
    );
    expect(uris).toEqual(["urn:p", "urn:p", null, "urn:d", "urn:d"]);
    expect(root.getElementsByTagNameNS("urn:d", "inner").length).toBe(1);
  });
});

describe("insertXml", () => {
  test("indents markup in the file's steps, and leaves mixed content alone", () => {
    const markup = `
      <n><o>1</o><p><b>x</b> <i>y</i></p></n>
      <!--c-->`;
    expect(edited("<a>\n\t<b/>\n</a>", (get) => insertXml(get("a"), markup))).toBe(
      "<a>\n\t<b/>\n\t<n>\n\t\t<o>1</o>\n\t\t<p><b>x</b> <i>y</i></p>\n\t</n>\n\t<!--c-->\n</a>",
    );
    expect(edited("<a>x</a>", (get) => insertXml(get("a"), " y <b/>"))).toBe("<a>x y <b/></a>");
  });

  test("reads as the same markup does in its place", () => {
    const markup = '<p:n p:x="1" xml:lang="en"><o xmlns="" xmlns:p="urn:q"><p:r/></o><s/></p:n>';
    const around = (inner) => `<a xmlns="urn:d" xmlns:p="urn:p"><b/>${inner}</a>`;
    const root = rootOf(around(""));
    expect(insertXml(root, markup)).toEqual([root.lastChild]);
    expect(root.isEqualNode(rootOf(around(markup)))).toBe(true);
    expect(subtree(root).every((node) => node.ownerDocument === root.ownerDocument)).toBe(true);
  });
});

test("a refused insertion changes nothing", () => {
  const root = rootOf("<a>\n  <b/>  \n</a>");
  const before = canonicalOf(root);
  const b = root.firstElementChild;
  expect(() => insertXml(root, "<n>")).toThrow(XmlError);
  expect(
    [
      () => insertXml(root, "<n/><q:n/>"),
      () => insertXml(root, "<!DOCTYPE n><n/>"),
      () => insertElement(root, "n", { attributes: { "q:x": 1 } }),
      () => insertElement(root, "a b"),
      () => insertElement(b, root),
      () => insertElement(root, "n", { before: root }),
      () => insertElement(root, "n", { before: b, after: b }),
      () => insertElement(root.ownerDocument, "n"),
    ].map(thrownBy),
  ).toEqual([
    "NamespaceError",
    "HierarchyRequestError",
    "NamespaceError",
    "InvalidCharacterError",
    "HierarchyRequestError",
    "NotFoundError",
    "TypeError",
    "TypeError",
  ]);
  expect(canonicalOf(root)).toBe(before);
});

test.each([
  ["<a>\n  <b/>\n  <n/> \n\n  <c/>\n</a>", "<a>\n  <b/>\n\n  <c/>\n</a>"],
  ["<a>\n  <n/>\n</a>", "<a>\n</a>"],
  ["<a>\n  <n/> <b/>\n</a>", "<a>\n  <b/>\n</a>"],
  ["<a>\n  <b/> <n/>\n</a>", "<a>\n  <b/>\n</a>"],
  ["<a>one <n/> two</a>", "<a>one  two</a>"],
  ["<a>one\n<n/> two</a>", "<a>one\ntwo</a>"],
])("removeWithLine in %j", (xml, expected) => {
  expect(edited(xml, (get) => removeWithLine(get("n")))).toBe(expected);
});

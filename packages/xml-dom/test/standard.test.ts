import { Random, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import {
  DOMImplementation,
  Document,
  NodeFilter,
  parseDocument,
  XMLDocument,
} from "../src/index.js";
import { namesOf, rootOf, subtree, thrownBy } from "./support/helpers.js";

test("getElementById finds a plain id, and follows changes", () => {
  const document = parseDocument('<a xmlns:p="u"><b p:id="1"/><c id="1"/><d id=""/></a>');
  const [b, c] = document.documentElement.children;
  expect([document.getElementById("1") === c, document.getElementById("")]).toEqual([true, null]);
  b.id = "1";
  expect(document.getElementById("1")).toBe(b);
  const fragment = document.createDocumentFragment();
  fragment.append(b);
  expect([document.getElementById("1") === c, fragment.getElementById("1") === b]).toEqual([
    true,
    true,
  ]);
});

test("parsed and created documents are XMLDocuments, and so are their clones", () => {
  const created = new DOMImplementation().createDocument(null, "a");
  for (const document of [parseDocument("<a/>"), created, created.cloneNode()]) {
    expect(document).toBeInstanceOf(XMLDocument);
  }
  expect(new Document().cloneNode()).not.toBeInstanceOf(XMLDocument);
});

test.each([
  ['<?xml version="1.0" encoding="latin1"?><a/>', "UTF-8"],
  [utf8("<a/>"), "UTF-8"],
  [Buffer.from("\uFEFF<a/>", "utf16le"), "UTF-16LE"],
  [utf8('<?xml version="1.0" encoding="CP1251"?><a/>'), "windows-1251"],
  [utf8('<?xml version="1.0" encoding="latin2"?><a/>'), "ISO-8859-2"],
  [utf8('<?xml version="1.0" encoding="sjis"?><a/>'), "Shift_JIS"],
])("characterSet names the encoding that was read: %#", (input, name) => {
  const expected = { characterSet: name, charset: name, inputEncoding: name };
  expect(parseDocument(input)).toMatchObject(expected);
});

test("a missing argument is a TypeError, not the text undefined", () => {
  const document = parseDocument("<a>x</a>");
  const root = document.documentElement;
  for (const call of [
    () => document.createElement(),
    () => document.createElementNS("urn:a"),
    () => document.createAttribute(),
    () => document.createTextNode(),
    () => document.createComment(),
    () => document.createProcessingInstruction("p"),
    () => root.setAttribute("b"),
    () => root.setAttributeNS(null, "b"),
    () => root.firstChild.appendData(),
  ]) {
    expect(thrownBy(call), String(call)).toBe("TypeError");
  }
});

describe("NodeIterator", () => {
  const XML = "<a><b><c/>1<d><e/></d></b><f/>2<g><h/></g></a>";
  const drain = (step) => namesOf(Array.from({ length: 20 }, step).filter(Boolean)).join("");

  test("gives the root too, in both directions, and takes a rejection as a skip", () => {
    const root = rootOf(XML);
    const filter = (node) => (node.nodeName === "b" ? NodeFilter.FILTER_REJECT : 1);
    const iterator = root.ownerDocument.createNodeIterator(root, NodeFilter.SHOW_ELEMENT, filter);
    expect(drain(() => iterator.nextNode())).toBe("acdefgh");
    expect(drain(() => iterator.previousNode())).toBe("hgfedca");
  });

  test("keeps its place in the list of nodes as subtrees are removed", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const random = new Random(seed);
      const root = rootOf(XML);
      const iterator = root.ownerDocument.createNodeIterator(root);
      let nodes = subtree(root);
      let place = 0;
      for (let step = 0; step < 25; step++) {
        const action = random.pick(["next", "next", "next", "previous", "remove"]);
        if (action === "next") {
          expect(iterator.nextNode() === (place < nodes.length ? nodes[place++] : null)).toBe(true);
        } else if (action === "previous") {
          expect(iterator.previousNode() === (place > 0 ? nodes[--place] : null)).toBe(true);
        } else if (nodes.length > 1) {
          const removed = random.pick(nodes.slice(1));
          place = nodes.slice(0, place).filter((node) => !removed.contains(node)).length;
          removed.remove();
          nodes = subtree(root);
        }
      }
    }
  });

  test("goes on after its filter has removed the node", () => {
    const root = rootOf(XML);
    const iterator = root.ownerDocument.createNodeIterator(
      root,
      NodeFilter.SHOW_ELEMENT,
      (node) => {
        if (node.nodeName !== "b") return NodeFilter.FILTER_ACCEPT;
        node.remove();
        return NodeFilter.FILTER_SKIP;
      },
    );
    expect(drain(() => iterator.nextNode())).toBe("afgh");
  });
});

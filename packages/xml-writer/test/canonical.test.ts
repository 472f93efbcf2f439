import { generateDocument, Random } from "@scan/testkit";
import { Document, parseDocument, xpathNode, xpathNodes } from "@scan/xml-dom";
import { ParseOption, XmlDocument } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { canonicalize } from "../src/index.js";

/** In the order of libxml2's modes. */
const METHODS = ["c14n-1.0", "exc-c14n-1.0", "c14n-1.1"] as const;

const ENVELOPE = `<s:Envelope xmlns:s="urn:s" xmlns:t="urn:t" xmlns="urn:d" xml:lang="en" xml:id="e" xml:base="http://example.org/a/"><s:Body xml:base="../b/c" z="1"><item/></s:Body></s:Envelope>`;

function codeOf(act) {
  try {
    return act();
  } catch (error) {
    return error.code;
  }
}

test("agrees with libxml2 on generated documents", () => {
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR;
  for (let seed = 0; seed < 150; seed++) {
    const xml = generateDocument(new Random(seed), { doctype: false });
    const oracle = XmlDocument.fromString(xml, { option });
    const [mode, comments] = [seed % 3, seed % 2 === 0];
    expect(
      canonicalize(parseDocument(xml), { method: METHODS[mode], comments }),
      `seed ${seed}`,
    ).toBe(oracle.canonicalizeToString({ mode, withComments: comments }));
    oracle.dispose();
  }
});

test("writes an element as it writes the subset of that element's nodes", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const document = parseDocument(generateDocument(random, { namespaces: true }));
    const element = random.pick(xpathNodes(document, "//*"));
    const nodes = xpathNodes(element, ".//. | .//@* | .//namespace::*");
    const method = METHODS[seed % 3];
    const inclusivePrefixes = method === "exc-c14n-1.0" ? ["p", "#default"].slice(seed % 4) : [];
    const options = { method, inclusivePrefixes, comments: true };
    expect(canonicalize(element, options)).toBe(canonicalize(document, { ...options, nodes }));
  }
});

test.each([
  [
    {},
    '<s:Body xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" z="1" xml:base="../b/c" xml:id="e" xml:lang="en"><item></item></s:Body>',
  ],
  [
    { method: "c14n-1.1" },
    '<s:Body xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" z="1" xml:base="http://example.org/b/c" xml:lang="en"><item></item></s:Body>',
  ],
  [
    { method: "exc-c14n-1.0" },
    '<s:Body xmlns:s="urn:s" z="1" xml:base="../b/c"><item xmlns="urn:d"></item></s:Body>',
  ],
  [
    { method: "exc-c14n-1.0", inclusivePrefixes: ["t", "#default"] },
    '<s:Body xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" z="1" xml:base="../b/c"><item></item></s:Body>',
  ],
])("gives an element what it inherits with %j", (options, expected) => {
  expect(canonicalize(xpathNode(parseDocument(ENVELOPE), "//s:Body"), options)).toBe(expected);
});

test("sorts by code point, and keeps a subset's text whole", () => {
  const document = parseDocument('<r \u{10000}="1" \uF900="2">a<![CDATA[<]]><x>b</x></r>');
  expect(canonicalize(document)).toBe('<r \uF900="2" \u{10000}="1">a&lt;<x>b</x></r>');
  expect(canonicalize(document, { nodes: xpathNodes(document, "/r | /r/text()") })).toBe(
    "<r>a&lt;</r>",
  );
});

test("does not recurse", () => {
  const xml = `${"<a>".repeat(30_000)}${"</a>".repeat(30_000)}`;
  expect(canonicalize(parseDocument(xml, { limits: { depth: Infinity } }))).toBe(xml);
});

describe("a tree that was made by hand", () => {
  const made = (change) => {
    const document = new Document();
    const root = document.appendChild(document.createElementNS("urn:d", "r"));
    change(root, document);
    return codeOf(() => canonicalize(document, { comments: true }));
  };

  test("gets the declarations that its names need", () => {
    const text = made((root, document) => {
      root.setAttributeNS("urn:p", "p:a", "1");
      root.append(document.createElement("plain"));
    });
    expect(text).toBe('<r xmlns="urn:d" xmlns:p="urn:p" p:a="1"><plain xmlns=""></plain></r>');
  });

  test.each([
    ["namespace-conflict", (root) => root.setAttribute("xmlns", "urn:other")],
    ["namespace-conflict", (root) => root.setAttributeNS("urn:p", "a", "1")],
    ["unbound-prefix", (root) => root.setAttribute("p:a", "1")],
    ["invalid-namespace-declaration", (root) => root.setAttribute("xmlns:p", "relative")],
    ["invalid-character", (root) => root.append("\ud800")],
    ["malformed-comment", (root, document) => root.append(document.createComment("--><a/><!--"))],
  ])("is refused with %s", (code, change) => {
    expect(made(change)).toBe(code);
  });
});

test("reads the namespaces of a tree that was parsed without them", () => {
  expect(canonicalize(parseDocument(ENVELOPE, { namespaces: false }))).toBe(
    canonicalize(parseDocument(ENVELOPE)),
  );
});

test("refuses bad arguments", () => {
  const document = parseDocument(ENVELOPE);
  expect(codeOf(() => canonicalize(ENVELOPE))).toBe("bad-type");
  expect(codeOf(() => canonicalize(xpathNode(document, "//@z")))).toBe("bad-type");
  for (const options of [{ method: "c14n" }, { inclusivePrefixes: ["s"] }, { nodes: "//*" }]) {
    expect(codeOf(() => canonicalize(document, options))).toBe("bad-option");
  }
});

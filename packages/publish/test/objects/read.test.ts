import { Readable } from "node:stream";
import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { Cursor, select, XmlError } from "@scan/xml-cursor";
import { describe, expect, test } from "vitest";
import {
  objects,
  objectsAsync,
  readObject,
  xmlToObject,
  xmlToObjectAsync,
} from "../../src/index.js";

async function gather(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}

function reads(cases) {
  test.each(cases)("%s with %j", async (xml, options, expected) => {
    expect(xmlToObject(xml, options)).toStrictEqual(expected);
    const source = asyncChunks(chunksOf(utf8(xml), 1));
    expect(await xmlToObjectAsync(source, options)).toStrictEqual(expected);
  });
}

describe("shapes", () => {
  reads([
    ['<a id="1"><b>x</b><b>y</b><c/></a>', {}, { a: { "@id": "1", b: ["x", "y"], c: "" } }],
    ["<a> 007\n</a>", {}, { a: " 007\n" }],
    ["<a> </a>", {}, { a: " " }],
    ['<a b=""/>', {}, { a: { "@b": "" } }],
    ['<a b="1"> </a>', {}, { a: { "@b": "1", "#text": " " } }],
    ["<a>x<!--c-->&lt;<?p?><![CDATA[&]]></a>", {}, { a: "x<&" }],
    ["<a>x<![CDATA[&]]></a>", { conflateCDATA: false }, { a: "x&" }],
    ['<?xml version="1.0"?><!--c--><a>\n <b/> <!--c--> <c/>\n</a>', {}, { a: { b: "", c: "" } }],
    ["<a><b>1</b><c/><b>2</b><b>3</b></a>", {}, { a: { b: ["1", "2", "3"], c: "" } }],
    ["<a><a><a/></a><a/></a>", {}, { a: { a: [{ a: "" }, ""] } }],
    ['<p:a xmlns:p="u" p:b="1"/>', {}, { "p:a": { "@xmlns:p": "u", "@p:b": "1" } }],
    [
      '<!DOCTYPE a [<!ATTLIST a b CDATA "1"><!ENTITY e "<c/>">]><a>&e;</a>',
      {},
      { a: { "@b": "1", c: "" } },
    ],
  ]);
});

describe("content in order", () => {
  reads([
    ["<p>CO<sub>2</sub></p>", {}, { p: { "#content": ["CO", { sub: "2" }] } }],
    [
      '<p n="1"><b/> <b/>.</p>',
      {},
      { p: { "@n": "1", "#content": [{ b: "" }, " ", { b: "" }, "."] } },
    ],
    ["<p><b/>\u00a0<i/></p>", {}, { p: { "#content": [{ b: "" }, "\u00a0", { i: "" }] } }],
    ["<a> <b/> <b/> <c/> </a>", { ordered: true }, { a: { b: ["", ""], c: "" } }],
    [
      "<a> <b/> <c/> <b/> </a>",
      { ordered: true },
      { a: { "#content": [{ b: "" }, { c: "" }, { b: "" }] } },
    ],
    [
      "<a> <p><q><b/> <i/></q></p> <c><d/> </c></a>",
      { mixed: ["p"] },
      {
        a: {
          p: { "#content": [{ q: { "#content": [{ b: "" }, " ", { i: "" }] } }] },
          c: { d: "" },
        },
      },
    ],
    ["<p> a <b> b </b> c </p>", { trim: true }, { p: { "#content": ["a ", { b: "b" }, " c"] } }],
    ["<p> <b/>c</p>", { trim: true }, { p: { "#content": [{ b: "" }, "c"] } }],
  ]);
});

describe("arrays", () => {
  const xml = '<a n="1"><b><c/></b><c/></a>';
  reads([
    [xml, { arrays: true }, { a: { "@n": "1", b: [{ c: [""] }], c: [""] } }],
    [xml, { arrays: ["c", "a"] }, { a: { "@n": "1", b: { c: [""] }, c: [""] } }],
    [xml, { arrays: ["b/c"] }, { a: { "@n": "1", b: { c: [""] }, c: "" } }],
    [xml, { arrays: ["/*/c", "/b"] }, { a: { "@n": "1", b: { c: "" }, c: [""] } }],
    [xml, { arrays: (_, path) => path === "/a/b" }, { a: { "@n": "1", b: [{ c: "" }], c: "" } }],
    ["<a><b/><b/></a>", { arrays: true }, { a: { b: ["", ""] } }],
  ]);
});

describe("keys", () => {
  const colliding = '<a xmlns:p="u" xmlns:q="v" p:n="1" q:n="2"><p:b>3</p:b><q:b>4</q:b></a>';
  reads([
    ['<a b="1">x</a>', { attributePrefix: "@_", textKey: "_" }, { a: { "@_b": "1", _: "x" } }],
    ['<a b="1"><c/></a>', { attributesKey: "$" }, { a: { $: { b: "1" }, c: "" } }],
    ['<a b="1"><b>2</b></a>', { attributePrefix: "" }, { a: { b: ["1", "2"] } }],
    ['<a _="1">2</a>', { attributePrefix: "", textKey: "_" }, { a: { _: ["1", "2"] } }],
    ['<a n="1"><at/></a>', { attributesKey: "at" }, { a: { at: [{ n: "1" }, ""] } }],
    [colliding, { removePrefixes: true }, { a: { "@n": ["1", "2"], b: ["3", "4"] } }],
    ['<a xmlns="u">x</a>', { removePrefixes: true }, { a: "x" }],
    [
      colliding,
      { keyPrefixes: { x: "u" } },
      { a: { "@x:n": "1", "@{v}n": "2", "x:b": "3", "{v}b": "4" } },
    ],
    [
      '<p:a xmlns:p="u" p:n="1" m="2" xml:lang="en"><b/></p:a>',
      { keyPrefixes: { "": "u" } },
      { a: { "@{u}n": "1", "@m": "2", "@xml:lang": "en", "{}b": "" } },
    ],
    [
      '<a xmlns="http://x/y"><b/></a>',
      { keyPrefixes: {}, arrays: ["{http://x/y}a/{http://x/y}b"] },
      { "{http://x/y}a": { "{http://x/y}b": [""] } },
    ],
  ]);

  test("inherited names are own keys like any other", () => {
    const xml =
      '<__proto__ __proto__="1"><__proto__><x/></__proto__><constructor/><toString/><toString/><p>t<__proto__/></p></__proto__>';
    const object = xmlToObject(xml, { attributesKey: "$" });
    expect(JSON.stringify(object)).toBe(
      '{"__proto__":{"$":{"__proto__":"1"},"__proto__":{"x":""},"constructor":"","toString":["",""],"p":{"#content":["t",{"__proto__":""}]}}}',
    );
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  });
});

describe("raw", () => {
  const inner = 'a &amp; <b c="&quot;&#10;">d<br/><i></i></b><!--e--><?f g?><![CDATA[<]]>';
  reads([
    [`<r><x>${inner}</x><y>&amp;</y></r>`, { raw: ["x"] }, { r: { x: inner, y: "&" } }],
    ['<x t="1"><x>a</x></x>', { raw: ["x"] }, { x: { "@t": "1", "#text": "<x>a</x>" } }],
    ['<!DOCTYPE x [<!ENTITY e "<b/>">]><x>&e;</x>', { raw: true }, { x: "<b/>" }],
    [
      '<p:x xmlns:p="u"><p:b><p:c/></p:b></p:x>',
      { raw: true, keyPrefixes: { q: "u" } },
      { "q:x": '<p:b xmlns="" xmlns:p="u"><p:c/></p:b>' },
    ],
  ]);
});

describe("the cursor's options", () => {
  reads([
    ["<a/> <b/><a/>", { fragment: true }, { a: ["", ""], b: "" }],
    ["x<a/>", { fragment: true }, { "#content": ["x", { a: "" }] }],
    ["x", { fragment: true }, { "#text": "x" }],
    ["", { fragment: true }, {}],
    ['<a/><?xml version="1.0"?><a>1</a>', { multipleDocuments: true }, { a: ["", "1"] }],
    ["<x><!--a--b--></x>", { processBadDocument: true, raw: true }, { x: "<!--a- -b-->" }],
    ["<p:a/>", { namespaces: false }, { "p:a": "" }],
    ["x<a><b>1</a><script>2</script>y", { processBadDocument: true }, { a: { b: "1" } }],
    ["<a>&e;</a>", { entities: { e: "é" } }, { a: "é" }],
  ]);

  test.each(["<a>", "<a/><b/>", "<a/>x", ""])("%j is an error", async (xml) => {
    expect(() => xmlToObject(xml)).toThrow(XmlError);
    await expect(xmlToObjectAsync([xml])).rejects.toThrow(XmlError);
  });
});

describe("convert", () => {
  test("gets each text and attribute with its name and path", () => {
    const calls = [];
    const convert = (...call) => void calls.push(call);
    const object = xmlToObject('<a n="1"><b m="2">3</b><c/></a>', {
      convert,
      attributePrefix: "_",
    });
    expect(object).toStrictEqual({ a: { _n: "1", b: { _m: "2", "#text": "3" }, c: "" } });
    expect(calls).toEqual([
      ["1", "@n", "/a/@n"],
      ["2", "@m", "/a/b/@m"],
      ["3", "b", "/a/b"],
      ["", "c", "/a/c"],
    ]);
  });

  test("may give null, or an array that repeats do not merge into", () => {
    const convert = (text) => (text === "" ? null : text.split(" "));
    expect(xmlToObject("<a><b>1 2</b><b>3</b><c/></a>", { convert })).toStrictEqual({
      a: { b: [["1", "2"], ["3"]], c: null },
    });
  });

  test("may read another document", () => {
    const convert = (text) => xmlToObject(text);
    expect(xmlToObject("<a><b>&lt;b/></b><b>&lt;c/></b></a>", { convert })).toStrictEqual({
      a: { b: [{ b: "" }, { c: "" }] },
    });
  });
});

test.each([
  { arrays: "item" },
  { arrays: ["a//b"] },
  { raw: ["a[1]"] },
  { mixed: [""] },
  { convert: true },
  { textKey: 1 },
  { keyPrefixes: {}, removePrefixes: true },
])("%j is refused, and a stream is released", async (options) => {
  const message = `"${Object.keys(options)[0]}"`;
  expect(() => xmlToObject("<a/>", options)).toThrow(message);
  const stream = Readable.from(["<a>", "text", "</a>"]);
  await expect(xmlToObjectAsync(stream, options)).rejects.toThrow(message);
  expect(stream.destroyed).toBe(true);
});

test("depth needs no stack", () => {
  const depth = 100_000;
  const xml = `${"<a>".repeat(depth)}x${"</a>".repeat(depth)}`;
  let value = xmlToObject(xml, { limits: { depth }, ordered: true, raw: ["/b/a"] });
  for (let level = 0; level < depth; level++) value = value.a;
  expect(value).toBe("x");
});

describe("records", () => {
  const feed = '<f><i n="1"><t>a</t></i><x/><i>b</i><i><i>c</i></i></f>';
  const items = [{ "@n": "1", t: "a" }, "b", { i: "c" }, "c"];

  test("objects and objectsAsync yield the value of each match", async () => {
    expect([...objects(feed, "i")]).toStrictEqual(items);
    expect(await gather(objectsAsync(asyncChunks(chunksOf(feed, 3)), "i"))).toStrictEqual(items);
  });

  test("paths in options start at the match", () => {
    const [first] = objects(feed, "i", { arrays: ["/i/t"] });
    expect(first.t).toEqual(["a"]);
  });

  test("the prefixes of the path leave keys as written", () => {
    const xml = '<f xmlns="u"><i><t/></i></f>';
    expect([...objects(xml, "p:i", { prefixes: { p: "u" } })]).toStrictEqual([{ t: "" }]);
  });

  test("any number of different names is read", () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `n${index}`);
    const xml = `<f>${names.map((name) => `<i><${name}/><t/><${name}/></i>`).join("")}</f>`;
    expect([...objects(xml, "i")]).toEqual(names.map((name) => ({ [name]: ["", ""], t: "" })));
  });

  test("readObject reads the current element, and stops on its end", () => {
    const cursor = new Cursor(feed);
    cursor.enter();
    const values = [];
    for (const item of cursor.children("i")) values.push([readObject(item), item.kind]);
    expect(values).toStrictEqual(items.slice(0, 3).map((item) => [item, "elementEnd"]));
    expect([...select(feed, "i")].map((match) => readObject(match))).toStrictEqual(items);
    expect(readObject(new Cursor(feed))).toStrictEqual(xmlToObject(feed));
    const fragment = new Cursor("<a/>x", { fragment: true });
    expect(readObject(fragment)).toStrictEqual({ "#content": [{ a: "" }, "x"] });
    expect(() => readObject(cursor)).toThrow(/start tag/);
    expect(() => readObject(feed)).toThrow(/no Cursor/);
  });
});

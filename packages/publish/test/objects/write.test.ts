import { Writable } from "node:stream";
import { streamWriter, Writer, WriterError } from "@scan/xml-writer";
import { describe, expect, test } from "vitest";
import { objectToXml, writeObject, writeObjectAsync } from "../../src/index.js";

class Point {
  x = 1;
  move() {}
}

test.each([
  [{ a: { "@id": 1, b: ["x", "y"] } }, {}, '<a id="1"><b>x</b><b>y</b></a>'],
  [{ a: { b: ["x"], "@id": 1 } }, { indent: 2 }, '<a id="1">\n  <b>x</b>\n</a>\n'],
  [
    { a: { b: null, c: undefined, d: "", e: [], f: {}, g: [undefined, null] } },
    {},
    "<a><b/><d/><f/><g/></a>",
  ],
  [{ a: { "@b": null, "@c": undefined, "@d": false } }, {}, '<a b="" d="false"/>'],
  [
    { a: { b: [0, 1.5, true, -Infinity, NaN] } },
    {},
    "<a><b>0</b><b>1.5</b><b>true</b><b>-INF</b><b>NaN</b></a>",
  ],
  [
    { a: { "@t": new Date(0), "#text": new URL("a:b") } },
    {},
    '<a t="1970-01-01T00:00:00.000Z">a:b</a>',
  ],
  [{ a: { "@b": '"<', "#text": "<&" } }, {}, '<a b="&quot;&lt;">&lt;&amp;</a>'],
  [
    { p: { "#content": [{ b: 1 }, " ", { sub: 2 }, 3] } },
    { indent: 2 },
    "<p><b>1</b> <sub>2</sub>3</p>\n",
  ],
  [{ a: { "#content": [{ b: 1 }, { c: 2 }] } }, { indent: 1 }, "<a>\n <b>1</b>\n <c>2</c>\n</a>\n"],
  [
    { p: { "#content": [{ b: 1 }, { c: 2 }] } },
    { indent: 1, mixed: ["p"] },
    "<p><b>1</b><c>2</c></p>\n",
  ],
  [{ a: { b: new Set([1, 2]), c: new Point() } }, {}, "<a><b>1</b><b>2</b><c><x>1</x></c></a>"],
  [
    { a: Object.assign(Object.create(null), { constructor: 1 }) },
    {},
    "<a><constructor>1</constructor></a>",
  ],
  [{ a: Object.create({ inherited: 1 }) }, {}, "<a/>"],
  [JSON.parse('{"__proto__":{"toJSON":"x"}}'), {}, "<__proto__><toJSON>x</toJSON></__proto__>"],
  [{ a: { _: "x", $: { b: 1 } } }, { attributesKey: "$", textKey: "_" }, '<a b="1">x</a>'],
  [{ a: { "@_b": 1 } }, { attributePrefix: "@_" }, '<a b="1"/>'],
  [
    { "p:a": { "@q:b": 1, "@xmlns:q": "v", "@xmlns:p": "u" } },
    {},
    '<p:a xmlns:p="u" xmlns:q="v" q:b="1"/>',
  ],
  [{ "p:a": { $: { "xmlns:p": "u" } } }, { attributesKey: "$" }, '<p:a xmlns:p="u"/>'],
  [{ "p:a": { "@q:b": 1 } }, { namespaces: false }, '<p:a q:b="1"/>'],
  [
    { a: { "p:b": [1, 2], "{v}c": { d: 3 }, "{}e": 4 } },
    { keyPrefixes: { "": "t", p: "u" } },
    '<a xmlns="t" xmlns:p="u"><p:b>1</p:b><p:b>2</p:b><c xmlns="v"><d xmlns="t">3</d></c><e xmlns="">4</e></a>',
  ],
  [
    { a: { "@xmlns:p": "u", b: "<p:c/> <d></d>&amp;<!--e-->", f: "<" } },
    { raw: ["b"], indent: 1 },
    '<a xmlns:p="u">\n <b><p:c/> <d></d>&amp;<!--e--></b>\n <f>&lt;</f>\n</a>\n',
  ],
  [{ a: [1, 2], b: 3 }, { fragment: true }, "<a>1</a><a>2</a><b>3</b>"],
  [{ a: "" }, { declaration: true }, '<?xml version="1.0" encoding="UTF-8"?><a/>'],
])("%j with %j", (value, options, expected) => {
  expect(objectToXml(value, options)).toBe(expected);
});

test("a bigint keeps its digits, and an object may stand in two places", () => {
  const shared = { n: 2n ** 64n };
  expect(objectToXml({ a: { b: [shared, shared] } })).toBe(
    `<a>${"<b><n>18446744073709551616</n></b>".repeat(2)}</a>`,
  );
});

function nested(depth, innermost) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = { a: value };
  return value;
}

function cycleAt(depth) {
  const loop = { b: [] };
  loop.b.push(1, loop);
  return nested(depth, loop);
}

test.each([
  ["a key with a space", { a: { b: [1, { "c d": 1 }] } }, "invalid-name", "/a/b[2]/c d"],
  ["markup in a key", { a: { '@x="1" y': 1 } }, "invalid-name", '/a/@x="1" y'],
  ["an expanded name without keyPrefixes", { "{u}a": 1 }, "invalid-name", "/{u}a"],
  ["an unbound prefix", { a: { "p:b": 1 } }, "unbound-prefix", "/a/p:b"],
  ["a control character", { a: { b: "\0" } }, "invalid-character", "/a/b"],
  ["a function", { a: { b: () => 1 } }, "bad-type", "/a/b"],
  ["a symbol", { a: { "@b": Symbol() } }, "bad-type", "/a/@b"],
  ["an invalid date", { a: new Date(NaN) }, "bad-type", "/a"],
  ["a map", { a: new Map() }, "bad-type", "/a"],
  ["bytes", { a: Buffer.from("x") }, "bad-type", "/a"],
  ["a promise", { a: Promise.resolve() }, "bad-type", "/a"],
  ["an object as an attribute", { a: { "@b": {} } }, "bad-type", "/a/@b"],
  ["an object as text", { a: { "#text": {} } }, "bad-type", "/a/#text"],
  ["a list in a list", { a: { b: [[1]] } }, "bad-type", "/a/b[1]"],
  ["an async iterable", { a: { b: (async function* () {})() } }, "bad-type", "/a/b"],
  ["raw content that ends its element", { a: { raw: "</raw><raw>" } }, "bad-type", "/a/raw"],
  ["a cycle", cycleAt(1), "cycle", "/a/b[2]"],
  ["a deep cycle", cycleAt(50), "cycle", `${"/a".repeat(50)}/b[2]`],
  ["two roots", { a: [1, 2] }, "multiple-roots", "/a[2]"],
  ["no root", {}, "missing-root", "/"],
  ["an array", [], "bad-type", "/"],
])("%s is an error with its path", (_, value, code, path) => {
  const write = () => objectToXml(value, { raw: ["raw"] });
  expect(write).toThrow(WriterError);
  expect(write).toThrow(expect.objectContaining({ code, path }));
});

test("depth needs no stack", () => {
  const depth = 100_000;
  expect(objectToXml(nested(depth, "x"))).toBe(`${"<a>".repeat(depth)}x${"</a>".repeat(depth)}`);
});

describe("writeObject", () => {
  test("writes into the open element, an item at a time", () => {
    const writer = new Writer().startElement("a");
    function* items() {
      yield 1;
      expect(writer.toString()).toBe('<a n="0"><b>1</b>');
      yield 2;
    }
    writeObject(writer, { b: items(), "@n": 0 }).closeElement();
    expect(writer.toString()).toBe('<a n="0"><b>1</b><b>2</b></a>');
  });

  test("ends its iterators after an error", () => {
    let hasEnded = false;
    function* items() {
      try {
        yield { "not a name": 1 };
      } finally {
        hasEnded = true;
      }
    }
    expect(() => writeObject(new Writer(), { a: { b: items() } })).toThrow("/a/b[1]/not a name");
    expect(hasEnded).toBe(true);
  });

  test("never indents mixed content whose text comes late", () => {
    let output = "";
    const writer = new Writer({ write: (text) => (output += text) }, { indent: 2, lookahead: 0 });
    writeObject(writer, { p: { "#content": [...Array(20_000).fill({ b: "" }), "."] } }).end();
    expect(output).toBe(`<p>${"<b/>".repeat(20_000)}.</p>\n`);
  });
});

test.each(["sync", "async"])(
  "writeObjectAsync takes %s items at the stream's pace",
  async (kind) => {
    const count = 20_000;
    const item = `<b>${"x".repeat(93)}</b>`;
    let output = "";
    let furthestAhead = 0;
    const stream = new Writable({
      write(chunk, _, done) {
        output += chunk;
        setImmediate(done);
      },
    });
    function* sync() {
      for (let index = 0; index < count; index++) {
        furthestAhead = Math.max(furthestAhead, index * item.length - output.length);
        yield "x".repeat(93);
      }
    }
    async function* async() {
      yield* sync();
    }
    const writer = streamWriter(stream);
    await writeObjectAsync(writer, { a: { b: { sync, async }[kind](), c: 1 } });
    await writer.end();
    expect(output).toBe(`<a>${item.repeat(count)}<c>1</c></a>`);
    expect(furthestAhead).toBeLessThan(400_000);
  },
);

import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import {
  fromXml,
  MappingError,
  publisherOf,
  records,
  recordsAsync,
  ScanError,
  t,
  XmlError,
} from "../src/index.js";
import { classWith, thrown } from "./support.js";

const SCAN = 'xmlns:s="urn:scan:publish"';
const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

const Line = classWith({ sku: { type: t.string, as: "attribute" }, count: t.integer });
const Order = classWith({
  note: t.optional(t.string),
  lines: { type: t.array(t.object(() => Line)), name: "line", wrapper: "lines" },
  best: t.optional(t.reference(() => Line)),
});

describe("XML that others designed", () => {
  test("a list is an array of any length, in document order", () => {
    const Tags = classWith({ tags: { type: t.array(t.string), name: "tag" } });
    expect(fromXml(Tags, "<r/>").tags).toEqual([]);
    expect(fromXml(Tags, "<r><tag>a</tag></r>").tags).toEqual(["a"]);
    expect(fromXml(Tags, "<r><tag>a</tag><x><tag>no</tag></x><tag/></r>").tags).toEqual(["a", ""]);
    expect(fromXml(Order, "<r/>").lines).toEqual([]);
    expect(fromXml(Order, "<r><lines> </lines><line/></r>").lines).toEqual([]);
  });

  test("elements of several types keep their order, and data chooses no other class", () => {
    const [Circle, Square] = [classWith({}), classWith({})];
    const shapes = t.oneOf({ circle: () => Circle, square: { class: () => Square, name: "rect" } });
    const xml = `<r ${XSI}><rect/><circle i:type="rect"/><Object/><constructor/><rect/></r>`;
    const read = fromXml(classWith({ shapes: t.array(shapes) }), xml);
    expect(read.shapes.map((shape) => shape.constructor)).toEqual([Square, Circle, Square]);
  });

  test("text is whole across CDATA, comments, entities and markup", () => {
    const xml = '<!DOCTYPE r [<!ENTITY e "3">]><r><v>1<!-- c --><![CDATA[2]]>&e;<b>4</b></v></r>';
    expect(fromXml(classWith({ v: t.string }), xml).v).toBe("1234");
    expect(fromXml(classWith({ v: t.integer }), xml).v).toBe(123);
    const Mixed = classWith({ text: { type: t.string, as: "text" }, b: t.string });
    expect(fromXml(Mixed, "<r> a<b>b</b>c </r>")).toEqual({ text: " ac ", b: "b" });
  });

  test("namespaces are matched by URI", () => {
    const Entry = classWith({
      title: t.string,
      other: { type: t.string, name: "x:title", namespace: "urn:x" },
      bare: { type: t.optional(t.string), namespace: null },
      id: { type: t.string, as: "attribute" },
      otherId: { type: t.string, as: "attribute", name: "id", namespace: "urn:x" },
      lang: { type: t.string, as: "attribute", name: "xml:lang" },
    });
    const xml = `<e xmlns="urn:a" xmlns:p="urn:x" xmlns:x="urn:no" p:id="2" x:id="0" id="1" xml:lang="en">
      <x:title>no</x:title><title xmlns="urn:x">other</title><title>own</title><bare>no</bare></e>`;
    expect(fromXml(Entry, xml)).toEqual({
      title: "own",
      other: "other",
      id: "1",
      otherId: "2",
      lang: "en",
    });
  });

  test("an attribute may be a list, and nil is absent", () => {
    const Path = classWith({
      at: { type: t.array(t.number), as: "attribute" },
      n: t.nullable(t.integer),
    });
    expect(fromXml(Path, `<r ${XSI} at=" 1  2.5 "><n i:nil="1"/></r>`)).toEqual({
      at: [1, 2.5],
      n: null,
    });
    expect(thrown(() => fromXml(Path, '<r at="1 x"/>'))).toMatchObject({
      path: "at[1]",
      value: "x",
    });
  });

  test("former names are read, and yield to the present one", () => {
    const Renamed = classWith({
      a: { type: t.string, as: "attribute", formerNames: ["oldA"] },
      b: { type: t.string, formerNames: ["oldB"] },
      list: {
        type: t.array(t.integer),
        wrapper: "list",
        name: "n",
        formerNames: ["oldList", "oldN"],
      },
    });
    const old = '<r oldA="1"><oldB>2</oldB><oldList><oldN>3</oldN></oldList></r>';
    expect(fromXml(Renamed, old, { strict: true })).toEqual({ a: "1", b: "2", list: [3] });
    for (const xml of [
      '<r oldA="0" a="1"><oldB>0</oldB><b>2</b></r>',
      '<r a="1" oldA="0"><b>2</b><oldB>0</oldB></r>',
    ]) {
      expect(fromXml(Renamed, xml)).toMatchObject({ a: "1", b: "2" });
    }
  });

  test("__proto__ is only an unknown name", () => {
    const order = fromXml(Order, '<r __proto__="x"><__proto__><note>x</note></__proto__></r>');
    expect(Object.getPrototypeOf(order)).toBe(Order.prototype);
    expect([order.note, {}.note]).toEqual([undefined, undefined]);
  });

  test("owned objects know their declarator", () => {
    const order = fromXml(Order, '<r><lines><line sku="a"><count>1</count></line></lines></r>');
    expect(publisherOf(order.lines[0]).declarator).toBe(order);
    expect(publisherOf(order).declarator).toBeUndefined();
  });
});

describe("faults", () => {
  const inLines = (line) =>
    `<r ${SCAN} ${XSI}><lines><line sku="" s:id="a"><count>1</count></line>\n${line}</lines></r>`;

  test.each([
    [
      inLines('<line sku="">\n <count>\nx</count></line>'),
      "bad-value",
      "lines[1].count",
      "\nx",
      3,
      2,
    ],
    [inLines('<line sku=""><count/></line>'), "bad-value", "lines[1].count", "", 2, 14],
    [inLines(' <line sku="">\n</line>'), "missing-value", "lines[1].count", undefined, 2, 2],
    [inLines("<line>\n<count>1</count></line>"), "missing-value", "lines[1].sku", undefined, 2, 1],
    [inLines('<line i:nil="true"/>'), "missing-value", "lines[1]", undefined, 2, 1],
    [inLines('<line s:id="a"/>'), "duplicate-id", "lines[1]", "a", 2, 1],
    [inLines('<line s:ref="b"/>\n'), "dangling-reference", "lines[1]", "b", 2, 1],
    [inLines('<line s:format="2"/>'), "unsupported-format", "lines[1]", "2", 2, 1],
    [`<r ${SCAN} s:later="yes"/>`, "unsupported-format", "", "yes", 1, 1],
    [`<r ${SCAN} s:id="1">\n<best s:ref="1"/></r>`, "bad-value", "best", "1", 2, 1],
    ["<r><best>1</best></r>", "missing-value", "best", undefined, 1, 4],
    ["<r><note/>\n<note/></r>", "repeated-value", "note", "note", 2, 1],
  ])("%#: %j is a located %s", (xml, code, path, value, line, column) => {
    const error = thrown(() => fromXml(Order, xml, { file: "order.xml" }));
    expect(error).toBeInstanceOf(MappingError);
    expect(error).toBeInstanceOf(ScanError);
    expect(error).toMatchObject({
      code,
      path,
      value,
      position: { line, column, file: "order.xml" },
    });
    expect(error.message).toContain(path);
    for (const input of [xml, chunksOf(xml, 5)]) {
      const inRecord = thrown(() => [...records(Order, input, "/r", { file: "order.xml" })]);
      expect([inRecord.message, inRecord.position]).toEqual([error.message, error.position]);
    }
  });

  test.each([
    ["<r><x/></r>", "", "x"],
    ["<r><lines><x/></lines></r>", "lines", "x"],
    ["<r><note>a<b/></note></r>", "note", "b"],
    ['<r x="1"/>', "", "x"],
    ['<r><note x="1"/></r>', "note", "x"],
    ["<r>stray</r>", "", "stray"],
  ])("only strict refuses %s", (xml, path, value) => {
    expect(fromXml(Order, xml).lines).toEqual([]);
    const error = thrown(() => fromXml(Order, xml, { strict: true }));
    expect(error).toMatchObject({ code: "unknown-content", path, value });
  });

  test("the root is checked on request, and the document to its end", () => {
    const xml = '<p:order xmlns:p="urn:o"/>';
    expect(fromXml(Order, xml, { name: "order", namespace: "urn:o", strict: true }).lines).toEqual(
      [],
    );
    expect(thrown(() => fromXml(Order, xml, { name: "bill" })).code).toBe("wrong-root");
    expect(thrown(() => fromXml(Order, xml, { namespace: null })).code).toBe("wrong-root");
    expect(thrown(() => fromXml(Order, "<r/><r/>", { fragment: true })).code).toBe("wrong-root");
    expect(() => fromXml(Order, "<r/><r/>")).toThrow(XmlError);
  });

  test.each([
    ["no XML name", { $a: t.string }],
    ["needs the option `namespace`", { a: { type: t.string, name: "p:a" } }],
    ["is reserved", { xmlns: { type: t.string, as: "attribute" } }],
    ["for two things", { a: t.string, b: { type: t.string, name: "a" } }],
    ["for two things", { a: { type: t.string, as: "text" }, b: { type: t.string, as: "text" } }],
    ["cannot be stored as", { a: { type: t.object(() => Line), as: "attribute" } }],
    ["names its elements itself", { a: { type: t.oneOf({ line: () => Line }), name: "b" } }],
    ["can have a wrapper", { a: { type: t.string, as: "text", wrapper: "w" } }],
  ])("a mapping is refused: %s", (message, definitions) => {
    expect(() => fromXml(classWith(definitions), "<r/>")).toThrow(message);
  });
});

describe("records", () => {
  const line = (count) => `<line sku="é${count}"><count>${count}</count></line>`;
  const xml = `<r><a>${line(1)}</a>${line(2)}</r>`;
  const expected = [
    { sku: "é1", count: 1 },
    { sku: "é2", count: 2 },
  ];

  test("are the same from text, chunks and streams", async () => {
    expect([...records(Line, xml, "line")]).toEqual(expected);
    expect([...records(Line, chunksOf(utf8(xml), 1), "/r/line")]).toEqual([expected[1]]);
    const found = [];
    for await (const one of recordsAsync(Line, asyncChunks(chunksOf(utf8(xml), 3)), "line"))
      found.push(one);
    expect(found).toEqual(expected);
    expect(found[0]).toBeInstanceOf(Line);
  });

  test("are read on demand, and release the source", () => {
    let isClosed = false;
    function* endless() {
      try {
        yield "<r>";
        for (let count = 0; ; count++) yield line(count);
      } finally {
        isClosed = true;
      }
    }
    const [first, second] = records(Line, endless(), "line");
    expect([first.count, second.count, isClosed]).toEqual([0, 1, true]);
  });

  test("come up to a bad one, whose position is in the document", () => {
    const found = records(Line, `<r>${line(1)}\n${line("x")}</r>`, "line");
    expect(found.next().value).toEqual(expected[0]);
    expect(thrown(() => found.next())).toMatchObject({
      path: "count",
      position: { line: 2, column: 16 },
    });
  });

  test("locate a fault in one that is too large to keep", () => {
    const huge = `<r>\n <line sku="">${"<x>0123456789</x>".repeat(400_000)}\n</line></r>`;
    const error = thrown(() => [...records(Line, chunksOf(huge, 65_536), "/r/line")]);
    expect(error).toMatchObject({ code: "missing-value", position: { line: 2, column: 2 } });
  });

  test("locate a fault inside an entity at its reference", () => {
    const doctype = '<!DOCTYPE r [<!ENTITY e "<x/><count>x</count>">]>';
    const error = thrown(() => [
      ...records(Line, `${doctype}<r><line sku="">\n &e;</line></r>`, "line"),
    ]);
    expect(error.position).toMatchObject({ line: 2, column: 2 });
  });

  test("do not take the attributes of one for those of the next", () => {
    const Pair = classWith({
      a: { type: t.optional(t.string), as: "attribute" },
      b: { type: t.optional(t.string), as: "attribute", namespace: "urn:b" },
    });
    const xml = `<r xmlns:p="urn:b"><e a="1" x="2"/><e x="3" a="4"/><e x="5"/><e p:b="6"/>
      <g xmlns:p="urn:other"><e p:b="7"/></g></r>`;
    expect([...records(Pair, xml, "e")]).toEqual([{ a: "1" }, { a: "4" }, {}, { b: "6" }, {}]);
  });

  test("each have their own ids", () => {
    const order =
      '<o><best s:ref="1"/><lines><line s:id="1" sku=""><count>1</count></line></lines></o>';
    const found = records(Order, `<r ${SCAN}>${order}${order}<o><best s:ref="1"/></o></r>`, "o");
    for (const { best, lines } of [found.next().value, found.next().value])
      expect(best).toBe(lines[0]);
    expect(thrown(() => found.next()).code).toBe("dangling-reference");
  });
});

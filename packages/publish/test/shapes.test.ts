import { asyncChunks, chunksOf } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import {
  bindPublications,
  definePublications,
  fromJSON,
  fromXml,
  inspect,
  MappingError,
  naming,
  publisherOf,
  records,
  recordsAsync,
  setGet,
  t,
  toJSON,
  toXml,
  XmlError,
} from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

const Line = t.shape(
  { id: t.string, amount: t.decimal, currency: { type: t.string, as: "attribute" } },
  { name: "Line", namespace: "urn:example" },
);
const LINE = '<Line xmlns="urn:example" currency="EUR"><id>007</id><amount>168.10</amount></Line>';
const line = { id: "007", amount: "168.10", currency: "EUR" };

describe("shapes", () => {
  test("are plain objects in XML, records and JSON", async () => {
    expect(fromXml(Line, LINE)).toStrictEqual(line);
    expect(toXml(line, { type: Line })).toBe(LINE);
    expect([...records(Line, `<r>${LINE}${LINE}</r>`, "Line")]).toStrictEqual([line, line]);
    const found = [];
    for await (const one of recordsAsync(Line, asyncChunks(chunksOf(LINE, 3)), "Line"))
      found.push(one);
    expect(found).toStrictEqual([line]);
    expect(toJSON(line, { type: Line })).toStrictEqual(line);
    expect(fromJSON(Line, line)).toStrictEqual(line);
  });

  test("keep their keys as given, leave out what is absent, and inherit nothing", () => {
    const type = t.shape({ _id: t.string, constructor: t.optional(t.string), type: t.string });
    const xml = "<object><_id>1</_id><type>a</type></object>";
    expect(Object.entries(fromXml(type, xml))).toEqual([
      ["_id", "1"],
      ["type", "a"],
    ]);
    expect(toXml({ _id: "1", type: "a" }, { type })).toBe(xml);
  });

  test("may hold themselves, to any depth", () => {
    const Chain = t.shape({ next: t.optional(t.object(() => Chain)), rest: t.rest });
    const xml = `${"<next>".repeat(30_000)}<x/>${"</next>".repeat(30_000)}`;
    expect(toXml(fromXml(Chain, xml, { limits: { depth: Infinity } }), { type: Chain })).toBe(xml);
  });

  test("mix with classes", () => {
    const Inner = classWith({ n: t.integer });
    const Outer = classWith({ middle: t.shape({ inner: t.object(() => Inner) }) });
    const outer = make(Outer, { middle: { inner: make(Inner, { n: 1 }) } });
    expect(toXml(outer)).toBe("<Sample><middle><inner><n>1</n></inner></middle></Sample>");
    expect(fromXml(Outer, toXml(outer))).toStrictEqual(outer);
    expect(fromJSON(Outer, toJSON(outer))).toStrictEqual(outer);
    expect(inspect(outer).children[0].value).toBe(outer.middle);
    const copy = new Outer();
    bindPublications(outer, copy, true);
    expect(copy.middle).toBe(outer.middle);
    expect(thrown(() => publisherOf(outer).publicationFromName("middle").set([])).code).toBe(
      "bad-value",
    );
  });

  test("fill an existing object, or leave it as it was", () => {
    const into = { id: "old", other: 1 };
    expect(() => fromXml(Line, LINE.replace("168.10", "x"), { into })).toThrow(MappingError);
    expect(into).toStrictEqual({ id: "old", other: 1 });
    expect(fromXml(Line, LINE, { into })).toStrictEqual({ ...line, other: 1 });
  });

  test.each([
    ["bad-value", "amount", { ...line, amount: 168.1 }],
    ["missing-value", "id", { ...line, id: undefined }],
    ["bad-value", "", [line]],
    ["bad-value", "", null],
  ])("refuse to write a %s at %j", (code, path, value) => {
    expect(thrown(() => toXml(value, { type: Line }))).toMatchObject({ code, path });
  });

  test("ask for the type of a plain object", () => {
    expect(() => toXml(line)).toThrow("the option `type`");
  });

  test.each([
    ['"__proto__" is reserved', () => t.shape({ ["__proto__"]: t.string })],
    ['unknown option "nmae"', () => t.shape({}, { nmae: "a" })],
    ["the default 1 is no string", () => t.shape({ a: { type: t.string, default: 1 } })],
    ["has to be a key", () => t.oneOf({ Line }, { by: "xsi:type", default: "other" })],
    ["a second", () => fromXml(t.shape({ a: t.rest, b: t.rest }), "<r/>")],
    ["inside another type", () => fromXml(t.shape({ a: t.array(t.rest) }), "<r/>")],
    [
      "only elements can be nil",
      () => fromXml(t.shape({ a: { type: t.string, as: "attribute", nil: true } }), "<r/>"),
    ],
    [
      "must be attributes",
      () => fromXml(t.shape({ a: { type: t.xml, as: "content" }, b: t.string }), "<r/>"),
    ],
    [
      'cannot be stored as "attribute"',
      () => fromXml(t.shape({ a: { type: t.xml, as: "attribute" } }), "<r/>"),
    ],
    [
      "for two things",
      () => fromXml(t.shape({ a: t.string, b: { type: t.string, wrapper: "a" } }), "<r/>"),
    ],
    ["is no XML name", () => fromXml(t.shape({ a: { type: t.string, wrapper: "b//c" } }), "<r/>")],
  ])("a declaration is refused: %s", (message, declare) => {
    expect(thrown(declare)).toMatchObject({
      code: "bad-declaration",
      message: expect.stringContaining(message),
    });
  });
});

describe("names", () => {
  test("a root that is named has to match, unless the options say otherwise", () => {
    const other = LINE.replaceAll("Line", "Row");
    expect(thrown(() => fromXml(Line, other)).code).toBe("wrong-root");
    expect(thrown(() => fromXml(Line, "<Line/>")).message).toContain('"urn:example", found null');
    expect(fromXml(Line, other, { name: "Row" })).toStrictEqual(line);
    expect(toXml(line, { type: Line, name: "Row" })).toBe(other);
  });

  test("the prefix is that of the root and of the elements, but not of attributes", () => {
    const type = t.shape(
      { a: { type: t.string, as: "attribute" }, b: t.string, "o:c": t.string },
      { name: "r", namespace: "urn:r", prefix: "p", prefixes: { o: "urn:o" } },
    );
    const value = { a: "1", b: "2", "o:c": "3" };
    const xml = '<p:r xmlns:p="urn:r" xmlns:o="urn:o" a="1"><p:b>2</p:b><o:c>3</o:c></p:r>';
    expect(toXml(value, { type })).toBe(xml);
    expect(fromXml(type, xml, { strict: true })).toStrictEqual(value);
  });

  test("a class names itself, and its base keeps the namespace of its own properties", () => {
    @naming({ name: "base", namespace: "urn:a" })
    class Base {
      @setGet(t.string) a = "1";
    }
    class Sub extends Base {
      b = "2";
    }
    definePublications(Sub, { b: t.string }, { name: "sub", namespace: "urn:b" });
    expect(toXml(new Base())).toBe('<base xmlns="urn:a"><a>1</a></base>');
    const xml = '<sub xmlns="urn:b" xmlns:ns1="urn:a"><ns1:a>1</ns1:a><b>2</b></sub>';
    expect(toXml(new Sub())).toBe(xml);
    expect(fromXml(Sub, xml)).toStrictEqual(new Sub());
    expect(thrown(() => fromXml(Base, xml)).code).toBe("wrong-root");
  });

  const Order = t.shape({
    total: { type: t.decimal, namespace: "urn:a" },
    code: { type: t.string, name: "Cd", wrapper: "Type/Choice" },
  });
  const TOTAL = '<total xmlns="urn:a">1</total>';

  test.each([
    ['<total xmlns="urn:b">1</total>', '; found the element "total" in the namespace "urn:b"'],
    ["<x/><total>1</total>", '; found the element "total" in no namespace'],
    [`${TOTAL}<type/>`, '; found the element "type"'],
    [`${TOTAL}<Type><Chioce/></Type>`, '; found the element "Chioce"'],
    [`${TOTAL}<Type><Choice><CD/></Choice></Type>`, '; found the element "CD"'],
    [`${TOTAL}<Type><Choice><Id/></Choice></Type>`, '"Cd", inside "Type/Choice", is missing'],
  ])("the error for %s mentions a near miss, if there is one", (content, ending) => {
    const { code, reason } = thrown(() => fromXml(Order, `<r>${content}</r>`));
    expect([code, reason.slice(-ending.length)]).toEqual(["missing-value", ending]);
  });

  test("so do those for attributes and for unknown content", () => {
    const strictly = (xml) => thrown(() => fromXml(Order, xml, { strict: true })).message;
    expect(thrown(() => fromXml(Order, '<r total="1"/>')).message).toContain(
      'found the attribute "total"',
    );
    expect(thrown(() => fromXml(Line, LINE.replace("currency", "Currency"))).message).toContain(
      'found the attribute "Currency"',
    );
    expect(strictly("<r><total/></r>")).toContain(
      'did you mean the element "total" in the namespace "urn:a"?',
    );
    expect(strictly('<r Type=""/>')).toContain('did you mean the element "Type"?');
    expect(strictly("<r><other/></r>")).not.toContain("did you mean");
  });
});

describe("plain", () => {
  const address = { city: t.string };
  const Address = t.shape(address);
  const Order = t.shape({ billTo: Address, shipTo: Address, tags: t.optional(t.array(t.string)) });
  const home = { city: "x" };
  const order = { billTo: home, shipTo: home, tags: [] };
  const TWICE = "<o><billTo><city>x</city></billTo><shipTo><city>x</city></shipTo></o>";

  test("is the default for shapes, and an option for classes", () => {
    expect(toXml(order, { type: Order, name: "o" })).toBe(TWICE);
    expect(toJSON(order, { type: Order })).toStrictEqual(order);
    const Holder = classWith({
      billTo: Address,
      shipTo: Address,
      tags: t.optional(t.array(t.string)),
    });
    expect(toXml(make(Holder, order), { name: "o", plain: true })).toBe(TWICE);
    expect(toXml(make(Holder, order))).toContain('<shipTo scan:ref="1"/><tags scan:list="empty"/>');
  });

  test("can be turned off, and then sharing comes back", () => {
    const read = fromXml(Order, toXml(order, { type: Order, plain: false }));
    expect(read).toStrictEqual(order);
    expect(read.shipTo).toBe(read.billTo);
  });

  test("one object under two shapes is stored under each", () => {
    const type = t.shape({ a: t.shape({ x: t.string }), b: t.shape({ y: t.string }) });
    const both = { x: "1", y: "2" };
    expect(fromXml(type, toXml({ a: both, b: both }, { type, plain: false }))).toStrictEqual({
      a: { x: "1" },
      b: { y: "2" },
    });
  });

  test("leaves out empty lists, and the mark of empty text", () => {
    const type = t.shape({
      a: { type: t.array(t.string), as: "attribute" },
      b: { type: t.array(t.string), wrapper: "x/y" },
      c: { type: t.optional(t.string), as: "text" },
    });
    expect(toXml({ a: [], b: [], c: "" }, { type })).toBe("<object/>");
  });

  test("refuses a cycle, a reference and a forbidden character", () => {
    const Tree = t.shape({ kids: t.array(t.object(() => Tree)) });
    const tree = { kids: [{ kids: [] }] };
    tree.kids[0].kids.push(tree, tree);
    expect(thrown(() => toXml(tree, { type: Tree }))).toMatchObject({
      code: "cycle",
      path: "kids[0].kids[0]",
    });
    const Loop = classWith({ self: t.reference(() => Loop) });
    const loop = new Loop();
    loop.self = loop;
    expect(thrown(() => toXml(loop, { plain: true })).path).toBe("self");
    expect(() => toXml({ city: "\0" }, { type: Address })).toThrow("U+0000");
    expect(() => toXml(home, { type: Address, invalidCharacters: "escape" })).toThrow(
      "plain: false",
    );
  });
});

describe("records with onError", () => {
  const Row = t.shape({ n: t.integer });
  const xml = "<r><row><n>1</n></row>\n<row><n>x</n><y/></row>\n<row/><row><n>4</n></row></r>";

  test("reports each that does not fit, and goes on", async () => {
    const errors = [];
    const onError = ({ code, position }) => errors.push([code, position.line]);
    const found = [...records(Row, xml, "row", { onError })];
    for await (const row of recordsAsync(Row, asyncChunks(chunksOf(xml, 2)), "row", { onError }))
      found.push(row);
    expect(found.map(({ n }) => n)).toEqual([1, 4, 1, 4]);
    const both = [
      ["bad-value", 2],
      ["missing-value", 3],
    ];
    expect(errors).toEqual([...both, ...both]);
  });

  test("carries no id or pointer of a bad record into the next", () => {
    const Node = classWith({ to: t.optional(t.reference(() => Node)), n: t.integer });
    const row = (n) => `<row s:id="1"><to s:ref="1"/><n>${n}</n></row>`;
    const found = [
      ...records(Node, `<r xmlns:s="urn:scan:publish">${row("x")}${row(2)}</r>`, "row", {
        onError() {},
      }),
    ];
    expect(found.map((node) => [node.n, node.to === node])).toEqual([[2, true]]);
  });

  test("still throws for XML that is not well-formed", () => {
    expect(() => [...records(Row, "<r><row></r>", "row", { onError() {} })]).toThrow(XmlError);
  });
});

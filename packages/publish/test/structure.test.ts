import { describe, expect, test } from "vitest";
import { fromJSON, fromXml, records, t, toJSON, toXml } from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const shape = (properties, options) => t.shape(properties, { name: "r", ...options });

/** Checks that `value` is written as `xml`, and comes back from that and from JSON. */
function expectBothWays(type, value, xml) {
  expect(toXml(value, { type })).toBe(xml);
  expect(fromXml(type, xml)).toStrictEqual(value);
  expect(fromJSON(type, JSON.parse(JSON.stringify(toJSON(value, { type }))))).toStrictEqual(value);
}

describe("t.oneOf", () => {
  const Card = t.shape({ last4: t.string }, { namespace: "urn:pay", prefix: "pay" });
  const Cash = classWith({});
  const choices = {
    Card,
    Cash: () => Cash,
    int: { type: t.integer, name: "xs:int", namespace: "urn:xs" },
  };
  const Payment = t.oneOf(choices, { by: "xsi:type" });
  const Bill = shape({ paid: t.array(Payment) }, { namespace: "urn:r" });
  const readPaid = (tag) =>
    fromXml(Bill, `<r xmlns="urn:r" ${XSI}>${tag}</r>`, { strict: true }).paid;

  test("writes xsi:type with its prefix declared, and reads it back", () => {
    expectBothWays(
      Bill,
      { paid: [{ $type: "Card", last4: "0001" }, new Cash(), { $type: "int", value: 5 }] },
      `<r xmlns="urn:r" xmlns:pay="urn:pay" xmlns:xs="urn:xs" ${XSI}><paid xsi:type="pay:Card"><pay:last4>0001</pay:last4></paid>` +
        '<paid xsi:type="Cash"/><paid xsi:type="xs:int">5</paid></r>',
    );
  });

  test("goes by the namespace of xsi:type, and not by its prefix", () => {
    expect(readPaid('<paid xmlns:q="urn:xs" xsi:type=" q:int ">1</paid>')).toEqual([
      { $type: "int", value: 1 },
    ]);
    for (const [tag, found] of [
      ['<paid xmlns:xs="urn:no" xsi:type="xs:int"/>', '"int" in the namespace "urn:no"'],
      ['<paid xsi:type="xs:int"/>', '"xs:int", whose prefix is not declared'],
      ['<paid xsi:type="constructor"/>', '"constructor"'],
      ["<paid/>", "none"],
    ]) {
      const error = thrown(() => readPaid(tag));
      expect(error).toMatchObject({ code: "undeclared-class", path: "paid[0]" });
      expect(error.message).toContain(`found ${found}`);
    }
  });

  test("has a default for elements without xsi:type", () => {
    const paid = t.oneOf({ Cash: () => Cash, text: t.string }, { by: "xsi:type", default: "text" });
    expectBothWays(
      shape({ paid }),
      { paid: { $type: "text", value: "a" } },
      `<r ${XSI}><paid>a</paid></r>`,
    );
  });

  test("undeclares the default namespace for a type that is in none", () => {
    const paid = t.oneOf({ Cash: { class: () => Cash, namespace: null } }, { by: "xsi:type" });
    expectBothWays(
      shape({ paid }, { namespace: "urn:r" }),
      { paid: new Cash() },
      `<r xmlns="urn:r" ${XSI}><ns1:paid xmlns:ns1="urn:r" xmlns="" xsi:type="Cash"/></r>`,
    );
  });

  test("serves as the type of a root and of records", () => {
    const Either = t.oneOf({ node: t.shape({}), way: t.shape({ nd: t.array(t.integer) }) });
    expectBothWays(Either, { $type: "way", nd: [1] }, "<way><nd>1</nd></way>");
    expect([...records(Either, "<r><node/><way/></r>", "/r/*")]).toEqual([
      { $type: "node" },
      { $type: "way", nd: [] },
    ]);
    expect(thrown(() => fromXml(Either, "<area/>")).code).toBe("wrong-root");
    expect([...records(Payment, `<r ${XSI}><p xsi:type="Cash"/></r>`, "p")]).toStrictEqual([
      new Cash(),
    ]);
  });

  test("says which $type a plain object needs", () => {
    expect(() => toXml({ paid: [{ last4: "1" }] }, { type: Bill })).toThrow(
      'paid[0]: expected an object with $type: "Card"',
    );
  });
});

describe("options of a property", () => {
  test("nil stores null, and tells it from a missing element", () => {
    const type = shape({
      a: { type: t.nullable(t.integer), nil: true },
      b: { type: t.optional(t.string), nil: true },
      c: { type: t.optional(t.string), nil: true },
      d: { type: t.array(t.string), nil: true, wrapper: "ds" },
      e: { type: t.shape({ x: t.string }), nil: true, wrapper: "in" },
      f: t.nullable(t.string),
    });
    const nil = (name) => `<${name} xsi:nil="true"/>`;
    expectBothWays(
      type,
      { a: null, b: null, d: null, e: null, f: null },
      `<r ${XSI}>${nil("a")}${nil("b")}${nil("ds")}<in>${nil("e")}</in></r>`,
    );
    expect(thrown(() => fromXml(type, "<r/>"))).toMatchObject({ code: "missing-value", path: "e" });
  });

  test("default stands in for a missing value, as a new copy each time", () => {
    const type = shape({
      a: { type: t.string, as: "attribute", default: "x" },
      b: { type: t.array(t.bigint), default: [1n] },
      c: { type: t.nullable(t.integer), default: 3 },
    });
    const read = fromXml(type, "<r/>");
    expect(read).toStrictEqual({ a: "x", b: [1n], c: 3 });
    expect(fromJSON(type, {})).toStrictEqual(read);
    expect(fromXml(type, "<r/>").b).not.toBe(read.b);
    expectBothWays(
      type,
      { a: "x", b: [2n], c: null },
      `<r ${XSI} a="x"><b>2</b><c xsi:nil="true"/></r>`,
    );
    expect(toXml({ c: 1 }, { type })).toBe("<r><c>1</c></r>");
  });

  test('empty: "absent" reads nothing as no value', () => {
    const empty = (type, more) => ({ type, empty: "absent", ...more });
    const type = shape({
      a: empty(t.optional(t.integer), { as: "attribute" }),
      n: empty(t.optional(t.integer)),
      s: empty(t.nullable(t.string)),
      d: empty(t.plainDate, { default: "2024-01-01" }),
      o: empty(t.optional(t.shape({ id: { type: t.string, as: "attribute" } }))),
      l: empty(t.array(t.integer)),
    });
    expect(fromXml(type, '<r a=""><n> </n><s/><d/><o>\n</o><l/><l>1</l></r>')).toStrictEqual({
      s: null,
      d: "2024-01-01",
      l: [1],
    });
    expect(fromXml(type, '<r><s> </s><o id=""/></r>')).toMatchObject({ s: " ", o: { id: "" } });
    expect(thrown(() => fromXml(type, "<r><o><x/></o></r>")).path).toBe("o.id");
    expect(thrown(() => fromXml(shape({ n: empty(t.string) }), "<r><n/></r>")).code).toBe(
      "missing-value",
    );
  });

  const Balance = shape({
    code: { type: t.optional(t.string), name: "Cd", wrapper: "Tp/CdOrPrtry" },
    amount: t.optional(t.decimal),
    own: { type: t.array(t.string), name: "Prtry", wrapper: "Tp/CdOrPrtry" },
    issuer: { type: t.optional(t.string), name: "Issr", wrapper: "Tp" },
  });

  test("wrappers go down several levels, and are shared", () => {
    expectBothWays(
      Balance,
      { code: "a", amount: "1", own: ["b"], issuer: "c" },
      "<r><Tp><CdOrPrtry><Cd>a</Cd><Prtry>b</Prtry></CdOrPrtry><Issr>c</Issr></Tp><amount>1</amount></r>",
    );
    expectBothWays(Balance, { own: [] }, "<r/>");
  });

  test("a wrapper that repeats adds to its lists, and cannot give a second value", () => {
    const twice = (content) =>
      fromXml(Balance, `<r>${`<Tp><CdOrPrtry>${content}</CdOrPrtry></Tp>`.repeat(2)}</r>`);
    expect(twice("<Prtry>a</Prtry>").own).toEqual(["a", "a"]);
    expect(thrown(() => twice("<Cd/>"))).toMatchObject({ code: "repeated-value", path: "code" });
  });

  test("a wrapper under a former name yields to the present one", () => {
    const type = shape({ n: { type: t.array(t.integer), wrapper: "now", formerNames: ["old"] } });
    const [old, now] = ["<old><n>1</n></old>", "<now><n>2</n></now>"];
    for (const xml of [old + now, now + old]) expect(fromXml(type, `<r>${xml}</r>`).n).toEqual([2]);
  });
});

describe("markup and mixed content", () => {
  test("t.xml declares the namespaces that it uses, and no others", () => {
    const type = shape({ v: t.xml });
    const xml =
      '<r xmlns="urn:r" xmlns:p="urn:p" xmlns:q="urn:q" xmlns:no="urn:no"><v>a &lt; <b p:c="q:d">e</b><!--f--><?g h?></v></r>';
    const { v } = fromXml(type, xml, { strict: true });
    expect(v).toBe(
      'a &lt; <b xmlns="urn:r" xmlns:q="urn:q" xmlns:p="urn:p" p:c="q:d">e</b><!--f--><?g h?>',
    );
    expect(fromXml(type, toXml({ v }, { type, indent: 2 })).v).toBe(v);
  });

  test("t.xml may be the content of an element with attributes", () => {
    const type = shape(
      { type: { type: t.string, as: "attribute" }, body: { type: t.xml, as: "content" } },
      { namespace: "urn:r" },
    );
    expectBothWays(
      type,
      { type: "xhtml", body: '<div xmlns="urn:h"><p></p></div>' },
      '<r xmlns="urn:r" type="xhtml"><div xmlns="urn:h"><p></p></div></r>',
    );
    expect(toXml({ type: "", body: "<a><b/></a>" }, { type, indent: 2 })).toContain(
      '><a xmlns=""><b/></a><',
    );
  });

  test.each(["<a>", "a & b", "</v><v>", "</markup><markup>", "<p:a/>", "<!DOCTYPE a><a/>"])(
    "t.xml refuses to write %s",
    (v) => {
      expect(thrown(() => toXml({ v }, { type: shape({ v: t.xml }) }))).toMatchObject({
        code: "bad-value",
        path: "v",
      });
    },
  );

  const TITLE = '<r lang="en">CO<sub>2</sub> rose</r>';
  const lang = { type: t.string, as: "attribute" };

  test('as: "content" reads all the text', () => {
    expect(fromXml(shape({ lang, text: { type: t.string, as: "content" } }), TITLE).text).toBe(
      "CO2 rose",
    );
  });

  test("t.mixed reads text and elements in order", () => {
    const type = shape({ lang, parts: { type: t.mixed({ sub: t.integer }), as: "content" } });
    expectBothWays(type, { lang: "en", parts: ["CO", { $type: "sub", value: 2 }, " rose"] }, TITLE);
    expectBothWays(type, { lang: "", parts: [] }, '<r lang=""/>');
  });

  test("t.mixed nests, joins texts, and keeps other elements as markup", () => {
    const inline = t.mixed({ i: () => Italic });
    const Italic = t.shape({ parts: { type: inline, as: "content" } });
    const type = shape({ p: t.array(inline) });
    const xml = "<r><p><i><i>a</i></i> <b>c</b></p><p/></r>";
    const p = [
      [
        { $type: "i", parts: [{ $type: "i", parts: ["a"] }] },
        " ",
        { $type: "#xml", value: "<b>c</b>" },
      ],
      [],
    ];
    expectBothWays(type, { p }, xml);
    expect(fromXml(type, toXml({ p }, { type, indent: 2 })).p).toEqual(p);
    expect(fromXml(type, "<r><p>a<!--b--><![CDATA[c]]></p></r>").p).toEqual([["ac"]]);
    expect(thrown(() => fromXml(type, xml, { strict: true })).value).toBe("b");
  });
});

describe("t.map", () => {
  const ByName = shape({ properties: t.map(t.string) }, { namespace: "urn:r" });
  const ByKey = shape({ entries: { type: t.map(t.nullable(t.integer), { key: "k" }), name: "e" } });

  test("takes its keys from names or from an attribute", () => {
    expectBothWays(
      ByName,
      { properties: { "a.b": "1", c: "" } },
      '<r xmlns="urn:r"><properties><a.b>1</a.b><c/></properties></r>',
    );
    expectBothWays(ByName, { properties: {} }, '<r xmlns="urn:r"/>');
    expectBothWays(
      ByKey,
      { entries: { "a b": 1, "": null } },
      `<r><e k="a b">1</e><e k="" ${XSI} xsi:nil="true"/></r>`,
    );
    expect(fromXml(ByKey, '<r><e k="a">1</e></r>', { strict: true }).entries).toEqual({ a: 1 });
  });

  test("holds objects, lists and maps", () => {
    const item = t.shape({ k: { type: t.string, as: "attribute" }, n: t.integer });
    expectBothWays(
      shape({ e: t.map(item, { key: "k" }) }),
      { e: { a: { k: "a", n: 1 } } },
      '<r><e k="a"><n>1</n></e></r>',
    );
    expectBothWays(
      shape({ id: t.string, others: { type: t.map(t.map(t.array(t.integer))), as: "content" } }),
      { id: "1", others: { a: { b: [2] } } },
      "<r><id>1</id><a><b><item>2</item></b></a></r>",
    );
  });

  test("follows references among its values", () => {
    const Node = classWith({
      kids: t.map(t.object(() => Node)),
      links: t.map(t.reference(() => Node)),
    });
    const root = make(Node, { kids: { a: make(Node, { kids: {}, links: {} }) } });
    root.links = { to: root.kids.a };
    for (const read of [fromXml(Node, toXml(root)), fromJSON(Node, toJSON(root))])
      expect(read.links.to).toBe(read.kids.a);
  });

  test("has __proto__ as a key like any other", () => {
    const entries = JSON.parse('{"__proto__":1,"constructor":2}');
    const read = fromXml(ByKey, toXml({ entries }, { type: ByKey }));
    for (const map of [read.entries, fromJSON(ByKey, toJSON(read, { type: ByKey })).entries]) {
      expect(Object.entries(map)).toEqual(Object.entries(entries));
    }
  });

  test("refuses to write a key that a property beside it would read", () => {
    const type = shape({ id: t.string, others: { type: t.map(t.string), as: "content" } });
    expect(thrown(() => toXml({ id: "1", others: { id: "2" } }, { type })).path).toBe("others.id");
  });

  test("refuses a repeated, a missing and an unwritable key", () => {
    expect(thrown(() => fromXml(ByKey, '<r><e k="a">1</e><e k="a">2</e></r>'))).toMatchObject({
      code: "repeated-value",
      path: "entries.a",
    });
    expect(thrown(() => fromXml(ByKey, "<r><e>1</e></r>"))).toMatchObject({
      code: "missing-value",
      path: "entries",
    });
    expect(thrown(() => toXml({ properties: { "a b": "" } }, { type: ByName })).path).toBe(
      "properties.a b",
    );
    expect(thrown(() => toXml({ properties: new Map([["a", ""]]) }, { type: ByName })).code).toBe(
      "bad-value",
    );
  });
});

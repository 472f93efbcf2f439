import { generateDocument, oracleCanonical, Random, saxesCanonical } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { fromJSON, fromXml, records, setGet, t, toJSON, toXml } from "../src/index.js";
import { thrown } from "./support.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const keeping = (properties) => t.shape({ ...properties, rest: t.rest });

/** Reads `xml`, checks that it would be written as it is, and writes it after `change`. */
function edit(type, xml, change, options) {
  const value = fromXml(type, xml, { strict: true });
  expect(toXml(value, { type })).toBe(xml);
  const copy = fromJSON(type, JSON.parse(JSON.stringify(toJSON(value, { type }))));
  change(copy);
  return toXml(copy, { type, ...options });
}

describe("t.rest keeps", () => {
  test("elements, attributes, text, comments, prefixes and the prolog, in order", () => {
    const type = keeping({ b: t.integer, a: t.string, id: { type: t.string, as: "attribute" } });
    const xml = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<?style x?>
<!DOCTYPE p:r SYSTEM "r.dtd">
<p:r xmlns:p="urn:p" xmlns:unused="urn:u" z="1" id="old" p:y="2">t<x k="v">u<y/></x><p:a lang="en">1</p:a><!--c--><b>2</b><x></x></p:r>
<!--end-->
`;
    expect(edit(type, xml, (value) => Object.assign(value, { a: "<", id: "new" }))).toBe(
      xml.replace(">1<", ">&lt;<").replace("old", "new"),
    );
  });

  test("the spelling of a value until it changes", () => {
    const type = keeping({
      at: { type: t.number, as: "attribute" },
      on: t.boolean,
      day: t.date,
      title: t.string,
      n: { type: t.integer, as: "text" },
    });
    const xml =
      '<r at="1.50"> 007 <on>1</on><day>2024-03-01</day><title>CO<sub>2</sub><!--c--></title></r>';
    expect(
      edit(type, xml, (value) => Object.assign(value, { at: 2, on: false, title: "x", n: 8 })),
    ).toBe('<r at="2">8<on>false</on><day>2024-03-01</day><title>x<!--c--></title></r>');
  });

  test("the way in which a value was absent", () => {
    const type = keeping({
      a: { type: t.string, as: "attribute", default: "x" },
      b: { type: t.optional(t.integer), as: "attribute", empty: "absent" },
      c: t.optional(t.string),
      d: { type: t.integer, empty: "absent", default: 1 },
      e: { type: t.nullable(t.string), nil: true },
      f: { type: t.optional(t.string), nil: true },
      g: { type: t.optional(t.array(t.string)), wrapper: "gs" },
      h: { type: t.array(t.integer), empty: "absent", wrapper: "hs" },
    });
    const xml = `<r ${XSI} b=""><c why="?" xsi:nil="1"/><d/><f xsi:nil="true"/><gs xsi:nil="true"/><hs><h/></hs></r>`;
    const values = { a: "y", b: 1, c: "c", d: 2, e: "e", f: undefined, g: ["g"], h: [3] };
    expect(edit(type, xml, (value) => Object.assign(value, values))).toBe(
      `<r ${XSI} b="1" a="y"><c why="?">c</c><d>2</d><e>e</e><gs><g>g</g></gs><hs><h/><h>3</h></hs></r>`,
    );
  });

  test("what is in wrappers, which go when nothing is left in them", () => {
    const inside = (wrapper) => ({ type: t.optional(t.string), wrapper });
    const type = keeping({ a: inside("w/x"), b: inside("w/y"), c: inside("w/z"), d: inside("v") });
    const xml = '<r><w k="1"><x><a/><other/></x><y><b/></y></w><v/></r>';
    expect(
      edit(type, xml, (value) => Object.assign(value, { a: undefined, b: undefined, c: "1" })),
    ).toBe('<r><w k="1"><x><other/></x><z><c>1</c></z></w><v/></r>');
  });

  test.each([
    [["b"], '<n l="de">b</n><x/>'],
    [["b", "a"], '<n l="de">b</n><x/><n l="en">a</n>'],
    [["c", "b"], '<n l="en">c</n><x/><n l="de">b</n>'],
    [["c", "a", "b"], '<n>c</n><x/><n l="en">a</n><n l="de">b</n>'],
    [["c"], "<n>c</n><x/>"],
  ])("the attributes of an item with that item: %j", (n, expected) => {
    const xml = '<r><n l="en">a</n><x/><n l="de">b</n></r>';
    expect(
      edit(keeping({ n: t.array(t.string) }), xml, (value) => Object.assign(value, { n })),
    ).toBe(`<r>${expected}</r>`);
  });

  test("the entries of a map at their places", () => {
    const type = keeping({ e: t.map(t.string, { key: "k" }), names: t.map(t.string) });
    const xml = '<r><e k="2" x="y">a</e><!--c--><e k="1">b</e><names><p q="">1</p><s/></names></r>';
    const change = (value) =>
      Object.assign(value, { e: { 0: "new", 2: "c" }, names: { p: "2", t: "3" } });
    expect(edit(type, xml, change)).toBe(
      '<r><e k="2" x="y">c</e><!--c--><e k="0">new</e><names><p q="">2</p><t>3</t></names></r>',
    );
  });

  test("xsi:type as it was written, until the choice changes", () => {
    const choices = { A: keeping({}), B: { type: keeping({}), namespace: "urn:b" } };
    const type = keeping({ v: t.oneOf(choices, { by: "xsi:type" }) });
    const xml = `<r ${XSI} xmlns:ns1="urn:taken"><v k="1" xsi:type="A"/></r>`;
    expect(edit(type, xml, ({ v }) => Object.assign(v, { $type: "B" }))).toBe(
      xml.replace('k="1" xsi:type="A"', 'xmlns:ns2="urn:b" k="1" xsi:type="ns2:B"'),
    );
  });

  test("comments in mixed content", () => {
    const type = keeping({ p: t.mixed({ b: t.string }) });
    expect(edit(type, '<r><p id="1">a<!--c--><b>d</b></p></r>', ({ p }) => p.reverse())).toBe(
      '<r><p id="1"><b>d</b><!--c-->a</p></r>',
    );
  });

  test("the version of XML 1.1, which its characters need", () => {
    const xml = '<?xml version="1.1" encoding="UTF-8"?>\n<r><a>&#27;</a><b>&#27;</b></r>';
    expect(
      edit(keeping({ a: t.string }), xml, (value) => Object.assign(value, { a: "\x01" })),
    ).toBe(xml.replace("27", "1"));
  });

  test("no copy of a value that its property holds", () => {
    const type = keeping({ a: { type: t.string, as: "attribute" }, b: t.string });
    expect(JSON.stringify(fromXml(type, '<r a="secret"><b>secret</b></r>').rest)).not.toContain(
      "secret",
    );
  });
});

describe("t.rest", () => {
  const Item = keeping({ id: t.optional(t.string), n: t.optional(t.integer) });
  const List = keeping({ item: t.array(Item) });
  const xml =
    "<r>\n\t<item>\n\t\t<n>1</n>\n\t\t<x>\n<y/> <z/>\n</x>\n\t</item>\n\t<item><id/></item>\n</r>";

  test("moves with its object, and new elements get lines of their own", () => {
    const change = (list) => {
      list.item = [{ n: 3 }, { ...list.item[0], id: "a", n: undefined }];
    };
    expect(edit(List, xml, change)).toBe(
      "<r>\n\t<item><n>3</n></item>\n\t<item>\n\t\t<id>a</id>\n\t\t<x>\n<y/> <z/>\n</x>\n\t</item>\n</r>",
    );
  });

  test("gives way to indent, except where blanks may be text", () => {
    expect(edit(List, xml, () => {}, { indent: 1 })).toBe(
      "<r>\n <item>\n  <n>1</n>\n  <x>\n<y/> <z/>\n</x>\n </item>\n <item>\n  <id/>\n </item>\n</r>\n",
    );
  });

  test("takes a record's namespaces along, those in values too", () => {
    const document = `<r xmlns="urn:r" xmlns:p="urn:p" xmlns:q="urn:q" ${XSI}><item><p:x xsi:type="T">q:a</p:x></item></r>`;
    const [item] = records(Item, document, "item");
    expect(toXml(item, { type: Item })).toBe(
      `<item xmlns="urn:r"><p:x xmlns:p="urn:p" xmlns:q="urn:q" ${XSI} xsi:type="T">q:a</p:x></item>`,
    );
  });

  test("works in a class, whose marks are written anew", () => {
    class Log {
      @setGet(t.string) line = "";
      @setGet(t.rest) rest;
    }
    const stored =
      '<Log><x/><line xmlns:scan="urn:scan:publish" scan:escaped="true">\\u001B</line></Log>';
    const log = fromXml(Log, stored);
    expect(toXml(log)).toBe(stored);
    log.line = "\\u001B";
    expect(toXml(log)).toBe("<Log><x/><line>\\u001B</line></Log>");
  });

  test("is checked before it is written", () => {
    const { rest } = fromXml(Item, "<item/>");
    const write = (content) => thrown(() => toXml({ rest: { ...rest, content } }, { type: Item }));
    const loop = { name: "a", attributes: [], content: [] };
    loop.content.push(loop);
    for (const content of [[1], [{}], [{ name: "a" }], [loop]])
      expect(write(content)).toMatchObject({ code: "bad-value", path: "rest" });
    expect(write([{ name: "a><b", attributes: [], content: [] }]).name).toBe("WriterError");
  });

  test("needs no stack for the depth of what it keeps", () => {
    const deep = `${"<a>".repeat(30_000)}x${"</a>".repeat(30_000)}`;
    const value = fromXml(Item, deep, { limits: { depth: Infinity } });
    expect(toXml(fromJSON(Item, toJSON(value, { type: Item })), { type: Item })).toBe(deep);
  });
});

/** A shape that maps some of the names in a document, each in a way that always fits. */
function randomShape(random, names, depth) {
  const properties = {};
  for (const name of names.filter(() => random.chance(0.5))) {
    const wrapper = random.chance(0.2) ? random.pick(names) : undefined;
    const item = random.pick([
      t.string,
      t.xml,
      t.mixed(),
      depth > 0 ? randomShape(random, names, depth - 1) : t.string,
    ]);
    if (
      wrapper === undefined
        ? !Object.values(properties).some((one) => one.wrapper === name)
        : !(wrapper in properties)
    ) {
      properties[wrapper ? `${wrapper} ${name}` : name] = { type: t.array(item), name, wrapper };
    }
    if (random.chance(0.5))
      properties[`@${name}`] = { type: t.optional(t.string), as: "attribute", name };
  }
  if (random.chance(0.3)) properties["#text"] = { type: t.string, as: "text" };
  return keeping(properties);
}

test("any document comes back whole through any shapes that have t.rest", () => {
  // A declaration that repeats one in force is not written again.
  const undeclared = (canonical) => canonical.replace(/ xmlns(?::[^=]+)?="[^"]*"/g, "");
  let mapped = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { doctype: false, size: 800 });
    const names = [
      ...new Set(Array.from(xml.matchAll(/[< ]([a-wA-W][\w.-]*)[ >=]/g), ([, name]) => name)),
    ];
    const type = randomShape(random, names.slice(0, 8), 2);
    const value = fromXml(type, xml);
    const written = toXml(value, { type });
    expect(undeclared(saxesCanonical(written)), `seed ${seed}`).toBe(
      undeclared(oracleCanonical(xml)),
    );
    expect(toXml(fromXml(type, written), { type }), `seed ${seed}`).toBe(written);
    if (JSON.stringify(value.rest).includes('"mapped"')) mapped++;
  }
  expect(mapped).toBeGreaterThan(100);
});

test("values read back as they were written, whatever values the rest was read with", () => {
  const WRAPPERS = [undefined, undefined, "u", "u/v", "w"];
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const word = () => random.pick(["a", "b", "", " ", "\n"]);
    const list = (make) => () => random.list(0, 3, make);
    const map = (make) => () =>
      Object.fromEntries(random.list(0, 3, () => [random.pick(["x", "y", "z"]), make()]));
    const or = (absent, make) => () => (random.chance(0.4) ? absent : make());
    const choice = () => ({ $type: random.pick(["A", "B"]), value: word() });
    const kinds = [
      [{ type: t.optional(t.string) }, or(undefined, word)],
      [{ type: t.optional(t.string), nil: true }, or(null, or(undefined, word))],
      [{ type: t.nullable(t.string), default: "a" }, or(null, word)],
      [{ type: t.array(t.nullable(t.string)) }, list(or(null, word))],
      [{ type: t.nullable(t.array(t.string)), nil: true }, or(null, list(word))],
      [{ type: t.optional(t.array(t.array(t.string))) }, or(undefined, list(list(word)))],
      [{ type: t.array(t.string), default: ["a"] }, list(word)],
      [{ type: t.optional(t.map(t.string)) }, or(undefined, map(word))],
      [{ type: t.map(t.nullable(t.string), { key: "k" }) }, map(or(null, word))],
      [{ type: t.array(t.oneOf({ A: t.string, B: t.string }, { by: "xsi:type" })) }, list(choice)],
      [{ type: t.optional(t.mixed({ A: t.string, B: t.string })) }, or(undefined, list(choice))],
      [{ type: t.string, as: "attribute", wrapper: undefined, default: "a" }, word],
    ];
    const chosen = random.list(1, 5, () => random.pick(kinds));
    const type = keeping(
      Object.fromEntries(
        chosen.map(([options], index) => [
          `p${index}`,
          { wrapper: random.pick(WRAPPERS), ...options },
        ]),
      ),
    );
    const make = () => Object.fromEntries(chosen.map(([, value], index) => [`p${index}`, value()]));
    const options = () => ({ type, plain: false, indent: random.pick([undefined, 1]) });
    const { rest } = fromXml(type, toXml(make(), options()));
    const value = make();
    const read = fromXml(type, toXml({ ...value, rest }, options()));
    expect({ ...read, rest: undefined }, `seed ${seed}`).toEqual(value);
  }
});

import { Random, saxesCanonical } from "@scan/testkit";
import { expect, test } from "vitest";
import { definePublications, fromJSON, fromXml, t, toJSON, toXml } from "../src/index.js";

const PIECES = [
  "",
  " ",
  "a",
  "007",
  "\t",
  "\r\n",
  "\r",
  "<&>",
  "]]>",
  "\"'",
  "\\",
  "\\u0041",
  "é😀",
];
const FORBIDDEN = ["\0", "\x1b", "\ud800", "\udc00", "\uffff"];
const NUMBERS = [
  0,
  -0,
  0.1,
  1e21,
  1e-7,
  2 ** 63,
  5e-324,
  Number.MAX_VALUE,
  NaN,
  Infinity,
  -Infinity,
];
const NAMESPACES = [undefined, undefined, null, "urn:a", "urn:b"];

const text = (random) =>
  random.list(0, 4, () => random.pick(random.chance(0.1) ? FORBIDDEN : PIECES)).join("");

/** Each scalar type, and a maker of its values. The first three may spell a value with no text. */
const SCALARS = [
  [t.string, text],
  [t.bytes, (random) => Uint8Array.from(random.list(0, 5, () => random.int(0, 255)))],
  [t.custom({ parse: (s) => ({ s }), print: ({ s }) => s }), (random) => ({ s: text(random) })],
  [
    t.number,
    (random) =>
      random.chance(0.5) ? random.pick(NUMBERS) : random.next() * 10 ** random.int(-9, 25),
  ],
  [t.integer, (random) => random.pick([1, -1]) * random.size(Number.MAX_SAFE_INTEGER)],
  [t.bigint, (random) => BigInt(random.int(-9, 9)) ** 41n],
  [t.boolean, (random) => random.chance(0.5)],
  [t.date, (random) => new Date(random.pick([1, -1]) * random.size(8.64e15))],
  [t.enum(["a", "0", 1]), (random) => random.pick(["a", "0", 1])],
].map(([type, make]) => ({ type, make: (graph) => make(graph.random) }));

function optional(random, { type, make }) {
  const [wrap, absent] = random.pick([
    [t.optional, undefined],
    [t.nullable, null],
  ]);
  return {
    type: wrap(type),
    make: (graph) => (graph.isFull || random.chance(0.3) ? absent : make(graph)),
  };
}

function list(random, { type, make }) {
  return {
    type: t.array(type),
    make: (graph) => random.list(0, graph.isFull ? 0 : 3, () => make(graph)),
  };
}

/** Three classes, one a subclass, with random properties; and random graphs of their instances. */
class Model {
  objects = [];

  constructor(random) {
    this.random = random;
    class Root {}
    this.classes = [Root, class Sub extends Root {}, class Other {}];
    for (const Class of this.classes) Class.prototype.makers = {};
    for (const [index, Class] of this.classes.entries()) this.#define(Class, `${"rso"[index]}`);
  }

  get isFull() {
    return this.objects.length > 25;
  }

  /** A new object, or at times one that is owned already. */
  owned(Class) {
    const known = this.objects.filter((object) => object.constructor === Class);
    if (known.length > 0 && this.random.chance(0.2)) return this.random.pick(known);
    const object = new Class();
    this.objects.push(object);
    const inherited = object instanceof this.classes[0] ? this.classes[0].prototype.makers : {};
    for (const [name, make] of Object.entries({ ...inherited, ...object.makers }))
      object[name] = make(this);
    return object;
  }

  #define(Class, initial) {
    const definitions = {};
    for (let index = 0; index < 6; index++) {
      const name = initial + index;
      const mayBeText = index === 0 && initial !== "s";
      const { make, ...definition } = this.#property(name, mayBeText);
      definitions[name] = definition;
      Class.prototype.makers[name] = make;
    }
    definePublications(Class, definitions);
  }

  #property(name, mayBeText) {
    const { random } = this;
    const namespace = random.pick(NAMESPACES);
    if (random.chance(0.4)) {
      let simple = random.chance(0.2) ? this.#reference() : random.pick(SCALARS);
      if (random.chance(0.3) && SCALARS.indexOf(simple) > 2) simple = list(random, simple);
      if (random.chance(0.4)) simple = optional(random, simple);
      return { ...simple, namespace, as: mayBeText ? "text" : "attribute" };
    }
    const owns = random.chance(0.4);
    let kind = owns
      ? this.#ownedKind(name)
      : random.chance(0.3)
        ? this.#reference()
        : random.pick(SCALARS);
    // An owned object needs a way to be left out, or the graph would not end.
    for (let wraps = random.int(owns ? 1 : 0, 4); wraps > 0; wraps--) {
      const isOptional = /optional|nullable/.test(kind.type.kind);
      kind = isOptional || random.chance(0.5) ? list(random, kind) : optional(random, kind);
    }
    return { ...kind, namespace, wrapper: random.chance(0.3) ? `${name}s` : undefined };
  }

  #reference() {
    const [Root] = this.classes;
    const make = () => this.random.pick(this.objects.filter((object) => object instanceof Root));
    return { type: t.reference(() => Root), make };
  }

  #ownedKind(name) {
    const { random, classes } = this;
    const one = random.pick(classes);
    if (random.chance(0.5)) return { type: t.object(() => one), make: () => this.owned(one) };
    const choices = Object.fromEntries(classes.map((Class) => [name + Class.name, () => Class]));
    return { type: t.oneOf(choices), make: () => this.owned(random.pick(classes)) };
  }
}

/** Lists a graph so that two are equal only if the same objects are shared in both. */
function flatten(root, classes) {
  const objects = [root];
  const flat = (value) => {
    if (Array.isArray(value)) return value.map(flat);
    if (!classes.includes(value?.constructor)) return value;
    if (!objects.includes(value)) objects.push(value);
    return { object: objects.indexOf(value) };
  };
  const rows = [];
  for (const object of objects) {
    const set = Object.entries(object).filter(([, value]) => value !== undefined);
    set.sort(([a], [b]) => (a < b ? -1 : 1));
    rows.push([
      object.constructor.name,
      Object.fromEntries(set.map(([key, value]) => [key, flat(value)])),
    ]);
  }
  return rows;
}

test("random graphs of random classes come back whole from XML and JSON", () => {
  const seen = new Set();
  for (let seed = 1; seed <= 600; seed++) {
    const random = new Random(seed);
    const model = new Model(random);
    const [Root] = model.classes;
    const root = model.owned(Root);
    const expected = flatten(root, model.classes);

    const xml = toXml(root, {
      namespace: random.pick(NAMESPACES),
      indent: random.pick([undefined, " "]),
    });
    saxesCanonical(xml);
    const fromBytes = fromXml(Root, Buffer.from(xml), { strict: random.chance(0.5) });
    expect(flatten(fromBytes, model.classes), `seed ${seed}`).toStrictEqual(expected);

    const json = JSON.stringify(toJSON(root));
    const fromText = fromJSON(Root, JSON.parse(json), { strict: true });
    expect(flatten(fromText, model.classes), `seed ${seed}`).toStrictEqual(expected);
    for (const [mark] of xml.matchAll(/ (?:scan|xsi):\w+/g)) seen.add(mark.trim());
  }
  const marks = ["scan:escaped", "scan:id", "scan:list", "scan:ref", "scan:text", "xsi:nil"];
  expect([...seen].sort()).toEqual(marks);
});

import { describe, expect, test } from "vitest";
import {
  bindPublications,
  fromJSON,
  fromXml,
  get,
  inspect,
  publisherOf,
  set,
  setGet,
  t,
  toJSON,
  toXml,
  ValueError,
} from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

class Part {
  @setGet(t.optional(t.reference(() => Machine))) machine;
}

class Machine {
  #speed = 1;
  #codes = [1];
  @setGet(t.string) name = "old";
  @setGet(t.optional(t.string)) note = "default";
  @setGet(t.object(() => Part)) part = new Part();
  @get(t.array(t.integer)) get codes() {
    return this.#codes;
  }
  @set(t.array(t.integer)) set codes(codes) {
    this.#codes.splice(0, Infinity, ...codes);
  }
  @get(t.integer) get speed() {
    return this.#speed;
  }
  @set(t.integer) set speed(speed) {
    if (speed > 100) throw new RangeError("too fast");
    this.#speed = speed;
  }
  @get(t.string) get label() {
    return `${this.name}!`;
  }
}

const FORMATS = {
  XML: { write: toXml, read: fromXml, edit: (xml, from, to) => xml.replace(from, to) },
  JSON: {
    write: toJSON,
    read: fromJSON,
    edit: (data, from, to) => JSON.parse(JSON.stringify(data).replace(from, to)),
  },
};

describe.each(Object.entries(FORMATS))("%s", (_, { write, read, edit }) => {
  const source = make(Machine, { name: "new", note: undefined, codes: [2, 3], speed: 55 });
  source.part.machine = source;

  test("fills an existing object, which references then lead to", () => {
    const into = new Machine();
    const oldPart = into.part;
    expect(read(Machine, write(source), { into, strict: true })).toBe(into);
    expect([into.name, into.note, into.codes, into.speed]).toEqual(["new", undefined, [2, 3], 55]);
    expect(into.part.machine).toBe(into);
    expect(publisherOf(into.part).declarator).toBe(into);
    expect(publisherOf(oldPart).declarator).toBeUndefined();
  });

  test.each([
    ["bad-value", "speed", "55", "5.5"],
    ["rejected-value", "speed", "55", "555"],
    ["dangling-reference", "part.machine", /(ref\W+)1/, "$19"],
  ])("leaves it unchanged after a %s", (code, path, from, to) => {
    const into = new Machine();
    const { part } = into;
    const before = inspect(into);
    const data = edit(write(source), from, to);
    expect(thrown(() => read(Machine, data, { into }))).toMatchObject({ code, path });
    expect(inspect(into)).toEqual(before);
    expect(into.part).toBe(part);
    expect(publisherOf(part).declarator).toBe(into);
  });

  test("writes what is read-only, and reads what is write-only", () => {
    const heard = [];
    class Listener {
      @set(t.string) set label(label) {
        heard.push(label);
      }
      @set(t.array(t.string)) set unsent(list) {
        heard.push(list);
      }
    }
    read(Listener, write(source));
    read(Listener, write(new Listener()));
    expect(heard).toEqual(["new!"]);
  });

  test.each([
    ["missing-value", "name", { name: undefined }],
    ["bad-value", "name", { name: 7 }],
    ["bad-value", "codes[1]", { codes: [1, 2 ** 53] }],
    ["bad-value", "part", { part: {} }],
    ["undeclared-class", "part", { part: new (class Gear extends Part {})() }],
    ["dangling-reference", "part.machine", { part: make(Part, { machine: new Machine() }) }],
  ])("refuses to write a %s at %s", (code, path, values) => {
    const error = thrown(() => write(make(Machine, values)));
    expect(error).toBeInstanceOf(ValueError);
    expect(error).toMatchObject({ code, path });
  });

  test("refuses a class without publications", () => {
    class Bare {}
    const holder = make(classWith({ bare: t.object(() => Bare) }), { bare: new Bare() });
    expect(thrown(() => write(holder)).code).toBe("not-published");
    expect(thrown(() => read(Bare, write(source))).code).toBe("not-published");
    expect(thrown(() => read(Machine, write(source), { into: new Part() })).code).toBe(
      "wrong-type",
    );
  });

  test("refuses to pick between two names of one class", () => {
    const Holder = classWith({ part: t.oneOf({ left: () => Part, right: () => Part }) });
    expect(() => write(make(Holder, { part: new Part() }))).toThrow('both "left" and "right"');
  });

  test("needs no stack for depth", () => {
    const Link = classWith({ next: t.optional(t.object(() => Link)) });
    let chain = new Link();
    for (let count = 1; count < 30_000; count++) chain = make(Link, { next: chain });
    const copy = new Link();
    bindPublications(read(Link, write(chain), { limits: { depth: Infinity } }), copy, true);
    let length = 0;
    for (let node = inspect(copy); node.children; node = node.children[0]) length++;
    expect(length).toBe(30_000);
  });
});

describe("XML alone", () => {
  test("a fault after the root's end leaves the object unchanged", () => {
    const into = new Machine();
    const xml = `${toXml(make(Machine, { name: "new" }))}<`;
    expect(() => fromXml(Machine, xml, { into })).toThrow();
    expect(into.name).toBe("old");
  });

  test("forbidden characters can be refused or replaced instead", () => {
    const value = make(classWith({ v: t.string }), { v: "a\0" });
    expect(toXml(value, { invalidCharacters: "replace" })).toBe("<Sample><v>a\uFFFD</v></Sample>");
    expect(() => toXml(value, { invalidCharacters: "error" })).toThrow("U+0000");
  });

  test("a list in an attribute refuses an item that would be split", () => {
    const List = classWith({ v: { type: t.array(t.string), as: "attribute" } });
    expect(thrown(() => toXml(make(List, { v: ["a", "b c"] }))).path).toBe("v[1]");
    expect(thrown(() => toXml(make(List, { v: [""] }))).path).toBe("v[0]");
  });

  test("each namespace gets one prefix, the wished one if it is free", () => {
    const Spaces = classWith({
      a: { type: t.string, namespace: "urn:a" },
      b: { type: t.string, name: "p:b", namespace: "urn:b" },
      c: { type: t.string, name: "p:c", namespace: "urn:c" },
      d: { type: t.string, namespace: null },
      e: t.string,
    });
    const value = make(Spaces, { a: "", b: "", c: "", d: "", e: "" });
    expect(toXml(value, { name: "r", namespace: "urn:r" })).toBe(
      '<r xmlns="urn:r" xmlns:p="urn:b" xmlns:ns1="urn:c" xmlns:ns2="urn:a">' +
        '<ns2:a/><p:b/><ns1:c/><d xmlns=""/><e/></r>',
    );
  });
});

describe("JSON alone", () => {
  const Leaf = classWith({});
  const Tree = classWith({
    constructor: t.optional(t.string),
    size: { type: t.integer, formerNames: ["count"] },
    kids: t.array(t.oneOf({ leaf: { class: () => Leaf, formerNames: ["bud"] }, tree: () => Tree })),
  });

  test("only own keys are data, and __proto__ pollutes nothing", () => {
    const data = JSON.parse('{"size":1,"__proto__":{"constructor":"x","polluted":true}}');
    const tree = fromJSON(Tree, data);
    expect(Object.getPrototypeOf(tree)).toBe(Tree.prototype);
    expect([tree.polluted, {}.polluted]).toEqual([undefined, undefined]);
    expect(thrown(() => fromJSON(Tree, data, { strict: true })).value).toBe("__proto__");
  });

  test("former names are read, and yield to the present one", () => {
    expect(fromJSON(Tree, { count: 1, kids: [{ $type: "bud" }] }).kids[0]).toBeInstanceOf(Leaf);
    expect(fromJSON(Tree, { count: 1, size: 2 }, { strict: true }).size).toBe(2);
  });

  test.each([
    ["bad-value", "", []],
    ["bad-value", "", '{"size":1}'],
    ["missing-value", "size", {}],
    ["bad-value", "kids", { size: 1, kids: { $type: "leaf" } }],
    ["bad-value", "kids[0]", { size: 1, kids: [null] }],
    ["undeclared-class", "kids[0]", { size: 1, kids: [{}] }],
    ["undeclared-class", "kids[0]", { size: 1, kids: [{ $type: "constructor" }] }],
    ["missing-value", "kids[0].size", { size: 1, kids: [{ $type: "tree" }] }],
    ["duplicate-id", "kids[0]", { $id: 1, size: 1, kids: [{ $type: "leaf", $id: 1 }] }],
    ["unsupported-format", "", { $format: 2, size: 1 }],
  ])("%s at %j: %j", (code, path, data) => {
    expect(thrown(() => fromJSON(Tree, data))).toMatchObject({ name: "ValueError", code, path });
  });

  test("data that holds itself gives a cycle", () => {
    const data = { $type: "tree", size: 1, kids: [] };
    data.kids.push(data);
    const tree = fromJSON(Tree, data);
    expect(tree.kids[0]).toBe(tree);
  });
});

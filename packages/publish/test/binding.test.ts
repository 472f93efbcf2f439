import { describe, expect, test } from "vitest";
import {
  bindPublications,
  get,
  PropertyBinder,
  publisherOf,
  set,
  setGet,
  t,
} from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

describe("bindPublications", () => {
  const Node = classWith({
    id: t.integer,
    children: t.array(t.object(() => Node)),
    friend: t.optional(t.reference(() => Node)),
  });
  const node = (id, children = []) => make(Node, { id, children });

  test("copies what has the same name and type, once", () => {
    const From = classWith({ a: t.string, b: t.integer, c: t.string, dates: t.array(t.date) });
    const To = classWith({ a: t.string, b: t.number, d: t.string, dates: t.array(t.date) });
    const from = make(From, { a: "a", b: 1, c: "c", dates: [new Date(5)] });
    const to = make(To, { b: 9, d: "d" });
    bindPublications(from, publisherOf(to));
    from.a = "later";
    from.dates[0].setTime(6);
    from.dates.push(new Date(7));
    expect({ ...to }).toEqual({ a: "a", b: 9, d: "d", dates: [new Date(5)] });
  });

  test("shares owned objects unless recursive, and leaves them their declarator", () => {
    const from = node(1, [node(2)]);
    const to = node(0);
    publisherOf(from);
    bindPublications(from, to);
    expect(to.children[0]).toBe(from.children[0]);
    expect(publisherOf(to.children[0]).declarator).toBe(from);
  });

  test("recursively fills the objects in place, makes the others and moves references", () => {
    const outsider = node(9);
    const from = node(1, [node(2), node(3)]);
    from.friend = from.children[1];
    from.children[0].friend = from;
    from.children[1].friend = outsider;
    const kept = node(0);
    const to = node(0, [kept]);
    bindPublications(from, to, true);
    expect(to).toEqual(from);
    expect(to.children[0]).toBe(kept);
    expect(to.children[1]).not.toBe(from.children[1]);
    expect(publisherOf(to.children[1]).declarator).toBe(to);
    expect(to.friend).toBe(to.children[1]);
    expect(kept.friend).toBe(to);
    expect(to.children[1].friend).toBe(outsider);
  });

  test("goes through a read-only owner, and round a cycle", () => {
    class Holder {
      #node = node(0);
      @get(t.object(() => Node)) get node() {
        return this.#node;
      }
    }
    const [from, to] = [new Holder(), new Holder()];
    Object.assign(from.node, { id: 5, children: [from.node] });
    bindPublications(from, to, true);
    expect(to.node.id).toBe(5);
    expect(to.node.children[0]).toBe(to.node);
  });
});

describe("PropertyBinder", () => {
  class Dial {
    @setGet(t.integer) value = 0;
  }
  const descriptorOf = (object) => publisherOf(object).publicationFromIndex(0);

  test("spreads a change, or the source's value", () => {
    const dials = [new Dial(), new Dial(), new Dial()];
    const values = () => dials.map((dial) => dial.value);
    const binder = new PropertyBinder();
    expect([...dials, dials[0]].map((dial) => binder.addBinding(descriptorOf(dial)))).toEqual([
      0, 1, 2, 0,
    ]);
    binder.change(3);
    binder.updateFromSource();
    expect(values()).toEqual([3, 3, 3]);

    binder.source = descriptorOf(dials[1]);
    dials[1].value = 4;
    expect(binder.removeBinding(2)).toBe(true);
    binder.updateFromSource();
    expect(values()).toEqual([4, 4, 3]);

    expect(binder.removeBinding(descriptorOf(dials[1]))).toBe(true);
    expect(binder.removeBinding(descriptorOf(dials[1]))).toBe(false);
    expect(binder.source).toBeUndefined();
  });

  test("ignores calls from a setter, and works on after one has thrown", () => {
    const binder = new PropertyBinder();
    const heard = [];
    class Echo {
      @set(t.integer) set value(value) {
        if (value < 0) throw new Error("negative");
        heard.push(value);
        binder.change(value + 1);
        binder.updateFromSource();
      }
    }
    const dial = new Dial();
    binder.addBinding(descriptorOf(new Echo()));
    binder.addBinding(descriptorOf(dial), true);
    expect(() => binder.change(-1)).toThrow("negative");
    binder.change(1);
    expect([heard, dial.value]).toEqual([[1], 1]);
  });

  test("reads a read-only source, and refuses another type", () => {
    class Clock {
      @get(t.integer) get hour() {
        return 7;
      }
    }
    const binder = new PropertyBinder();
    const dial = new Dial();
    binder.source = descriptorOf(new Clock());
    binder.addBinding(descriptorOf(dial));
    binder.change(1);
    binder.updateFromSource();
    expect(dial.value).toBe(7);
    const text = descriptorOf(make(classWith({ a: t.string })));
    expect(thrown(() => binder.addBinding(text)).code).toBe("wrong-type");
  });
});

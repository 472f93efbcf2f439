import { describe, expect, test } from "vitest";
import {
  definePublications,
  findPublisher,
  get,
  hide,
  inspect,
  Publisher,
  publisherOf,
  set,
  setGet,
  t,
  withPublisher,
} from "../src/index.js";
import { classWith, make, thrown } from "./support.js";

function descriptors(object) {
  const publisher = publisherOf(object);
  return Array.from({ length: publisher.publicationCount }, (_, i) =>
    publisher.publicationFromIndex(i),
  );
}

const names = (object) => descriptors(object).map(({ name }) => name);

class Font extends Publisher {
  @setGet(t.integer) size = 12;
}

class Label extends Publisher {
  @setGet(t.string) text = "";
  @setGet(t.object(() => Font)) font = new Font();
  @setGet(t.array(t.object(() => Label))) parts = [];
  @setGet(t.optional(t.reference(() => Label))) buddy;
}

describe("descriptors", () => {
  test("are live, and the same each time", () => {
    const label = new Label();
    const text = label.publication("text", t.string);
    label.text = "a";
    expect(text.get()).toBe("a");
    text.set("b");
    expect(label.text).toBe("b");
    expect(text).toMatchObject({ name: "text", type: t.string, access: "both" });
    expect(text.declarator).toBe(label);
    expect(label.publicationFromIndex(0)).toBe(text);
  });

  test("refuse a value of another type", () => {
    const label = new Label();
    expect(thrown(() => label.publicationFromName("text").set(1))).toMatchObject({
      name: "ValueError",
      code: "bad-value",
      path: "text",
      value: 1,
    });
    expect(() => label.publicationFromName("parts").set([new Font()])).toThrow(
      "array<object<Label>>",
    );
    expect(() => label.publicationFromName("parts").set(new Array(1))).toThrow(TypeError);
    expect(label.text).toBe("");
  });

  test("heed their access", () => {
    class Lock {
      @get(t.boolean) get open() {
        return false;
      }
      @set(t.string) set code(_) {}
    }
    const [open, code] = descriptors(new Lock());
    expect([open.access, code.access]).toEqual(["read", "write"]);
    expect(thrown(() => open.set(true)).code).toBe("no-access");
    expect(thrown(() => code.get()).code).toBe("no-access");
  });
});

describe("lookup", () => {
  test.each([-1, 4, 0.5, Number.NaN, "0"])("refuses the index %o", (index) => {
    expect(() => new Label().publicationFromIndex(index)).toThrow(RangeError);
  });

  test.each(["missing", "constructor", "__proto__", "declarator"])("knows no %s", (name) => {
    expect(new Label().publicationFromName(name)).toBeUndefined();
    expect(new Label().publication(name, t.string)).toBeUndefined();
  });

  test("compares types by structure", () => {
    const label = new Label();
    expect(label.publication("parts", t.array(t.object(() => Label))).name).toBe("parts");
    for (const other of [
      t.array(t.object(() => Font)),
      t.array(t.reference(() => Label)),
      t.string,
    ]) {
      expect(thrown(() => label.publication("parts", other)).code).toBe("wrong-type");
    }
    const codec = { parse: Number, print: String };
    expect(t.enum(["a", "b"]).equals(t.enum(["b", "a"]))).toBe(true);
    expect(t.enum(["a", "b"]).equals(t.enum(["a"]))).toBe(false);
    expect(t.array(codec).equals(t.array(t.custom(codec)))).toBe(true);
    expect(t.custom(codec).equals(t.custom({ parse: BigInt, print: String }))).toBe(false);
    expect(t.number.equals(t.integer)).toBe(false);
  });

  test("works through the base class, the mixin and publisherOf", () => {
    class Alarm extends withPublisher(Error) {
      @setGet(t.integer) level = 1;
    }
    const alarm = new Alarm("fire");
    expect([alarm.message, alarm.publicationCount]).toEqual(["fire", 1]);
    expect(publisherOf(alarm)).toBe(alarm);
    expect(new Publisher().publicationCount).toBe(0);

    const plain = make(classWith({ declarator: t.string }), { declarator: "mine" });
    expect(publisherOf(plain)).toBe(publisherOf(plain));
    expect(publisherOf(plain).declarator).toBeUndefined();
    expect(publisherOf(plain).publicationFromIndex(0).get()).toBe("mine");
    for (const value of [{}, null, 7])
      expect(thrown(() => publisherOf(value)).code).toBe("not-published");
  });
});

describe("declarations", () => {
  test("keep source order when a decorator is reused", () => {
    const text = setGet(t.string);
    class Row {
      @text a;
      @setGet(t.integer) b;
      @text c;
    }
    expect(names(new Row())).toEqual(["a", "b", "c"]);
  });

  test("without decorators find accessors, inherit and hide", () => {
    class Base {
      _id = 1;
      secret = "s";
      get twice() {
        return this._id * 2;
      }
    }
    class Derived extends Base {
      @setGet(t.string) note = "";
    }
    expect(names(new Derived())).toEqual(["note"]);
    definePublications(Base, { _id: t.integer, secret: t.string, twice: { type: t.integer } });
    definePublications(Derived, { secret: hide });
    expect(names(new Base())).toEqual(["id", "secret", "twice"]);
    expect(descriptors(new Derived()).map((one) => [one.name, one.access, one.get()])).toEqual([
      ["id", "both", 1],
      ["twice", "read", 2],
      ["note", "both", ""],
    ]);
  });

  test("of one half of an overridden pair keep the inherited other half", () => {
    class Base {
      stored = 0;
      @get(t.integer) get a() {
        return this.stored;
      }
    }
    class Writable extends Base {
      get a() {
        return super.a;
      }
      @set(t.integer) set a(value) {
        this.stored = value;
      }
    }
    class Fixed extends Writable {
      @get(t.integer) get a() {
        return 7;
      }
    }
    const [a] = descriptors(new Writable());
    a.set(3);
    expect([a.access, a.get()]).toEqual(["both", 3]);
    expect(descriptors(new Fixed())[0].access).toBe("read");
  });

  test("of a getter and a setter may name a class that comes later", () => {
    class Early {
      @get(t.reference(() => Late)) get a() {
        return undefined;
      }
      @set(t.reference(() => Late)) set a(_) {}
    }
    class Unequal {
      @get(t.reference(() => Late)) get a() {
        return undefined;
      }
      @set(t.reference(() => Early)) set a(_) {}
    }
    class Late {}
    expect(descriptors(new Early())[0].access).toBe("both");
    expect(() => publisherOf(new Unequal())).toThrow("different types");
  });

  test.each(
    Object.entries({
      "different types": () =>
        class {
          @get(t.string) get a() {
            return undefined;
          }
          @set(t.number) set a(_) {}
        },
      "different options": () =>
        class {
          @get(t.string, { name: "x" }) get a() {
            return undefined;
          }
          @set(t.string, { name: "y" }) set a(_) {}
        },
      "declared twice": () =>
        class {
          @setGet(t.string) a;
          @setGet(t.string) _a;
        },
      "the static field a": () =>
        class {
          @setGet(t.string) static a;
          b;
        },
      "the method a": () =>
        class {
          @get(t.string) a() {}
        },
      "does not inherit": () => publisherOf(make(classWith({ a: hide }))),
      experimentalDecorators: () => setGet(t.string)({}, "a"),
      "no name to publish": () => classWith({ ___proto__: t.string }),
      'unknown option "wraper"': () => classWith({ a: { type: t.string, wraper: "b" } }),
      'cannot be "attr"': () => classWith({ a: { type: t.string, as: "attr" } }),
      "Expected a type": () => classWith({ a: String }),
      "() => Class": () => t.object(Font),
      "absence has one form": () => t.optional(t.nullable(t.string)),
      "distinct strings": () => t.enum(["1", 1]),
      "at least one class": () => t.oneOf({}),
    }),
  )("are refused: %s", (message, declare) => {
    const error = thrown(declare);
    expect(error.code).toBe("bad-declaration");
    expect(error.message).toContain(message);
  });
});

describe("declarator", () => {
  test("is the owner, never one that refers", () => {
    const [label, other] = [new Label(), new Label()];
    expect(label.font.declarator).toBe(label);
    label.publicationFromName("buddy").set(other);
    label.publicationFromName("buddy").get();
    expect([label.declarator, other.declarator]).toEqual([undefined, undefined]);
  });

  test("follows a descriptor's set, and can be written", () => {
    const [label, other] = [new Label(), new Label()];
    const [old, moved] = [label.font, other.font];
    label.publicationFromName("font").set(moved);
    expect(old.declarator).toBeUndefined();
    expect(moved.declarator).toBe(label);
    moved.declarator = undefined;
    expect(findPublisher(label, "font").declarator).toBeUndefined();
  });

  test("leaves no trace on an object, and works on a frozen one", () => {
    const label = new Label();
    expect(Reflect.ownKeys(label.font)).toEqual(["size"]);
    const frozen = Object.freeze(new Font());
    label.publicationFromName("font").set(frozen);
    expect(frozen.declarator).toBe(label);
    label.publicationFromName("font").set(new Font());
    expect(frozen.declarator).toBeUndefined();
  });

  test("is found without decorators", () => {
    const owner = make(classWith({ fonts: t.array(t.object(() => Font)) }), {
      fonts: [new Font()],
    });
    publisherOf(owner);
    expect(owner.fonts[0].declarator).toBe(owner);
  });
});

describe("findPublisher and inspect", () => {
  const part = make(Label, { text: "p" });
  const root = make(Label, { parts: [part], buddy: new Label() });
  part.buddy = root;

  test("follow names, indexes and references", () => {
    expect(findPublisher(root, "")).toBe(root);
    expect(findPublisher(root, "parts[0].font")).toBe(part.font);
    expect(findPublisher(root, "parts.0.buddy.font")).toBe(root.font);
    expect(part.declarator).toBe(root);
    for (const path of [
      "text",
      "nope.font",
      "parts",
      "parts[1]",
      "parts.length",
      "__proto__",
      "font.",
    ]) {
      expect(findPublisher(root, path)).toBeUndefined();
    }
  });

  test("give a plain tree without cycles", () => {
    const tree = inspect(root);
    expect(JSON.parse(JSON.stringify(tree))).toEqual(tree);
    const [text, font, parts, buddy] = tree.children;
    expect(text).toEqual({ name: "text", path: "text", type: "string", access: "both", value: "" });
    expect(font.children).toMatchObject([{ path: "font.size", type: "integer", value: 12 }]);
    expect(parts.children[0].children[3]).toMatchObject({ path: "parts[0].buddy", target: "" });
    expect(buddy).toMatchObject({ type: "optional<reference<Label>>", target: null });
  });
});

import { misuse, nameOf, show } from "../errors.js";
import type { Shape } from "../publications/registry.js";
import type { Class, Naming, PropType, TypeLike } from "./prop-type.js";
import { customType, ScalarType } from "./scalars.js";

/** Every type, as the inside of this package sees it. */
export type Type = ScalarType | ArrayType | MapType | OptionalType | ObjectType | ReferenceType;

/** The key under which a plain object names its choice in `t.oneOf`. */
export const TAG = "$type";

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether `value` is an object that holds its data in its keys, unlike a list, a Map or a Date. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Asks the prototype, since data may have a property that is called `constructor`. */
export function classOf(object: object): Class | undefined {
  return Object.getPrototypeOf(object)?.constructor;
}

/** A class or a shape that is named by a function, so that it may be defined after the type. */
export class Target {
  readonly #find: () => unknown;
  #found: Class | Shape | undefined;

  constructor(find: () => unknown) {
    if (typeof find !== "function" || /^class\b/.test(String(find))) {
      throw misuse("bad-declaration", "Name a class by a function that gives it: () => Class");
    }
    this.#find = find;
  }

  get found(): Class | Shape {
    if (this.#found === undefined) {
      const given = this.#find();
      const found = given instanceof ObjectType ? given.shape : undefined;
      if (found === undefined && typeof given !== "function") {
        const problem = `Expected ${this.#find} to give a class or a shape: ${show(given)}`;
        throw misuse("bad-declaration", problem);
      }
      this.#found = found ?? (given as Class);
    }
    return this.#found;
  }
}

/** One of the classes or shapes that an owned object may have. */
export class Variant extends Target {
  constructor(
    find: () => unknown,
    /** What stored data calls it, if the type leaves a choice. */
    readonly key?: string,
    readonly naming: Naming = {},
  ) {
    super(find);
  }

  get expected(): string {
    const { found, key } = this;
    if (typeof found === "function") return `an instance of ${nameOf(found)}`;
    return key === undefined ? "an object" : `an object with ${TAG}: ${show(key)}`;
  }

  accepts(value: unknown): boolean {
    const { found, key } = this;
    if (typeof found === "function") return value instanceof found;
    return isRecord(value) && (key === undefined || value[TAG] === key);
  }
}

export class ArrayType implements PropType<unknown[]> {
  readonly expected = "an array";

  constructor(
    readonly item: Type,
    readonly kind: "array" | "mixed" = "array",
  ) {}

  get name(): string {
    return `${this.kind}<${this.item.name}>`;
  }

  accepts(value: unknown): value is unknown[] {
    // Unlike `every`, `findIndex` visits holes.
    return Array.isArray(value) && value.findIndex((item) => !this.item.accepts(item)) < 0;
  }

  equals(other: PropType): boolean {
    return other instanceof ArrayType && this.item.equals(other.item);
  }
}

/** An object whose keys come from the data. */
export class MapType implements PropType<object> {
  readonly kind = "map";
  readonly expected = "an object";

  constructor(
    readonly item: Type,
    /** The attribute that holds the key in XML, unless the element's name does. */
    readonly key: string | undefined,
  ) {}

  get name(): string {
    return `map<${this.item.name}>`;
  }

  accepts(value: unknown): value is object {
    return isRecord(value) && Object.values(value).every((item) => this.item.accepts(item));
  }

  equals(other: PropType): boolean {
    return other instanceof MapType && this.item.equals(other.item);
  }
}

export class OptionalType implements PropType {
  readonly item: Exclude<Type, OptionalType>;
  /** What a property holds when the data has no value for it. */
  readonly absent: undefined | null;

  constructor(
    readonly kind: "optional" | "nullable",
    item: Type,
  ) {
    if (item instanceof OptionalType) {
      throw misuse("bad-declaration", `t.${kind} cannot hold t.${item.kind}: absence has one form`);
    }
    this.item = item;
    this.absent = kind === "nullable" ? null : undefined;
  }

  get name(): string {
    return `${this.kind}<${this.item.name}>`;
  }

  accepts(value: unknown): value is unknown {
    return value === undefined || value === null || this.item.accepts(value);
  }

  equals(other: PropType): boolean {
    return (
      other instanceof OptionalType && other.kind === this.kind && this.item.equals(other.item)
    );
  }
}

/** An owned object. */
export class ObjectType implements PropType {
  /** Whether XML names the variant by `xsi:type`, and not by the name of the element. */
  isByXsiType = false;
  /** The variant of an element without `xsi:type`. */
  untyped: Variant | undefined = undefined;
  /** Only for the items of `t.mixed`, which may also be strings: the variant of other markup. */
  markup: Variant | undefined = undefined;

  constructor(
    readonly kind: "object" | "shape" | "oneOf",
    readonly variants: readonly Variant[],
    /** What `t.shape` has declared. */
    readonly shape?: Shape,
  ) {}

  get name(): string {
    const names = this.variants.map(({ found, key }) =>
      typeof found === "function" ? nameOf(found) : (key ?? found.name),
    );
    return `${this.kind}<${names.join(", ")}>`;
  }

  get expected(): string {
    const choices = this.variants.map(({ expected }) => expected).join(" or ");
    const brief = choices.replace(/ or an (?:instance of|object with \$type:)/g, (words) =>
      choices.startsWith(words.slice(" or ".length)) ? " or" : words,
    );
    return this.markup === undefined ? brief : `a string or ${brief}`;
  }

  accepts(value: unknown): value is unknown {
    if (typeof value === "string") return this.markup !== undefined;
    return this.variants.some((variant) => variant.accepts(value));
  }

  /** The variant that reads back as the very class of `object`, which that of a base would not. */
  variantOf(object: object): Variant | undefined {
    const actual = classOf(object);
    const [variant, twin] = this.variants.filter((one) =>
      typeof one.found === "function" ? one.found === actual : one.accepts(object),
    );
    if (twin === undefined) return variant;
    const problem = `t.oneOf has ${nameOf(actual)} as both "${variant.key}" and "${twin.key}"`;
    throw misuse("bad-declaration", `${problem}, so neither can be written; use two classes`);
  }

  equals(other: PropType): boolean {
    if (!(other instanceof ObjectType) || other.variants.length !== this.variants.length) {
      return false;
    }
    return this.variants.every((mine) =>
      other.variants.some((theirs) => theirs.key === mine.key && theirs.found === mine.found),
    );
  }
}

/** An object that is owned elsewhere. */
export class ReferenceType implements PropType<object> {
  readonly kind = "reference";

  constructor(readonly target: Target) {}

  get #class(): Class {
    const { found } = this.target;
    if (typeof found === "function") return found;
    throw misuse("bad-declaration", "t.reference needs a class, not a shape");
  }

  get name(): string {
    return `reference<${nameOf(this.#class)}>`;
  }

  get expected(): string {
    return `an instance of ${nameOf(this.#class)}`;
  }

  accepts(value: unknown): value is object {
    return value instanceof this.#class;
  }

  equals(other: PropType): boolean {
    return other instanceof ReferenceType && other.#class === this.#class;
  }
}

/** Checks a type that the user gave, and makes one of a bare pair of parse and print. */
export function toType(given: TypeLike): Type {
  const isType = [ScalarType, ArrayType, MapType, OptionalType, ObjectType, ReferenceType].some(
    (kind) => given instanceof kind,
  );
  return isType ? (given as Type) : customType(given as Exclude<TypeLike, PropType>);
}

/** The type of a value that is not absent. */
export function present(type: Type): Exclude<Type, OptionalType> {
  return type instanceof OptionalType ? type.item : type;
}

/** The type inside all arrays, maps and optionals. */
export function innermost(type: Type): ScalarType | ObjectType | ReferenceType {
  return "item" in type ? innermost(type.item) : type;
}

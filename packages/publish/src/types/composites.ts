import { misuse, nameOf, show } from "../errors.js";
import type { Class, Naming, PropType, TypeLike } from "./prop-type.js";
import { customType, ScalarType } from "./scalars.js";

/** Every type, as the inside of this package sees it. */
export type Type = ScalarType | ArrayType | OptionalType | ObjectType | ReferenceType;

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Asks the prototype, since data may have a property that is called `constructor`. */
export function classOf(object: object): Class | undefined {
  return Object.getPrototypeOf(object)?.constructor;
}

/** A class that is named by a function, so that it may be defined after the type. */
export class LazyClass {
  readonly #find: () => Class;
  #found: Class | undefined;

  constructor(find: () => Class) {
    if (typeof find !== "function" || /^class\b/.test(String(find))) {
      throw misuse("bad-declaration", "Name a class by a function that gives it: () => Class");
    }
    this.#find = find;
  }

  get class(): Class {
    if (this.#found === undefined) {
      const found = this.#find();
      if (typeof found !== "function") {
        throw misuse("bad-declaration", `Expected ${this.#find} to give a class: ${show(found)}`);
      }
      this.#found = found;
    }
    return this.#found;
  }
}

/** One of the classes that an owned object may have. */
export class Variant extends LazyClass {
  constructor(
    find: () => Class,
    /** What stored data calls the class, if the type leaves a choice. */
    readonly key?: string,
    readonly naming: Naming = {},
  ) {
    super(find);
  }
}

export class ArrayType implements PropType<unknown[]> {
  readonly kind = "array";
  readonly expected = "an array";

  constructor(readonly item: Type) {}

  get name(): string {
    return `array<${this.item.name}>`;
  }

  accepts(value: unknown): value is unknown[] {
    // Unlike `every`, `findIndex` visits holes.
    return Array.isArray(value) && value.findIndex((item) => !this.item.accepts(item)) < 0;
  }

  equals(other: PropType): boolean {
    return other instanceof ArrayType && this.item.equals(other.item);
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
export class ObjectType implements PropType<object> {
  constructor(
    readonly kind: "object" | "oneOf",
    readonly variants: readonly Variant[],
  ) {}

  get name(): string {
    return `${this.kind}<${this.#classNames.join(", ")}>`;
  }

  get expected(): string {
    return `an instance of ${this.#classNames.join(" or ")}`;
  }

  get #classNames(): string[] {
    return this.variants.map((variant) => nameOf(variant.class));
  }

  accepts(value: unknown): value is object {
    return this.variants.some((variant) => value instanceof variant.class);
  }

  /** The variant that reads back as the very class of `object`, which that of a base would not. */
  variantOf(object: object): Variant | undefined {
    const actual = classOf(object);
    const [variant, twin] = this.variants.filter((one) => one.class === actual);
    if (twin === undefined) return variant;
    const problem = `t.oneOf has ${nameOf(actual)} as both "${variant.key}" and "${twin.key}"`;
    throw misuse("bad-declaration", `${problem}, so neither can be written; use two classes`);
  }

  equals(other: PropType): boolean {
    if (!(other instanceof ObjectType) || other.variants.length !== this.variants.length) {
      return false;
    }
    return this.variants.every((mine) =>
      other.variants.some((theirs) => theirs.key === mine.key && theirs.class === mine.class),
    );
  }
}

/** An object that is owned elsewhere. */
export class ReferenceType implements PropType<object> {
  readonly kind = "reference";

  constructor(readonly target: LazyClass) {}

  get name(): string {
    return `reference<${nameOf(this.target.class)}>`;
  }

  get expected(): string {
    return `an instance of ${nameOf(this.target.class)}`;
  }

  accepts(value: unknown): value is object {
    return value instanceof this.target.class;
  }

  equals(other: PropType): boolean {
    return other instanceof ReferenceType && other.target.class === this.target.class;
  }
}

/** Checks a type that the user gave, and makes one of a bare pair of parse and print. */
export function toType(given: TypeLike): Type {
  const isType = [ScalarType, ArrayType, OptionalType, ObjectType, ReferenceType].some(
    (kind) => given instanceof kind,
  );
  return isType ? (given as Type) : customType(given as Exclude<TypeLike, PropType>);
}

/** The type of a value that is not absent. */
export function present(type: Type): Exclude<Type, OptionalType> {
  return type instanceof OptionalType ? type.item : type;
}

/** The type inside all arrays and optionals. */
export function innermost(type: Type): ScalarType | ObjectType | ReferenceType {
  return type instanceof ArrayType || type instanceof OptionalType ? innermost(type.item) : type;
}

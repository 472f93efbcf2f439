import { misuse } from "../errors.js";
import {
  ArrayType,
  LazyClass,
  ObjectType,
  OptionalType,
  ReferenceType,
  toType,
  Variant,
} from "./composites.js";
import { checkOptions, NAMING_OPTIONS } from "./options.js";
import type { Class, Codec, Naming, PropType, TypeLike } from "./prop-type.js";
import {
  bigintType,
  booleanType,
  bytesType,
  customType,
  dateType,
  enumType,
  integerType,
  numberType,
  stringType,
} from "./scalars.js";

/** A class in `t.oneOf`, alone or with its naming in XML. */
export type Choice<T extends object = object> =
  (() => Class<T>) | (Naming & { readonly class: () => Class<T> });

type Chosen<C> = C extends Choice<infer T> ? T : never;

function toVariant([key, choice]: [string, Choice]): Variant {
  if (typeof choice === "function") return new Variant(choice, key);
  const { class: find, ...naming } = choice;
  checkOptions(`t.oneOf, "${key}"`, naming, NAMING_OPTIONS);
  return new Variant(find, key, naming);
}

/** The run-time types of properties. */
export const t = {
  /** Any string, kept exactly. */
  string: stringType as PropType<string>,
  /** Any number, with NaN, the infinities and -0. */
  number: numberType as PropType<number>,
  /** A whole number within ±(2^53 - 1). */
  integer: integerType as PropType<number>,
  /** A whole number of any size. */
  bigint: bigintType as PropType<bigint>,
  boolean: booleanType as PropType<boolean>,
  /** A valid `Date`. */
  date: dateType as PropType<Date>,
  /** A `Uint8Array`, stored as base64. */
  bytes: bytesType as PropType<Uint8Array>,

  /** One of the given strings or numbers. */
  enum<const T extends string | number>(values: readonly T[]): PropType<T> {
    return enumType(values);
  },

  /** A value that your own functions turn into text and back. */
  custom<T>(codec: Codec<T>): PropType<T> {
    return customType(codec);
  },

  /** A list, which is an array however few items it has. */
  array<T>(item: TypeLike<T>): PropType<T[]> {
    return new ArrayType(toType(item)) as PropType<T[]>;
  },

  /** A value that is `undefined` when it is absent. */
  optional<T>(type: TypeLike<T>): PropType<T | undefined> {
    return new OptionalType("optional", toType(type)) as PropType<T | undefined>;
  },

  /** A value that is `null` when it is absent. */
  nullable<T>(type: TypeLike<T>): PropType<T | null> {
    return new OptionalType("nullable", toType(type)) as PropType<T | null>;
  },

  /** An object that this property owns. To store instances of subclasses, use `oneOf`. */
  object<T extends object>(find: () => Class<T>): PropType<T> {
    return new ObjectType("object", [new Variant(find)]) as PropType as PropType<T>;
  },

  /** An owned object of one of several classes. Stored data names its class by the key. */
  oneOf<C extends Readonly<Record<string, Choice>>>(choices: C): PropType<Chosen<C[keyof C]>> {
    const variants = Object.entries(choices).map(toVariant);
    if (variants.length === 0) throw misuse("bad-declaration", "t.oneOf needs at least one class");
    return new ObjectType("oneOf", variants) as PropType as PropType<Chosen<C[keyof C]>>;
  },

  /** An instance of the class or a subclass that is owned elsewhere. */
  reference<T extends object>(find: () => Class<T>): PropType<T> {
    return new ReferenceType(new LazyClass(find)) as PropType as PropType<T>;
  },
} as const;

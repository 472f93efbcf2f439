import { type Choices, mixedType, oneOfType } from "./choices.js";
import {
  ArrayType,
  MapType,
  ObjectType,
  OptionalType,
  ReferenceType,
  Target,
  toType,
  Variant,
} from "./composites.js";
import { dateTimeType, decimalType, durationType, plainDateType, timeType } from "./exact.js";
import type { Chosen, KnownOptions, MixedItem, ObjectOf } from "./inference.js";
import {
  checkOptions,
  MAP_OPTIONS,
  type MapOptions,
  type OneOfOptions,
  type ShapeOptions,
} from "./options.js";
import type { Class, Codec, PropType, ShapeType, TypeLike } from "./prop-type.js";
import { type Rest, restType } from "./rest.js";
import { rssDateType } from "./rss-date.js";
import {
  bigintType,
  booleanType,
  bytesType,
  customType,
  dateType,
  enumType,
  integerType,
  numberType,
  type ScalarType,
  stringType,
  xmlType,
} from "./scalars.js";
import { type Property, shapeType } from "./shape.js";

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

  /** An `xs:decimal` as a string with every digit, such as `"168.10"`. */
  decimal: decimalType as PropType<string>,
  /** An `xs:date` as a string, such as `"2024-03-01"`. */
  plainDate: plainDateType as PropType<string>,
  /** An `xs:time` as a string, such as `"09:30:00"`, with its zone if it has one. */
  time: timeType as PropType<string>,
  /** An `xs:dateTime` as a string, such as `"2024-03-01T09:30:00"`, with its zone if it has one. */
  dateTime: dateTimeType as PropType<string>,
  /** An `xs:duration` as a string, such as `"P1DT2H"`. */
  duration: durationType as PropType<string>,
  /** A `Date` as RSS and e-mail spell it. One that is read and not changed keeps its spelling. */
  rssDate: rssDateType as PropType<Date>,

  /** The markup inside an element, as a string that declares the namespaces it uses. */
  xml: xmlType as PropType<string>,
  /** All in the object's element that no other property holds, so that writing puts it back. */
  rest: /* @__PURE__ */ new OptionalType("optional", restType as ScalarType) as PropType<
    Rest | undefined
  >,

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

  /** An object with a key for each element: the element's name, or the value of an attribute. */
  map<T>(item: TypeLike<T>, options: MapOptions = {}): PropType<Record<string, T>> {
    checkOptions("t.map", options, MAP_OPTIONS);
    return new MapType(toType(item), options.key) as PropType as PropType<Record<string, T>>;
  },

  /** A value that is `undefined` when it is absent. */
  optional<T>(type: TypeLike<T>): PropType<T | undefined> {
    return new OptionalType("optional", toType(type)) as PropType<T | undefined>;
  },

  /** A value that is `null` when it is absent. */
  nullable<T>(type: TypeLike<T>): PropType<T | null> {
    return new OptionalType("nullable", toType(type)) as PropType<T | null>;
  },

  /** A plain object with these properties. `Infer` gives its TypeScript type. */
  shape<const Properties extends Readonly<Record<string, Property>>>(
    properties: Properties & NoInfer<{ [Key in keyof Properties]: KnownOptions<Properties[Key]> }>,
    options?: ShapeOptions,
  ): ShapeType<ObjectOf<Properties>> {
    return shapeType(properties, options) as PropType as ShapeType<ObjectOf<Properties>>;
  },

  /**
   * An owned instance of a class, or an object of a shape that is declared later or holds itself.
   * To store instances of subclasses, use `oneOf`.
   */
  object<T extends object>(find: () => Class<T> | ShapeType<T>): PropType<T> {
    return new ObjectType("object", [new Variant(find)]) as PropType<T>;
  },

  /** One of several classes, shapes or other types. A plain object has its key as `$type`. */
  oneOf<C extends Choices>(
    choices: C,
    options?: OneOfOptions<NoInfer<keyof C & string>>,
  ): PropType<Chosen<C>> {
    return oneOfType(choices, options) as PropType<Chosen<C>>;
  },

  /** The text and the elements inside an element, in order. The choices are as in `oneOf`. */
  mixed<C extends Choices = Record<never, never>>(choices?: C): PropType<MixedItem<C>[]> {
    return mixedType(choices) as PropType<MixedItem<C>[]>;
  },

  /** An instance of the class or a subclass that is owned elsewhere. */
  reference<T extends object>(find: () => Class<T>): PropType<T> {
    return new ReferenceType(new Target(find)) as PropType as PropType<T>;
  },
} as const;

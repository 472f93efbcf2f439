/** A class whose instances are `T`. */
export type Class<T extends object = object> = abstract new (...args: never[]) => T;

/** Which member of `t` made a type. */
export type TypeKind =
  | "string"
  | "number"
  | "integer"
  | "bigint"
  | "boolean"
  | "date"
  | "decimal"
  | "plainDate"
  | "time"
  | "dateTime"
  | "duration"
  | "rssDate"
  | "bytes"
  | "xml"
  | "rest"
  | "enum"
  | "custom"
  | "array"
  | "mixed"
  | "map"
  | "optional"
  | "nullable"
  | "object"
  | "shape"
  | "oneOf"
  | "reference";

/** The run-time type of a property whose values are `T`. The members of `t` make them. */
export interface PropType<T = unknown> {
  readonly kind: TypeKind;
  /** For people, as in `array<integer>`. */
  readonly name: string;
  /** What an array or a map holds, or an optional or nullable type when it is not absent. */
  readonly item?: PropType;
  /** The members of an enum. */
  readonly values?: readonly (string | number)[];
  /** Whether a property of this type can hold `value`. Does not look inside objects. */
  accepts(value: unknown): value is T;
  /** Whether both describe the same type, though they were made apart. */
  equals(other: PropType): boolean;
}

/** The type of plain objects `T`, which `t.shape` makes. */
export interface ShapeType<T extends object = object> extends PropType<T> {
  readonly kind: "shape";
}

/** A type of your own, stored as text. `parse` refuses a text by throwing or giving `undefined`. */
export interface Codec<T> {
  /** Names the type in messages. */
  readonly name?: string;
  parse(text: string): T | undefined;
  print(value: T): string;
}

/** What may be given wherever a type is asked for. */
export type TypeLike<T = unknown> = PropType<T> | Codec<T>;

/** What something is called in XML. */
export interface Naming {
  /** The name of the element or attribute. A prefix is only a wish for writing. */
  readonly name?: string;
  /** The namespace's URI, or `null` for none. An element's default is its parent's. */
  readonly namespace?: string | null;
  /** Names under which older data holds the value, in XML and in JSON. */
  readonly formerNames?: readonly string[];
}

/** Drops the differences that do not matter to a fit: `readonly` lists and kinds of buffer. */
type Loose<T> = T extends Uint8Array
  ? Uint8Array
  : T extends readonly (infer Item)[]
    ? T extends readonly [unknown, ...unknown[]]
      ? T
      : readonly Loose<Item>[]
    : T;

/** Nothing satisfies this, so the compiler's message shows both types. */
export interface TypeMismatch<Found, Expected> {
  readonly "the published type does not fit the property": [Found, Expected];
}

/** No constraint if every `From` is a `To`, and otherwise one that cannot be met. */
export type Flows<From, To> = [Loose<From>] extends [Loose<To>] ? unknown : TypeMismatch<From, To>;

/** A property that is read and written has to hold exactly the values of its type. */
export type Fits<T, Value> = Flows<T, Value> & Flows<Value, T>;

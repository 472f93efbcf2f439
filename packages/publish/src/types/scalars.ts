import { trimXmlBlanks } from "@scan/core";
import { badValue, causedBy, type Fault, misuse, show } from "../errors.js";
import { parseDate, printDate } from "./dates.js";
import type { Codec, PropType, TypeKind } from "./prop-type.js";
import {
  parseBase64,
  parseBigInt,
  parseBoolean,
  parseDouble,
  parseInteger,
  printBase64,
  printDouble,
} from "./spellings.js";

export type ScalarKind = Exclude<
  TypeKind,
  "array" | "mixed" | "map" | "optional" | "nullable" | "object" | "shape" | "oneOf" | "reference"
>;

interface ScalarRules<T> extends Codec<T> {
  /** Completes "expected …" in a message. */
  readonly expected: string;
  readonly values?: readonly (string | number)[];
  /** Whether a value may keep the text that it was read from, or a part of it. */
  readonly holdsText?: boolean;
  accepts(value: unknown): boolean;
  /** Types of one kind are equal if they have the same marks, in any order. */
  readonly marks?: readonly unknown[];
}

/** A type whose values are stored as one piece of text. */
export class ScalarType<T = unknown> implements PropType<T> {
  readonly kind: ScalarKind;
  readonly name: string;
  readonly expected: string;
  readonly values: readonly (string | number)[] | undefined;
  readonly holdsText: boolean;
  /** Gives `undefined` for a text that spells no value. Only a custom type's may throw. */
  readonly parse: (text: string) => T | undefined;
  readonly #rules: ScalarRules<T>;

  constructor(kind: ScalarKind, rules: ScalarRules<T>) {
    this.kind = kind;
    this.name = rules.name ?? kind;
    this.expected = rules.expected;
    this.values = rules.values;
    this.holdsText = rules.holdsText === true;
    this.parse = rules.parse;
    this.#rules = rules;
  }

  accepts(value: unknown): value is T {
    return this.#rules.accepts(value);
  }

  print(value: T): string {
    return this.#rules.print(value);
  }

  equals(other: PropType): boolean {
    if (!(other instanceof ScalarType) || other.kind !== this.kind) return false;
    const mine = new Set(this.#rules.marks);
    const theirs = other.#rules.marks ?? [];
    return mine.size === theirs.length && theirs.every((mark) => mine.has(mark));
  }
}

/** What `parseScalar` gives in place of a value. */
export class Refusal {
  constructor(readonly fault: Fault) {}
}

/** The value that `text` spells, or a `Refusal`. */
export function parseScalar(type: ScalarType, text: string): unknown {
  try {
    const value = type.parse(text);
    return value === undefined ? new Refusal(badValue(type.expected, text)) : value;
  } catch (cause) {
    return new Refusal(causedBy(badValue(type.expected, text), cause));
  }
}

export const stringType = /* @__PURE__ */ new ScalarType<string>("string", {
  expected: "a string",
  holdsText: true,
  accepts: (value) => typeof value === "string",
  parse: (text) => text,
  print: (value) => value,
});

/** Its text is the markup inside an element. That it is well-formed is checked when it is written. */
export const xmlType = /* @__PURE__ */ new ScalarType<string>("xml", {
  expected: "a string of well-formed markup",
  accepts: (value) => typeof value === "string",
  parse: (markup) => markup,
  print: (markup) => markup,
});

export const numberType = /* @__PURE__ */ new ScalarType<number>("number", {
  expected: "a number that a double can hold",
  accepts: (value) => typeof value === "number",
  parse: parseDouble,
  print: printDouble,
});

export const integerType = /* @__PURE__ */ new ScalarType<number>("integer", {
  expected: "an integer within ±(2^53 - 1)",
  accepts: (value) => Number.isSafeInteger(value),
  parse: parseInteger,
  print: String,
});

export const bigintType = /* @__PURE__ */ new ScalarType<bigint>("bigint", {
  expected: "a bigint",
  accepts: (value) => typeof value === "bigint",
  parse: parseBigInt,
  print: String,
});

export const booleanType = /* @__PURE__ */ new ScalarType<boolean>("boolean", {
  expected: "a boolean",
  accepts: (value) => typeof value === "boolean",
  parse: parseBoolean,
  print: String,
});

export const dateType = /* @__PURE__ */ new ScalarType<Date>("date", {
  expected: "a date",
  accepts: (value) => value instanceof Date && !Number.isNaN(value.getTime()),
  parse: parseDate,
  print: printDate,
});

export const bytesType = /* @__PURE__ */ new ScalarType<Uint8Array>("bytes", {
  expected: "bytes (base64 in stored data)",
  accepts: (value) => value instanceof Uint8Array,
  parse: parseBase64,
  print: printBase64,
});

export function enumType<T extends string | number>(members: readonly T[]): ScalarType<T> {
  const values = Object.freeze(Array.isArray(members) ? [...members] : []);
  const bySpelling = new Map<string, T>(values.map((value) => [String(value), value]));
  const areStorable = values.every((value) => typeof value === "string" || Number.isFinite(value));
  if (values.length === 0 || bySpelling.size < values.length || !areStorable) {
    throw misuse("bad-declaration", "t.enum needs a list of distinct strings or finite numbers");
  }
  const listed = values.map(show).join(", ");
  return new ScalarType<T>("enum", {
    name: `enum<${listed}>`,
    expected: `one of ${listed}`,
    values,
    marks: values,
    accepts: (value) => values.includes(value),
    parse: (text) => bySpelling.get(text) ?? bySpelling.get(trimXmlBlanks(text)),
    print: String,
  });
}

export function customType<T>(codec: Codec<T>): ScalarType<T> {
  if (typeof codec?.parse !== "function" || typeof codec.print !== "function") {
    const problem = `Expected a type from t, or a pair of parse and print, not ${show(codec)}`;
    throw misuse("bad-declaration", problem);
  }
  return new ScalarType<T>("custom", {
    name: codec.name,
    expected: codec.name ?? "a value of its custom type",
    marks: [codec],
    holdsText: true,
    accepts: (value) => value !== undefined,
    parse: (text) => codec.parse(text),
    print(value) {
      const text = codec.print(value);
      if (typeof text !== "string") throw new TypeError(`print gave ${show(text)}, not a string`);
      return text;
    },
  });
}

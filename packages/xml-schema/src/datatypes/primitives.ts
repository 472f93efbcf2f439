// The primitive types of XML Schema Part 2 §3.2.
import {
  isXmlQName,
  isXsdDecimal,
  isXsdFiniteDouble,
  parseXsdDuration,
  type XsdMomentType,
} from "@scan/core";
import { expandName, type Named, type Scope } from "../names.js";
import { countBase64Bytes, isBase64 } from "./base64.js";
import { canonicalDecimal, decimalComparer, order } from "./decimal.js";
import {
  canonicalDuration,
  canonicalMoment,
  durationComparer,
  isMoment,
  momentComparer,
} from "./time.js";
import { isUriReference } from "./uri.js";

/** The texts that spell a value. */
export interface LexicalForm {
  /** Completes "expected …" in a message. */
  readonly expected: string;
  /** Set if `accepts` passes texts that have blanks. */
  readonly allowsBlanks?: boolean;
  /** Set for the integers, which have no fraction to count. */
  readonly isWhole?: boolean;
  /** Left out if every text does. */
  readonly accepts?: (text: string, scope: Scope) => boolean;
}

/** A space of values. Its functions take texts that it accepts, with white space normalised. */
export interface Primitive {
  readonly name: string;
  readonly form: LexicalForm;
  /** The same text for equal values. */
  readonly canonical: (text: string, scope: Scope) => string;
  /** Set if the facets of length apply. They hold for any value if `of` is left out. */
  readonly length?: { readonly unit: string; readonly of?: (text: string) => number };
  /** Set if values are ordered. The comparison gives -1, 0, 1, or NaN where neither is greater. */
  readonly comparer?: (bound: string) => (text: string) => number;
}

const HEX = /^[\dA-Fa-f]*$/;
const LOW_SURROGATE = /[\uDC00-\uDFFF]/;

function countChars(text: string): number {
  let count = text.length;
  if (!LOW_SURROGATE.test(text)) return count;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >> 10 === 0x37) count--;
  return count;
}

function itself(text: string): string {
  return text;
}

function withoutSpaces(text: string): string {
  return text.replaceAll(" ", "");
}

function floatingPoint(name: string, round: (value: number) => number): Primitive {
  const numberOf = (text: string): number => round(Number(text.replace("INF", "Infinity")));
  return {
    name,
    form: {
      expected: "a number such as 12.5, 1e-3 or INF",
      accepts: (text) =>
        isXsdFiniteDouble(text) || text === "INF" || text === "-INF" || text === "NaN",
    },
    canonical: (text) => String(numberOf(text)),
    comparer(bound) {
      const other = numberOf(bound);
      return (text) => {
        if (text === "NaN" || bound === "NaN") return text === bound ? 0 : Number.NaN;
        return order(numberOf(text), other);
      };
    },
  };
}

function moment(name: XsdMomentType, expected: string): Primitive {
  return {
    name,
    form: { expected, accepts: (text) => isMoment(text, name) },
    canonical: (text) => canonicalMoment(text, name),
    comparer: (bound) => momentComparer(bound, name),
  };
}

function qualifiedName(name: string): Primitive {
  return {
    name,
    form: {
      expected: "a qualified name whose prefix is declared",
      accepts: (text, scope) =>
        isXmlQName(text) && !text.startsWith("xmlns:") && expandName(text, scope) !== undefined,
    },
    canonical(text, scope) {
      const expanded = expandName(text, scope) as Named;
      return `{${expanded.namespace ?? ""}}${expanded.name}`;
    },
    length: { unit: "character" },
  };
}

export function createPrimitives(): Primitive[] {
  const chars = { unit: "character", of: countChars };
  return [
    { name: "string", form: { expected: "text" }, canonical: itself, length: chars },
    {
      name: "boolean",
      form: {
        expected: '"true", "false", "1" or "0"',
        accepts: (text) => text === "true" || text === "false" || text === "1" || text === "0",
      },
      canonical: (text) => String(text === "true" || text === "1"),
    },
    {
      name: "decimal",
      form: { expected: "a decimal number such as 12.50", accepts: isXsdDecimal },
      canonical: canonicalDecimal,
      comparer: decimalComparer,
    },
    floatingPoint("float", Math.fround),
    floatingPoint("double", Number),
    {
      name: "duration",
      form: {
        expected: "a duration such as P1Y2M3DT4H5M6S",
        accepts: (text) => parseXsdDuration(text) !== undefined,
      },
      canonical: canonicalDuration,
      comparer: durationComparer,
    },
    moment("dateTime", "a date and time such as 2024-03-01T09:30:00"),
    moment("time", "a time such as 09:30:00"),
    moment("date", "a date such as 2024-03-01"),
    moment("gYearMonth", "a year and month such as 2024-03"),
    moment("gYear", "a year such as 2024"),
    moment("gMonthDay", "a month and day such as --03-01"),
    moment("gDay", "a day such as ---01"),
    moment("gMonth", "a month such as --03"),
    {
      name: "hexBinary",
      form: {
        expected: "pairs of hexadecimal digits",
        accepts: (text) => text.length % 2 === 0 && HEX.test(text),
      },
      canonical: (text) => text.toUpperCase(),
      length: { unit: "byte", of: (text) => text.length / 2 },
    },
    {
      name: "base64Binary",
      form: { expected: "padded base64", accepts: isBase64, allowsBlanks: true },
      canonical: withoutSpaces,
      length: { unit: "byte", of: countBase64Bytes },
    },
    {
      name: "anyURI",
      form: { expected: "a URI", accepts: isUriReference, allowsBlanks: true },
      canonical: itself,
      length: chars,
    },
    qualifiedName("QName"),
    qualifiedName("NOTATION"),
  ];
}

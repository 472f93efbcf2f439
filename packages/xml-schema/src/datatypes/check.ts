// Whether a text is valid for a simple type, and what value it then has. XML Schema Part 2 §4.1.4.
import { trimXmlBlanks } from "@scan/core";
import type { Scope } from "../names.js";
import { counted, listOf, quote } from "../wording.js";
import { digitsOf } from "./decimal.js";
import type { Primitive } from "./primitives.js";
import type { Bound, BoundFacet, Facets, SimpleType } from "./simple-type.js";
import { collapse, normalize, splitAtBlanks } from "./white-space.js";

/** Completes "expected …" in a message, or is `undefined` if the text is valid. */
export type Expected = string | undefined;

const BOUND_WORDS: Readonly<Record<BoundFacet, string>> = {
  minInclusive: "at least",
  minExclusive: "more than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};

function isWithin({ facet, compare }: Bound, text: string): boolean {
  const result = compare(text);
  if (facet === "minInclusive") return result >= 0;
  if (facet === "maxInclusive") return result <= 0;
  return facet === "minExclusive" ? result > 0 : result < 0;
}

function checkLength(
  { length, minLength, maxLength }: Facets,
  found: number,
  unit: string,
): Expected {
  if (length !== undefined && found !== length) return `${counted(length, unit)}, not ${found}`;
  if (minLength !== undefined && found < minLength) {
    return `at least ${counted(minLength, unit)}, not ${found}`;
  }
  if (maxLength !== undefined && found > maxLength) {
    return `at most ${counted(maxLength, unit)}, not ${found}`;
  }
  return undefined;
}

/** A character is one UTF-16 unit or two, so most texts need no counting. */
function fitsHoweverCounted({ length, minLength = 0, maxLength }: Facets, units: number): boolean {
  return length === undefined && units >= 2 * minLength - 1 && units <= (maxLength ?? units);
}

function checkDigits({ totalDigits, fractionDigits }: Facets, text: string): Expected {
  const point = text.indexOf(".");
  const mayBeLong = totalDigits !== undefined && text.length > totalDigits;
  const mayBeFine = point >= 0 && text.length - point - 1 > (fractionDigits ?? Infinity);
  if (!mayBeLong && !mayBeFine) return undefined;
  const { whole, fraction } = digitsOf(text);
  if (fractionDigits !== undefined && fraction.length > fractionDigits) {
    return `at most ${counted(fractionDigits, "digit")} after the point`;
  }
  if (totalDigits === undefined || whole.length + fraction.length <= totalDigits) return undefined;
  return `at most ${counted(totalDigits, "digit")}`;
}

function checkPatterns({ patterns }: Facets, text: string): Expected {
  for (let at = 0; at < patterns.length; at++) {
    if (!patterns[at].matches(text)) {
      return `a value that matches the pattern ${listOf(patterns[at].sources.map(quote))}`;
    }
  }
  return undefined;
}

/** All that an atomic type asks of a normalised text, but for its bounds. */
export function checkUnbounded(type: SimpleType, text: string, scope: Scope): Expected {
  const { facets, form } = type;
  const { canonical, length } = type.primitive as Primitive;
  const { enumeration } = facets;
  if (form?.accepts && !form.accepts(text, scope)) return enumeration?.expected ?? form.expected;
  if (enumeration && !enumeration.keys.has(canonical(text, scope))) return enumeration.expected;
  let expected: Expected;
  if (length?.of && facets.limitsLength) {
    const isSettled = length.unit === "character" && fitsHoweverCounted(facets, text.length);
    if (!isSettled) expected = checkLength(facets, length.of(text), length.unit);
  } else if (
    facets.totalDigits !== undefined ||
    (facets.fractionDigits !== undefined && !form?.isWhole)
  ) {
    expected = checkDigits(facets, text);
  }
  return expected ?? checkPatterns(facets, text);
}

function checkAtomic(type: SimpleType, text: string, scope: Scope): Expected {
  const expected = checkUnbounded(type, text, scope);
  if (expected !== undefined) return expected;
  const { bounds } = type.facets;
  for (let at = 0; at < bounds.length; at++) {
    if (!isWithin(bounds[at], text)) return `${BOUND_WORDS[bounds[at].facet]} ${bounds[at].text}`;
  }
  return undefined;
}

function checkEnumeration(type: SimpleType, text: string, scope: Scope): Expected {
  const { enumeration } = type.facets;
  return enumeration?.keys.has(keyOf(type, text, scope)) ? undefined : enumeration?.expected;
}

function checkList(type: SimpleType, text: string, scope: Scope): Expected {
  const items = splitAtBlanks(text);
  for (const item of items) {
    const expected = checkValue(type.item as SimpleType, item, scope);
    if (expected !== undefined) return `${expected} for the item ${quote(item)}`;
  }
  return (
    checkLength(type.facets, items.length, "item") ??
    (type.facets.patterns.length > 0 ? checkPatterns(type.facets, items.join(" ")) : undefined) ??
    checkEnumeration(type, text, scope)
  );
}

function memberFor(union: SimpleType, text: string, scope: Scope): SimpleType | undefined {
  return union.members.find((member) => checkValue(member, text, scope) === undefined);
}

/** The type, no union, that gives a valid text its value. */
function actualType(type: SimpleType, text: string, scope: Scope): SimpleType {
  let actual = type;
  while (actual.variety === "union") actual = memberFor(actual, text, scope) as SimpleType;
  return actual;
}

function checkUnion(type: SimpleType, text: string, scope: Scope): Expected {
  const choices: string[] = [];
  for (const member of type.members) {
    const expected = checkValue(member, text, scope);
    if (expected !== undefined) choices.push(expected);
    else if (type.facets.patterns.length === 0) return checkEnumeration(type, text, scope);
    else {
      const normalized = normalize(text, actualType(member, text, scope).facets.whiteSpace);
      return checkPatterns(type.facets, normalized) ?? checkEnumeration(type, text, scope);
    }
  }
  return type.facets.enumeration?.expected ?? [...new Set(choices)].join(", or ");
}

/** Checks a text as it stands in the document. */
export function checkValue(type: SimpleType, text: string, scope: Scope): Expected {
  if (type.acceptsAll) return undefined;
  if (type.checksAsWritten) {
    const expected = checkAtomic(type, text, scope);
    if (expected === undefined) return undefined;
    // A form without blanks is as faulty with inner ones collapsed as with them left.
    const collapsed = type.form?.allowsBlanks ? collapse(text) : trimXmlBlanks(text);
    return collapsed === text ? expected : checkAtomic(type, collapsed, scope);
  }
  if (type.variety === "atomic")
    return checkAtomic(type, normalize(text, type.facets.whiteSpace), scope);
  return (type.variety === "list" ? checkList : checkUnion)(type, text, scope);
}

/** Calls `visit` with the atomic value that a valid text has, or with each of its items. */
export function forEachAtom(
  type: SimpleType,
  text: string,
  scope: Scope,
  visit: (type: SimpleType, normalized: string) => void,
): void {
  const actual = actualType(type, text, scope);
  if (!actual.item) visit(actual, normalize(text, actual.facets.whiteSpace));
  else for (const item of splitAtBlanks(text)) forEachAtom(actual.item, item, scope, visit);
}

/** The same string for the texts of equal values, whatever their types. */
export function identityOf(type: SimpleType, text: string, scope: Scope): string {
  // No document holds a NUL, so the parts cannot run together.
  if (type.primitive) return `${type.primitive.name} ${keyOf(type, text, scope)}\0`;
  let identity = "";
  forEachAtom(type, text, scope, ({ primitive }, atom) => {
    identity += `${primitive?.name ?? "string"} ${primitive?.canonical(atom, scope) ?? atom}\0`;
  });
  return identity;
}

/** The same string for the texts of equal values, among a type and its restrictions. */
export function keyOf(type: SimpleType, text: string, scope: Scope): string {
  if (!type.primitive) return identityOf(type, text, scope);
  return type.primitive.canonical(normalize(text, type.facets.whiteSpace), scope);
}

import { typeError } from "../argument-error.js";
import type { CharMap } from "./char-map.js";
import type { CharRange } from "./char-range.js";
import { CharSet } from "./char-set.js";
import type { CharSwitch } from "./char-switch.js";
import { codePointOf, widthOf } from "./code-points.js";

/** A test on one char. */
export type CharPredicate = (char: string) => boolean;

/**
 * Anything that can say whether a char passes. A string or an array lists the chars that do,
 * and so do the keys of a `Set` or `Map`. The three set classes are the fastest.
 */
export type CharTester =
  | CharRange
  | CharMap
  | CharSwitch
  | string
  | readonly string[]
  | ReadonlySet<string>
  | ReadonlyMap<string, unknown>
  | CharPredicate;

function isChar(value: unknown): boolean {
  return typeof value === "string" && codePointOf(value) >= 0;
}

/** Whether `value` is a {@link CharTester}. The members of a collection must all be chars. */
export function isCharTester(value: unknown): value is CharTester {
  if (Array.isArray(value)) return value.every(isChar);
  if (value instanceof Set || value instanceof Map) return [...value.keys()].every(isChar);
  return typeof value === "string" || typeof value === "function" || value instanceof CharSet;
}

/** Whether `char` passes `tester`. */
export function passes(tester: CharTester, char: string): boolean {
  if (typeof tester === "function") return Boolean(tester(char));
  if (typeof tester === "string") return lists(tester, char);
  if (Array.isArray(tester)) return tester.includes(char);
  const set = tester as ReadonlySet<string> | undefined;
  if (typeof set?.has === "function") return set.has(char);
  throw typeError("a char set, a string, an array, a Set, a Map or a function", tester);
}

/** Unlike `includes`, this does not take half of an astral member for a member. */
function lists(members: string, char: string): boolean {
  const wanted = char.codePointAt(0);
  for (let index = 0; index < members.length; ) {
    const member = members.codePointAt(index) as number;
    if (member === wanted) return true;
    index += widthOf(member);
  }
  return false;
}

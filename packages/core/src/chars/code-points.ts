import { argumentError } from "../argument-error.js";

export const ASCII_END = 0x80;
const MAX_CODE_POINT = 0x10ffff;

/** How many UTF-16 units the code point takes. */
export function widthOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** The code point of a char, or the number if it is one. -1 for anything else. */
export function codePointOf(char: string | number): number {
  if (typeof char === "number") return char >>> 0 === char && char <= MAX_CODE_POINT ? char : -1;
  if (typeof char !== "string") return -1;
  if (char.length === 1) return char.charCodeAt(0);
  const codePoint = char.codePointAt(0) ?? -1;
  return char.length === widthOf(codePoint) ? codePoint : -1;
}

/** As {@link codePointOf}, but throws where that gives -1. */
export function requireCodePoint(char: string | number): number {
  const codePoint = codePointOf(char);
  if (codePoint >= 0) return codePoint;
  const shown = typeof char === "string" ? JSON.stringify(char) : String(char);
  throw argumentError("bad-char", `Expected one char or a code point, not ${shown}`);
}

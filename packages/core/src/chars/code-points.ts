import { argumentError } from "../argument-error.js";

export const ASCII_END = 0x80;
const MAX_CODE_POINT = 0x10ffff;

/** How many UTF-16 units the code point takes. */
export function widthOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** Whether `index` lies between the two halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && index < text.length && (text.codePointAt(index - 1) as number) > 0xffff;
}

/** The char that starts at `text[index]`, which must exist. */
export function charAt(text: string, index: number): string {
  const isSurrogate = (text.charCodeAt(index) & 0xf800) === 0xd800;
  return isSurrogate && splitsPair(text, index + 1) ? text.slice(index, index + 2) : text[index];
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

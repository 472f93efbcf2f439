// The spellings of XML Schema 1.1 Part 2, §3.3. Each parser gives `undefined` for any other text.

import { isXsdFiniteDouble, isXsdInteger, trimXmlBlanks } from "@scan/core";

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const BYTES_PER_CALL = 8192;
/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;
const MOST_PRECISION = 100;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

/** Whether `text` has nothing but XML's four blanks. */
export function isBlank(text: string): boolean {
  return trimXmlBlanks(text) === "";
}

/** The items of an `xs:list`. */
export function splitAtBlanks(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** The digits of a number's text, without its exponent and the zeros at both ends. */
function significantDigits(text: string): string {
  const digits = text.replace(/[eE].*|\D/g, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

/**
 * Whether `value`, which is past the safe integers, has every digit of `text`. That holds for its
 * exact spelling and its shortest one, and with an exponent for any precision that it is printed at.
 */
function isUnrounded(text: string, value: number): boolean {
  const digits = significantDigits(text);
  const spellings = [String(value), String(BigInt(value))];
  if (/[eE]/.test(text)) spellings.push(value.toPrecision(Math.min(digits.length, MOST_PRECISION)));
  return spellings.some((spelling) => significantDigits(spelling) === digits);
}

/**
 * Stands in for the general parsers where `text` is an optional minus and a few digits, with a
 * point among them if that is allowed; gives NaN for anything else. The digits and the power of ten
 * are both exact, so one division rounds just as `Number` does.
 */
function parseShortDecimal(text: string, allowsPoint: boolean): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  const end = text.length;
  if (end === start || end - start > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= ZERO && unit <= NINE) {
      digits = digits * 10 + (unit - ZERO);
      scale *= 10;
    } else if (unit === POINT && allowsPoint && scale === 0 && at > start) scale = 1;
    else return Number.NaN;
  }
  const value = scale === 0 ? digits : digits / scale;
  return start === 0 ? value : -value;
}

/** Reads an `xs:double`, unless it overflows, underflows to 0, or would have whole digits rounded. */
export function parseDouble(source: string): number | undefined {
  const short = parseShortDecimal(source, true);
  if (!Number.isNaN(short)) return short;
  const text = trimXmlBlanks(source);
  if (!isXsdFiniteDouble(text)) {
    if (text === "INF" || text === "+INF") return Infinity;
    if (text === "-INF") return -Infinity;
    return text === "NaN" ? Number.NaN : undefined;
  }
  const value = Number(text);
  if (value === 0) return significantDigits(text) === "" ? value : undefined;
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (!Number.isFinite(value)) return undefined;
  return isUnrounded(text, value) ? value : undefined;
}

/** The shortest `xs:double` that reads back as `value`. */
export function printDouble(value: number): string {
  if (value === Infinity) return "INF";
  if (value === -Infinity) return "-INF";
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Reads an `xs:integer` that a number holds exactly. */
export function parseInteger(source: string): number | undefined {
  // Adding 0 turns -0, which is no integer of its own, into 0.
  const short = parseShortDecimal(source, false) + 0;
  if (!Number.isNaN(short)) return short;
  const text = trimXmlBlanks(source);
  const value = isXsdInteger(text) ? Number(text) + 0 : undefined;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Reads an `xs:integer` of any size. */
export function parseBigInt(source: string): bigint | undefined {
  const text = trimXmlBlanks(source);
  return isXsdInteger(text) ? BigInt(text) : undefined;
}

/** Reads an `xs:boolean`. */
export function parseBoolean(source: string): boolean | undefined {
  const text = trimXmlBlanks(source);
  if (text === "true" || text === "1") return true;
  return text === "false" || text === "0" ? false : undefined;
}

/** Reads an `xs:base64Binary`, which may hold blanks anywhere. */
export function parseBase64(source: string): Uint8Array | undefined {
  const text = source.replace(/[ \t\r\n]+/g, "");
  if (text.length % 4 !== 0 || !BASE64.test(text)) return undefined;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Padded base64 on one line. */
export function printBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}

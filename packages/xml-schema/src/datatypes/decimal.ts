// Exact work on texts that are known to be an `xs:decimal`.

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;

interface Digits {
  readonly isNegative: boolean;
  /** Without leading zeros. */
  readonly whole: string;
  /** Without trailing zeros. */
  readonly fraction: string;
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

export function digitsOf(text: string): Digits {
  const point = text.indexOf(".");
  let start = text[0] === "-" || text[0] === "+" ? 1 : 0;
  while (text[start] === "0") start++;
  const whole = text.slice(start, point < 0 ? text.length : point);
  const fraction = point < 0 ? "" : withoutTrailingZeros(text.slice(point + 1));
  return { isNegative: text[0] === "-" && (whole !== "" || fraction !== ""), whole, fraction };
}

export function canonicalDecimal(text: string): string {
  const { isNegative, whole, fraction } = digitsOf(text);
  return `${isNegative ? "-" : ""}${whole}.${fraction}`;
}

/** Returns -1, 0 or 1. */
export function order<Value extends string | number | bigint>(a: Value, b: Value): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function compareDigits(a: Digits, b: Digits): number {
  if (a.isNegative !== b.isNegative) return a.isNegative ? -1 : 1;
  const magnitude =
    order(a.whole.length, b.whole.length) ||
    order(a.whole, b.whole) ||
    order(a.fraction, b.fraction);
  return a.isNegative ? 0 - magnitude : magnitude;
}

/** The digits before any point as a number, or NaN if they are too many. */
function wholeMagnitude(text: string): number {
  let magnitude = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (at === EXACT_DIGITS) return Number.NaN;
    if (digit >= 0) magnitude = magnitude * 10 + digit;
    else if (digit === POINT - ZERO) break;
  }
  return magnitude;
}

export function decimalComparer(bound: string): (text: string) => number {
  const rounded = Number(bound);
  const digits = digitsOf(bound);
  return (text) => {
    // A value lies between two whole numbers, and only one that is near the bound needs its digits.
    const magnitude = wholeMagnitude(text);
    const floor = text.charCodeAt(0) === MINUS ? -1 - magnitude : magnitude;
    if (floor > rounded) return 1;
    if (floor + 1 < rounded) return -1;
    return text === bound ? 0 : compareDigits(digitsOf(text), digits);
  };
}

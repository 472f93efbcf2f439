// Exact work on texts that are known to be an `xs:decimal`.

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

export function decimalComparer(bound: string): (text: string) => number {
  const rounded = Number(bound);
  const digits = digitsOf(bound);
  // Rounding keeps the order, so only a tie needs the digits.
  return (text) => order(Number(text), rounded) || compareDigits(digitsOf(text), digits);
}

type ArgumentErrorCode =
  "bad-type" | "bad-char" | "bad-range" | "empty-set" | "bad-count" | "bad-escape";

/** A fault in an argument rather than in scanned text, so it has a code but no position. */
export function argumentError(code: ArgumentErrorCode, message: string): Error {
  return Object.assign(new (code === "bad-type" ? TypeError : RangeError)(message), { code });
}

/** The error for a `value` that is not of the `expected` type. */
export function typeError(expected: string, value: unknown): Error {
  const actual = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return argumentError("bad-type", `Expected ${expected}, not ${actual}`);
}

/** Throws unless `value` is a string. */
export function checkString(value: unknown): asserts value is string {
  if (typeof value !== "string") throw typeError("a string", value);
}

/** Throws unless `count` is a whole number from 0 up, or `Infinity`. */
export function checkCount(count: number): void {
  if (count >= 0 && Math.floor(count) === count) return;
  throw argumentError("bad-count", `Expected a whole number from 0 up, not ${count}`);
}

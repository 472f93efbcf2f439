/** A fault in an argument rather than in scanned text, so it has a code but no position. */
export function argumentError(
  code: "bad-char" | "bad-range" | "empty-set" | "bad-count" | "bad-escape",
  message: string,
): RangeError {
  return Object.assign(new RangeError(message), { code });
}

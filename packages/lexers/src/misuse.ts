/** A fault in a call rather than in the input, so it has a code but no position. */
export function misuse(
  code: "bad-source" | "bad-delimiter" | "bad-count" | "not-saveable",
  message: string,
): Error {
  const Kind = code === "bad-source" || code === "not-saveable" ? TypeError : RangeError;
  return Object.assign(new Kind(message), { code });
}

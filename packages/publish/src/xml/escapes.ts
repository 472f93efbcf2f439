/** What XML 1.0 §2.2 cannot hold, even as a character reference. Each is one UTF-16 unit. */
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const FORBIDDEN_OR_BACKSLASH = /* @__PURE__ */ new RegExp(`${FORBIDDEN.source}|\\\\`, "gu");

export function needsEscapes(text: string): boolean {
  return FORBIDDEN.test(text);
}

/** Writes what XML forbids as `\uXXXX`, and doubles each backslash. */
export function addEscapes(text: string): string {
  return text.replace(FORBIDDEN_OR_BACKSLASH, (unit) =>
    unit === "\\" ? "\\\\" : `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** The inverse of `addEscapes`. Any other backslash stays as it is written. */
export function removeEscapes(text: string): string {
  return text.replace(/\\(?:\\|u([0-9A-Fa-f]{4}))/g, (_, hex: string | undefined) =>
    hex === undefined ? "\\" : String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

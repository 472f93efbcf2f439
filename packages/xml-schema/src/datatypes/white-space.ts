/** From the mildest to the strongest. */
export const WHITE_SPACE = ["preserve", "replace", "collapse"] as const;

export type WhiteSpace = (typeof WHITE_SPACE)[number];

const NOT_COLLAPSED = /[\t\n\r]|^ | $| {2}/;

/** The items of a list. */
export function splitAtBlanks(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

export function collapse(text: string): string {
  return NOT_COLLAPSED.test(text) ? splitAtBlanks(text).join(" ") : text;
}

/** XML Schema Part 2 §4.3.6. */
export function normalize(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === "preserve") return text;
  return whiteSpace === "collapse" ? collapse(text) : text.replace(/[\t\n\r]/g, " ");
}

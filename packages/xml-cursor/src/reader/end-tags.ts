// What to say of an end tag that does not fit the open element, and how to recover from it.
import { quote } from "../errors.js";
import type { Name } from "../tape/names.js";

/** Cuts first, since joining would copy a long name for every fault. */
function quoteEndTag(name: string): string {
  return quote(`</${name.slice(0, 100)}>`);
}

export function describeMismatch(found: string, expected: string | undefined): string {
  return expected === undefined
    ? `The end tag ${quoteEndTag(found)} has no start tag`
    : `Expected the end tag ${quoteEndTag(expected)}, but found ${quoteEndTag(found)}`;
}

/**
 * Which of the first `count` open elements the end tag is meant for: an ancestor that it fits, or
 * else the innermost if the two differ only in case.
 */
export function meantElement(
  found: string,
  open: readonly Name[],
  count: number,
): "ancestor" | "innermost" | "none" {
  for (let level = count - 1; level >= 0; level--)
    if (open[level].text === found) return "ancestor";
  const expected = count > 0 ? open[count - 1].text : "";
  const isAlike =
    found.length === expected.length && found.toLowerCase() === expected.toLowerCase();
  return isAlike ? "innermost" : "none";
}

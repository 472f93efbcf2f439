import type { CharSet } from "../chars/char-set.js";

/** Removes the trailing members of `blanks`, which must hold no astral char. */
export function trimEnd(text: string, blanks: CharSet): string {
  let end = text.length;
  while (end > 0 && blanks.has(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

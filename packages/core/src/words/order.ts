/**
 * Compares `text` from `start` to `end` with `prefix`, by code point: 0 if it starts with the
 * prefix, and otherwise negative or positive as it sorts before or after.
 */
export function comparePrefix(text: string, start: number, end: number, prefix: string): number {
  for (let index = 0; index < prefix.length; index++) {
    if (start + index === end) return -1;
    const difference =
      (text.codePointAt(start + index) as number) - (prefix.codePointAt(index) as number);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Orders words by code point, a word before its extensions. */
export function compareWords(first: string, second: string): number {
  return comparePrefix(first, 0, first.length, second) || first.length - second.length;
}

/** The first index below `length` for which `isBefore` is false, or `length`. */
export function lowerBound(length: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

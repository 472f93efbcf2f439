/** The rounds that the counted repetitions around a place have left, innermost first. */
export type Counts = Counter | undefined;

export interface Counter {
  /** How many more rounds there must be. */
  readonly need: number;
  /** How many more rounds there may be. */
  readonly room: number;
  readonly outer: Counts;
}

// Each function takes two lists of the same length.

/** Orders by the innermost counter that differs. */
export function compareCounts(first: Counts, second: Counts): number {
  for (let a = first, b = second; a && b && a !== b; a = a.outer, b = b.outer) {
    if (a.need !== b.need) return a.need - b.need;
    if (a.room !== b.room) return a.room > b.room ? -1 : 1;
  }
  return 0;
}

function covers(first: Counts, second: Counts): boolean {
  for (let a = first, b = second; a && b; a = a.outer, b = b.outer) {
    if (a.need > b.need || a.room < b.room) return false;
  }
  return true;
}

/** Joins lists that differ in one counter only, if its two ranges touch. */
function join(a: Counter, b: Counter): Counts {
  if (a.need === b.need && a.room === b.room) {
    const outer = a.outer && b.outer && join(a.outer, b.outer);
    return outer && { need: a.need, room: a.room, outer };
  }
  const touch = a.need <= b.room + 1 && b.need <= a.room + 1;
  if (!touch || compareCounts(a.outer, b.outer) !== 0) return undefined;
  return { need: Math.min(a.need, b.need), room: Math.max(a.room, b.room), outer: a.outer };
}

/** One list that allows exactly what the two allow together, or `undefined` if there is none. */
export function unite(a: Counter, b: Counter): Counts {
  if (covers(a, b)) return a;
  return covers(b, a) ? b : join(a, b);
}

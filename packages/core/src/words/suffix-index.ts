import { lowerBound } from "./order.js";

/** The suffixes of a text in sorted order, which puts all occurrences of a part side by side. */
export class SuffixIndex {
  readonly #text: string;
  readonly #starts: Uint32Array;

  /** Indexes `text` for parts of up to `depth` units. */
  constructor(text: string, depth: number) {
    this.#text = text;
    this.#starts = sortSuffixes(text, depth);
  }

  get byteLength(): number {
    return this.#starts.byteLength;
  }

  /** The offsets where `part` occurs, in rising order. */
  occurrences(part: string): Uint32Array {
    const starts = this.#starts;
    const head = (index: number): string =>
      this.#text.slice(starts[index], starts[index] + part.length);
    const first = lowerBound(starts.length, (index) => head(index) < part);
    const end = lowerBound(starts.length, (index) => head(index) <= part);
    return starts.slice(first, end).sort();
  }
}

/**
 * Sorts the suffixes of `text` by at least their first `depth` units, by prefix doubling: the
 * ranks of two runs of `span` units give the rank of a run twice as long. Unlike comparing the
 * suffixes, this takes O(n log depth) however repetitive the text is.
 */
function sortSuffixes(text: string, depth: number): Uint32Array {
  const length = text.length;
  const order = new Uint32Array(length);
  let ranks = new Uint32Array(length);
  let spare = new Uint32Array(length);
  let rankCount = 0;
  for (let start = 0; start < length; start++) {
    spare[start] = start;
    ranks[start] = text.charCodeAt(start);
    rankCount = Math.max(rankCount, ranks[start] + 1);
  }
  sortByRank(spare, ranks, rankCount, order);

  for (let span = 1; span < depth; span *= 2) {
    orderBySecondHalf(order, span, spare);
    sortByRank(spare, ranks, rankCount, order);
    rankCount = rankPairs(order, ranks, span, spare);
    if (rankCount === length) break;
    [ranks, spare] = [spare, ranks];
  }
  return order;
}

/** Lists suffixes by what follows their first `span` units; those with nothing there go first. */
function orderBySecondHalf(order: Uint32Array, span: number, into: Uint32Array): void {
  let count = 0;
  for (let start = order.length - span; start < order.length; start++) into[count++] = start;
  for (let index = 0; index < order.length; index++) {
    if (order[index] >= span) into[count++] = order[index] - span;
  }
}

/** A counting sort, which keeps the order of `starts` among equal ranks. */
function sortByRank(
  starts: Uint32Array,
  ranks: Uint32Array,
  rankCount: number,
  into: Uint32Array,
): void {
  const slots = new Uint32Array(rankCount + 1);
  for (let start = 0; start < ranks.length; start++) slots[ranks[start] + 1]++;
  for (let rank = 1; rank < rankCount; rank++) slots[rank] += slots[rank - 1];
  for (let index = 0; index < starts.length; index++) {
    into[slots[ranks[starts[index]]]++] = starts[index];
  }
}

/** Ranks the sorted suffixes by both halves, and gives the number of distinct ranks. */
function rankPairs(
  order: Uint32Array,
  ranks: Uint32Array,
  span: number,
  into: Uint32Array,
): number {
  let count = 0;
  let lastFirst = -1;
  let lastSecond = -1;
  for (let index = 0; index < order.length; index++) {
    const start = order[index];
    const first = ranks[start];
    const second = start + span < order.length ? ranks[start + span] : -1;
    if (first !== lastFirst || second !== lastSecond) count++;
    into[start] = count - 1;
    lastFirst = first;
    lastSecond = second;
  }
  return count;
}

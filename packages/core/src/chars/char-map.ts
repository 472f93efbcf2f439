import { type CharRange, intervalOf } from "./char-range.js";
import { CharSet, type Interval } from "./char-set.js";

/** A set with a table from its lowest to its highest member: constant time, for narrow sets. */
export class CharMap extends CharSet {
  readonly #min: number;
  readonly #table: Uint8Array;

  private constructor(intervals: readonly Interval[]) {
    super();
    const end = intervals.reduce((highest, [, max]) => Math.max(highest, max + 1), 0);
    this.#min = intervals.reduce((lowest, [min]) => Math.min(lowest, min), end);
    this.#table = new Uint8Array(end - this.#min);
    for (const [min, max] of intervals) this.#table.fill(1, min - this.#min, max + 1 - this.#min);
  }

  /** The union of chars, code points and ranges. With no members, the empty set. */
  static of(...members: readonly (string | number | CharRange)[]): CharMap {
    return new CharMap(members.map(intervalOf));
  }

  /** @internal */
  protected contains(codePoint: number): boolean {
    const index = codePoint - this.#min;
    return index >= 0 && index < this.#table.length && this.#table[index] === 1;
  }

  /** @internal */
  protected highest(): number {
    return this.#min + this.#table.length - 1;
  }
}

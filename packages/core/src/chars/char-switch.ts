import { argumentError } from "../argument-error.js";
import { type CharRange, intervalOf } from "./char-range.js";
import { CharSet, type Interval } from "./char-set.js";
import { codePointOf } from "./code-points.js";

type Member = string | number | CharRange | CharSwitch;

/** A set that keeps only its intervals, for members scattered over Unicode. */
export class CharSwitch extends CharSet {
  readonly #members: readonly Member[];
  /** In rising order, neither overlapping nor touching. */
  #intervals: readonly Interval[] | undefined = undefined;

  private constructor(members: readonly Member[]) {
    super();
    this.#members = members;
  }

  /** The union of chars, code points, `"[x..y]"` literals, ranges and other switches. */
  static of(...members: readonly (string | number | CharRange | CharSwitch)[]): CharSwitch {
    if (members.length === 0) {
      throw argumentError("empty-set", "A CharSwitch needs at least one member");
    }
    const set = new CharSwitch(members);
    set.#parse();
    return set;
  }

  /**
   * As `of`, but reads the members on first use, so that a constant costs nothing at import.
   * @internal
   */
  static lazy(...members: readonly Member[]): CharSwitch {
    return new CharSwitch(members);
  }

  #parse(): readonly Interval[] {
    this.#intervals ??= merge(
      this.#members.flatMap((member) => {
        if (member instanceof CharSwitch) return member.#parse();
        const isLiteral = typeof member === "string" && codePointOf(member) < 0;
        return [isLiteral ? parseLiteral(member) : intervalOf(member)];
      }),
    );
    return this.#intervals;
  }

  /** @internal */
  protected highest(): number {
    return (this.#parse().at(-1) as Interval)[1];
  }

  /** @internal */
  protected contains(codePoint: number): boolean {
    const intervals = this.#intervals ?? this.#parse();
    let low = 0;
    let high = intervals.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (codePoint < intervals[middle][0]) high = middle;
      else if (codePoint > intervals[middle][1]) low = middle + 1;
      else return true;
    }
    return false;
  }
}

function parseLiteral(literal: string): Interval {
  const chars = [...literal];
  if (literal !== `[${chars[1]}..${chars[4]}]`) {
    throw argumentError(
      "bad-range",
      `Expected one char or "[x..y]", not ${JSON.stringify(literal)}`,
    );
  }
  const min = codePointOf(chars[1]);
  const max = codePointOf(chars[4]);
  if (min > max) {
    throw argumentError("bad-range", `The range ${JSON.stringify(literal)} starts above its end`);
  }
  return [min, max];
}

function merge(intervals: Interval[]): Interval[] {
  const merged: [number, number][] = [];
  for (const [min, max] of intervals.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
    else merged.push([min, max]);
  }
  return merged;
}

import { argumentError } from "../argument-error.js";
import { CharSet, type Interval } from "./char-set.js";
import { requireCodePoint } from "./code-points.js";

/** One interval of code points, both bounds included. */
export class CharRange extends CharSet {
  /** The lowest member, as a code point. */
  readonly min: number;
  /** The highest member, as a code point. */
  readonly max: number;

  /** The range from the lowest to the highest char of `chars`. */
  constructor(chars: string);
  /** The range between two chars or code points, given in either order. */
  constructor(bound: string | number, otherBound: string | number);
  constructor(first: string | number, second?: string | number) {
    super();
    const isText = typeof first === "string" && second === undefined;
    [this.min, this.max] = span(isText ? first : [first, second ?? first]);
    Object.freeze(this);
  }

  /** The members, in order. */
  override toString(): string {
    let members = "";
    for (let codePoint = this.min; codePoint <= this.max; codePoint++) {
      members += String.fromCodePoint(codePoint);
    }
    return members;
  }

  /** @internal */
  protected contains(codePoint: number): boolean {
    return codePoint >= this.min && codePoint <= this.max;
  }

  /** @internal */
  protected highest(): number {
    return this.max;
  }
}

function span(chars: Iterable<string | number>): Interval {
  let min = Number.POSITIVE_INFINITY;
  let max = -1;
  for (const char of chars) {
    const codePoint = requireCodePoint(char);
    min = Math.min(min, codePoint);
    max = Math.max(max, codePoint);
  }
  if (max < 0) throw argumentError("empty-set", "A CharRange needs at least one char");
  return [min, max];
}

/** The interval that a range, a char or a code point stands for. */
export function intervalOf(member: CharRange | string | number): Interval {
  // Naming the class here would bring it into every bundle that has a set of XML's.
  return member instanceof CharSet && "min" in member ? [member.min, member.max] : span([member]);
}

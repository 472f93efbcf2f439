import { ASCII_END, codePointOf, widthOf } from "./code-points.js";

/** The lowest and the highest code point of an interval. */
export type Interval = readonly [min: number, max: number];

/** What `CharRange`, `CharMap` and `CharSwitch` share. */
export abstract class CharSet {
  /** 1 for each ASCII member: most text is ASCII, and this spares it the subclass's lookup. */
  readonly #ascii = new Uint8Array(ASCII_END);

  /** @internal */
  protected constructor(intervals: readonly Interval[]) {
    for (const [min, max] of intervals) this.#ascii.fill(1, min, max + 1);
  }

  /** Whether a char or a code point is a member. False for anything that is neither. */
  has(char: string | number): boolean {
    const codePoint = codePointOf(char);
    if (codePoint >= ASCII_END) return this.hasBeyondAscii(codePoint);
    return codePoint >= 0 && this.#ascii[codePoint] === 1;
  }

  /**
   * Where the run of members (or of other chars, if `member` is false) at `text[index]` ends.
   * @internal
   */
  runEnd(text: string, index: number, member: boolean): number {
    const ascii = this.#ascii;
    const wanted = member ? 1 : 0;
    while (index < text.length) {
      const unit = text.charCodeAt(index);
      if (unit < ASCII_END) {
        if (ascii[unit] !== wanted) break;
        index++;
      } else {
        const codePoint = text.codePointAt(index) as number;
        if (this.hasBeyondAscii(codePoint) !== member) break;
        index += widthOf(codePoint);
      }
    }
    return index;
  }

  /** @internal */
  protected abstract hasBeyondAscii(codePoint: number): boolean;
}

import { ASCII_END, codePointOf, widthOf } from "./code-points.js";

/** The lowest and the highest code point of an interval. */
export type Interval = readonly [min: number, max: number];

/** What `CharRange`, `CharMap` and `CharSwitch` share. */
export abstract class CharSet {
  /** 1 for each ASCII member: most text is ASCII, and this spares it the subclass's lookup. */
  #ascii: Uint8Array | undefined = undefined;
  /** No member is higher. Known once `#ascii` is. */
  #highest = 0;

  /** Whether a char or a code point is a member. False for anything that is neither. */
  has(char: string | number): boolean {
    const codePoint = codePointOf(char);
    if (codePoint >= ASCII_END) return this.contains(codePoint);
    return codePoint >= 0 && (this.#ascii ?? this.#prepare())[codePoint] === 1;
  }

  /**
   * Where the run of members (or of other chars, if `member` is false) at `text[index]` ends.
   * @internal
   */
  runEnd(text: string, index: number, member: boolean): number {
    const ascii = this.#ascii ?? this.#prepare();
    const highest = this.#highest;
    const wanted = member ? 1 : 0;
    for (const length = text.length; index < length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < ASCII_END) {
        if (ascii[unit] !== wanted) break;
      } else if (unit > highest && highest < 0xd800) {
        // Text in another script, searched for ASCII delimiters, needs no lookup at all.
        if (member) break;
      } else {
        const codePoint = text.codePointAt(index) as number;
        if (this.contains(codePoint) !== member) break;
        index += widthOf(codePoint) - 1;
      }
    }
    return index;
  }

  /** @internal */
  protected abstract contains(codePoint: number): boolean;

  /** @internal The highest member, or -1. */
  protected abstract highest(): number;

  #prepare(): Uint8Array {
    const ascii = new Uint8Array(ASCII_END);
    for (let unit = 0; unit < ASCII_END; unit++) if (this.contains(unit)) ascii[unit] = 1;
    this.#highest = this.highest();
    this.#ascii = ascii;
    return ascii;
  }
}

import { splitsPair } from "../chars/code-points.js";

const LINE_FEED = 0x0a;
/** Bounded, so that the first position in a huge text does not cost a pass over all of it. */
const BLOCK_LENGTH = 4096;
const HIGH_SURROGATE = /[\uD800-\uDBFF]/;

/**
 * Works out lines and columns on request, for offsets that never decrease.
 *
 * Only a line feed or a surrogate pair makes a column differ from a distance between offsets.
 * The counter searches ahead for the next of those, and has nothing to do until it is passed.
 */
export class LineCounter {
  line: number;
  /** The offset of column 1, moved on by one for each surrogate pair counted on this line. */
  #lineStart: number;
  /** Everything before this offset has been counted. */
  #counted: number;
  /** The text from offset `#blockStart` on, as far as it is known to hold no pair. */
  #block = "";
  #blockStart = 0;

  constructor(line: number, column: number, offset: number) {
    this.line = line;
    this.#lineStart = offset - column + 1;
    this.#counted = offset;
  }

  /** Brings `line` up to `offset` and gives its column. `text` starts at offset `base`. */
  columnAt(offset: number, text: string, base: number): number {
    if (this.#counted < offset) this.#count(text, base, offset - base);
    return offset - this.#lineStart + 1;
  }

  #count(text: string, base: number, end: number): void {
    let index = this.#counted - base;
    while (index < end) {
      if (text.charCodeAt(index++) === LINE_FEED) {
        this.line++;
        this.#lineStart = base + index;
      } else if (splitsPair(text, index)) this.#lineStart++;
      if (index === text.length) break;
      index = this.#plainEnd(text, base, index);
    }
    this.#counted = base + index;
  }

  /** The index of the next line feed or high surrogate, or of some place before it. */
  #plainEnd(text: string, base: number, index: number): number {
    if (base + index >= this.#blockStart + this.#block.length) {
      const block = text.slice(index, index + BLOCK_LENGTH);
      const pair = block.search(HIGH_SURROGATE);
      this.#block = pair < 0 ? block : block.slice(0, pair);
      this.#blockStart = base + index;
    }
    const start = this.#blockStart - base;
    const lineFeed = this.#block.indexOf("\n", index - start);
    return start + (lineFeed < 0 ? this.#block.length : lineFeed);
  }
}

import type { Position } from "@scan/core";
import type { TextWindow } from "../input/text-window.js";
import { lastUpTo } from "./values.js";

// Each record has four offsets. The inner two are those of an element's content, an attribute's
// value, what the document itself spells of a text, or all that follows the XML declaration.
export const RANGE_WORDS = 4;
export const END = 1;
export const INNER_START = 2;
export const INNER_END = 3;
/** In place of the inner offsets of what the document does not spell out itself. */
export const UNWRITTEN = -1;

/** Where the nodes of a `Recording` stand in the input, as offsets in UTF-16 units. */
export class RecordedSource {
  /** By the offset just past an entity reference: how long its text or value is up to there. */
  readonly valueLengths: ReadonlyMap<number, number>;
  readonly #ranges: Int32Array;
  readonly #windows: readonly TextWindow[];

  /** @internal */
  constructor(
    ranges: Int32Array,
    windows: readonly TextWindow[],
    valueLengths: ReadonlyMap<number, number>,
  ) {
    this.valueLengths = valueLengths;
    this.#ranges = ranges;
    this.#windows = windows;
  }

  start(record: number): number {
    return this.#ranges[record * RANGE_WORDS];
  }

  /** Past an element's end tag, or an attribute's closing quote. */
  end(record: number): number {
    return this.#ranges[record * RANGE_WORDS + END];
  }

  /** Past a start tag, an attribute's opening quote, or the document's XML declaration. */
  innerStart(record: number): number {
    return this.#ranges[record * RANGE_WORDS + INNER_START];
  }

  /** Where an end tag or a closing quote stands. For `<a/>` it is the element's end. */
  innerEnd(record: number): number {
    return this.#ranges[record * RANGE_WORDS + INNER_END];
  }

  /** False for markup from an entity, which is at its reference, and for a default from the DTD. */
  isWritten(record: number): boolean {
    return this.innerStart(record) !== UNWRITTEN;
  }

  positionAt(offset: number): Position {
    const window = this.#windows[this.#windowAt(offset)];
    return window.locate(offset - window.start.offset);
  }

  /** The input from `start` to `end`, if all was kept. Joining it would cost more than parsing it. */
  pieces(start: number, end: number): string[] {
    const windows = this.#windows;
    const pieces: string[] = [];
    for (let at = start, index = this.#windowAt(start); at < end; index++) {
      // Windows overlap, as each starts with the token that the one before could not finish.
      const to = index + 1 < windows.length ? Math.min(end, windows[index + 1].start.offset) : end;
      const window = windows[index];
      const { offset } = window.start;
      if (!window.isLong) pieces.push(window.text.slice(at - offset, to - offset));
      else for (const block of window.blocks(at - offset, to - offset)) pieces.push(block);
      at = to;
    }
    return pieces;
  }

  text(start: number, end: number): string {
    return start < end ? this.pieces(start, end).reduce((text, piece) => text + piece) : "";
  }

  #windowAt(offset: number): number {
    return lastUpTo(this.#windows, offset, ({ start }) => start.offset);
  }
}

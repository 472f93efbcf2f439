import { caretExcerpt, type Position } from "@scan/core";

/** Short windows are gathered up to this length, so that counting works on long runs. */
const BATCH_LENGTH = 4096;
/** More than an excerpt shows. */
const TAIL_LENGTH = 128;
const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

/** Remembers enough of the text that a lexer has passed to give a position and an excerpt. */
export class Trail {
  #line = 1;
  #column = 1;
  #offset = 0;
  /** The end of the counted text. */
  #tail = "";
  #uncounted = "";

  /** Adds the next run of passed text. */
  add(text: string): void {
    this.#uncounted += text;
    if (this.#uncounted.length >= BATCH_LENGTH) this.#count();
  }

  /** The position after all that was added. */
  position(file: string | undefined): Position {
    this.#count();
    return { line: this.#line, column: this.#column, offset: this.#offset, file };
  }

  /** The last line, with a caret after it. */
  excerpt(): string {
    this.#count();
    return caretExcerpt(this.#tail, this.#tail.length);
  }

  clone(): Trail {
    const copy = new Trail();
    copy.#line = this.#line;
    copy.#column = this.#column;
    copy.#offset = this.#offset;
    copy.#tail = this.#tail;
    copy.#uncounted = this.#uncounted;
    return copy;
  }

  #count(): void {
    const text = this.#uncounted;
    if (text === "") return;
    let lineStart = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", lineStart)) {
      lineStart = end + 1;
      this.#line++;
      this.#column = 1;
    }
    const seam = lineStart === 0 ? this.#tail.slice(-1) + text[0] : "";
    this.#column += text.length - lineStart - countPairs(text, lineStart) - countPairs(seam, 0);
    this.#offset += text.length;
    // Joining before the last cut makes a copy, so the tail does not keep a whole chunk alive.
    this.#tail = `${this.#tail}${text.slice(-TAIL_LENGTH)}`.slice(-TAIL_LENGTH);
    this.#uncounted = "";
  }
}

function countPairs(text: string, start: number): number {
  let count = 0;
  SURROGATE_PAIR.lastIndex = start;
  while (SURROGATE_PAIR.test(text)) count++;
  return count;
}

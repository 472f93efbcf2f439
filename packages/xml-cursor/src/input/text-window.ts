import { caretExcerpt, type Position } from "@scan/core";
import { CARRIAGE_RETURN, LINE_FEED } from "../ascii.js";

/** Units kept from before a window, so that an excerpt can start there. */
const CONTEXT_LENGTH = 64;

const BLOCK_LENGTH = 32 * 1024;

let windowCount = 0;

/** Counts each CR, and each LF that does not follow a CR in `text`. */
function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) {
    if (!text.startsWith("\n", at + 1)) count++;
  }
  return count;
}

function lastLineStart(text: string, end: number): number {
  let start = end;
  for (; start > 0; start--) {
    const unit = text.charCodeAt(start - 1);
    if (unit === LINE_FEED || unit === CARRIAGE_RETURN) break;
  }
  return start;
}

function concatenate(parts: readonly string[]): string {
  return parts.reduce((text, part) => text + part, "");
}

const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

function countChars(text: string): number {
  let count = text.length;
  while (SURROGATE_PAIR.test(text)) count--;
  return count;
}

/** What lies between the start of a window and some place in it. */
export interface Extent {
  /** As `countLineEnds` gives them. */
  readonly lineEnds: number;
  /** The chars since the last of those, or since the start. */
  readonly lastLine: number;
}

/**
 * The part of a document that is in memory. It works out lines and columns on request.
 *
 * Around a long token, `text` is a concatenation of `parts` that the engine has not carried out
 * yet. A large string takes fresh pages from the system, which costs more than all the parsing,
 * so the usual routes use only `slice`, `slices` and `block`. Any other use of `text` joins it.
 */
export class TextWindow {
  /** Lets the kernel tell which window it holds without keeping that window alive. */
  readonly id = ++windowCount;
  readonly text: string;
  readonly parts: readonly string[] | undefined;
  readonly start: Position;
  readonly #before: string;
  // The last place asked for. Requests come nearly in order, so each counts on from there.
  #index = 0;
  #line: number;
  #column: number;

  constructor(text: string | readonly string[], start: Position, before = "") {
    this.text = typeof text === "string" ? text : concatenate(text);
    this.parts = typeof text === "string" ? undefined : text;
    this.start = start;
    this.#before = before;
    this.#line = start.line;
    this.#column = start.column;
  }

  slice(start: number, end: number): string {
    return this.parts ? concatenate(this.slices(start, end)) : this.text.slice(start, end);
  }

  /** The text from `start` to `end`, in one string or several. */
  slices(start: number, end: number): string[] {
    const slices: string[] = [];
    let offset = 0;
    for (const part of this.parts ?? [this.text]) {
      if (offset >= end) break;
      if (offset + part.length > start)
        slices.push(part.slice(Math.max(start - offset, 0), end - offset));
      offset += part.length;
    }
    return slices;
  }

  /** The start of the text from `start` to `end`: all of it, or a block that ends in a space. */
  block(start: number, end: number): string {
    const block = this.slice(start, Math.min(end, start + BLOCK_LENGTH));
    const length = start + block.length < end ? block.lastIndexOf(" ") + 1 : block.length;
    return length > 0 ? block.slice(0, length) : this.slice(start, end);
  }

  locate(index: number): Position {
    const { text, start } = this;
    const direction = index < this.#index ? -1 : 1;
    const from = Math.min(index, this.#index);
    const between = text.slice(from, Math.max(index, this.#index));
    const lineEnds = countLineEnds(between);
    if (lineEnds === 0) this.#column += direction * countChars(between);
    else {
      this.#line += direction * (this.#splitsCrLf(from) ? lineEnds - 1 : lineEnds);
      const lineStart = lastLineStart(text, index);
      this.#column = (lineStart > 0 ? 1 : start.column) + countChars(text.slice(lineStart, index));
    }
    this.#index = index;
    return {
      line: this.#line,
      column: this.#column,
      offset: start.offset + index,
      file: start.file,
    };
  }

  excerpt(index: number): string {
    const before = this.#contextBefore(index);
    return caretExcerpt(before + this.text.slice(index, index + CONTEXT_LENGTH), before.length);
  }

  /** The window whose `text` starts at this one's `index`. Pass the `extent` up to there, if known. */
  advance(index: number, text: string | readonly string[], extent: Extent | undefined): TextWindow {
    const start = this.#positionAfter(extent ?? this.#extentBefore(index), index);
    return new TextWindow(text, start, this.#contextBefore(index));
  }

  #extentBefore(index: number): Extent {
    let lineEnds = 0;
    let lastLine = 0;
    for (let at = 0; at < index; ) {
      const block = this.block(at, index);
      const count = countLineEnds(block);
      const lineStart = count > 0 ? lastLineStart(block, block.length) : 0;
      lineEnds += count;
      lastLine = (lineStart > 0 ? 0 : lastLine) + countChars(block.slice(lineStart));
      at += block.length;
    }
    return { lineEnds, lastLine };
  }

  #positionAfter({ lineEnds, lastLine }: Extent, index: number): Position {
    const { line, column, offset, file } = this.start;
    return {
      line: line + (lineEnds > 0 && this.#splitsCrLf(0) ? lineEnds - 1 : lineEnds),
      column: (lineEnds > 0 ? 1 : column) + lastLine,
      offset: offset + index,
      file,
    };
  }

  #splitsCrLf(index: number): boolean {
    if (this.slice(index, index + 1) !== "\n") return false;
    return (index > 0 ? this.slice(index - 1, index) : this.#before.at(-1)) === "\r";
  }

  #contextBefore(index: number): string {
    const own = this.slice(Math.max(0, index - CONTEXT_LENGTH), index);
    return (this.#before + own).slice(-CONTEXT_LENGTH);
  }
}

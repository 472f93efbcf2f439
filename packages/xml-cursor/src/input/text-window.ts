import { caretExcerpt, type Position } from "@scan/core";
import { CARRIAGE_RETURN, LINE_FEED } from "../ascii.js";

/** Units kept from before a window, so that an excerpt can start there. */
const CONTEXT_LENGTH = 64;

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

function countChars(text: string): number {
  return text.replace(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, " ").length;
}

/** The part of a document that is in memory. It works out lines and columns on request. */
export class TextWindow {
  /** Lets the kernel tell which window it holds without keeping that window alive. */
  readonly id = ++windowCount;
  readonly text: string;
  readonly start: Position;
  readonly #before: string;
  // The last place asked for. Requests come nearly in order, so each counts on from there.
  #index = 0;
  #line: number;
  #column: number;

  constructor(text: string, start: Position, before = "") {
    this.text = text;
    this.start = start;
    this.#before = before;
    this.#line = start.line;
    this.#column = start.column;
  }

  locate(index: number): Position {
    const from = Math.min(index, this.#index);
    const to = Math.max(index, this.#index);
    return this.#moveTo(index, from < to ? countLineEnds(this.text.slice(from, to)) : 0);
  }

  excerpt(index: number): string {
    const before = this.#contextBefore(index);
    return caretExcerpt(before + this.text.slice(index, index + CONTEXT_LENGTH), before.length);
  }

  /** The window whose `text` starts at this one's `index`. Pass `lineEnds` before it, if known. */
  advance(index: number, text: string, lineEnds: number | undefined): TextWindow {
    if (lineEnds !== undefined) {
      this.#index = 0;
      this.#line = this.start.line;
      this.#column = this.start.column;
    }
    const start = lineEnds === undefined ? this.locate(index) : this.#moveTo(index, lineEnds);
    return new TextWindow(text, start, this.#contextBefore(index));
  }

  #contextBefore(index: number): string {
    const own = this.text.slice(Math.max(0, index - CONTEXT_LENGTH), index);
    return (this.#before + own).slice(-CONTEXT_LENGTH);
  }

  /** `lineEnds` is `countLineEnds` of the text between the last place and `index`. */
  #moveTo(index: number, lineEnds: number): Position {
    const { text, start } = this;
    const direction = index < this.#index ? -1 : 1;
    const from = Math.min(index, this.#index);
    if (lineEnds === 0) {
      this.#column += direction * countChars(text.slice(from, Math.max(index, this.#index)));
    } else {
      const splitsCrLf = text[from] === "\n" && (text[from - 1] ?? this.#before.at(-1)) === "\r";
      this.#line += direction * (splitsCrLf ? lineEnds - 1 : lineEnds);
      let lineStart = index;
      for (; lineStart > 0; lineStart--) {
        const unit = text.charCodeAt(lineStart - 1);
        if (unit === LINE_FEED || unit === CARRIAGE_RETURN) break;
      }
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
}

import { CharSet } from "../chars/char-set.js";
import { type CharTester, passes } from "../chars/char-tester.js";
import { charAt, splitsPair } from "../chars/code-points.js";
import type { Position } from "../position.js";
import { ChunkSource } from "./chunk-source.js";
import { LineCounter } from "./line-counter.js";

/** A value, and the place where it starts. */
export interface Pos<T, F = undefined> extends Position<F> {
  readonly value: T;
}

/** At least this much consumed text is kept for the excerpts of errors. */
const HISTORY_LENGTH = 1024;

/**
 * A read position in a window of text: the moves that `Scanner` and the string functions are made
 * of. A string is one window. An iterable gives a new one whenever the last is used up.
 */
export class Reader {
  #text: string;
  #index = 0;
  /** The offset of the window's start. */
  #base = 0;
  /** The text just before the window. */
  #history = "";
  #lines = new LineCounter(1, 1, 0);
  readonly #source: ChunkSource | undefined;
  readonly #overlong: (() => Error) | undefined;

  /** `overlong` makes the error for a run that is longer than a string can be. */
  constructor(input: string | Iterable<string>, overlong?: () => Error) {
    this.#overlong = overlong;
    this.#text = typeof input === "string" ? input : "";
    this.#source = typeof input === "string" ? undefined : new ChunkSource(input);
  }

  get atEnd(): boolean {
    return this.#index === this.#text.length && !this.#fill(1);
  }

  /** Says where the input starts. For a reader that has not moved yet. */
  startAt({ line, column, offset }: Position<unknown>): void {
    this.#base = offset;
    this.#lines = new LineCounter(line, column, offset);
  }

  /** Puts `value` at the read position. */
  locate<T, F>(value: T, file: F): { -readonly [Key in keyof Pos<T, F>]: Pos<T, F>[Key] } {
    const offset = this.#base + this.#index;
    const column = this.#lines.columnAt(offset, this.#text, this.#base);
    return { value, line: this.#lines.line, column, offset, file };
  }

  /** The text at hand, and the offset where it starts. */
  surroundings(): [text: string, offset: number] {
    return [this.#history + this.#text, this.#base - this.#history.length];
  }

  peek(): string | undefined {
    return this.atEnd ? undefined : charAt(this.#text, this.#index);
  }

  next(): string | undefined {
    const char = this.peek();
    if (char !== undefined) this.#index += char.length;
    return char;
  }

  /** Consumes and gives the run of chars for which `tester` gives `wanted`. */
  take(tester: CharTester, wanted: boolean): string {
    let run = "";
    while (!this.atEnd) {
      const text = this.#text;
      const start = this.#index;
      const end = this.#advance(tester, wanted);
      run = this.#joined(run, text.slice(start, end));
      if (end < text.length) break;
    }
    return run;
  }

  /** As `take`, but keeps nothing. */
  skip(tester: CharTester, wanted: boolean): void {
    while (!this.atEnd) {
      const length = this.#text.length;
      if (this.#advance(tester, wanted) < length) break;
    }
  }

  /** Whether the unread input starts with the chars of `prefix`. */
  startsWith(prefix: string): boolean {
    if (this.atEnd) return false;
    for (let held = this.#text.length - this.#index; held < prefix.length; ) {
      // Looking twice as far each time pulls little after a mismatch, yet takes linear time.
      if (!prefix.startsWith(this.#text.slice(this.#index))) return false;
      if (!this.#fill(Math.min(prefix.length, 2 * held))) return false;
      held = this.#text.length - this.#index;
    }
    const end = this.#index + prefix.length;
    return this.#text.startsWith(prefix, this.#index) && !splitsPair(this.#text, end);
  }

  /** Drops the unread input and ends its iterator. */
  close(): void {
    this.#text = this.#text.slice(0, this.#index);
    this.#source?.close();
  }

  /** Moves over the part of a run that lies in this window, and gives its end there. */
  #advance(tester: CharTester, wanted: boolean): number {
    if (tester instanceof CharSet) {
      this.#index = tester.runEnd(this.#text, this.#index, wanted);
    } else if (!wanted && typeof tester === "string" && tester.length === 1 && tester < "\uD800") {
      const found = this.#text.indexOf(tester, this.#index);
      this.#index = found < 0 ? this.#text.length : found;
    } else return this.#advanceByChar(tester, wanted);
    return this.#index;
  }

  #advanceByChar(tester: CharTester, wanted: boolean): number {
    // A test may ask for the position, or look ahead and so replace the window. Hence the read
    // position moves with every char, and separately from the index into this window.
    const text = this.#text;
    let index = this.#index;
    while (index < text.length) {
      const char = charAt(text, index);
      if (passes(tester, char) !== wanted) break;
      index += char.length;
      this.#index += char.length;
    }
    return index;
  }

  /** Pulls until `length` units are unread. False if the input ends first. */
  #fill(length: number): boolean {
    if (this.#source === undefined) return false;
    if (this.#index > 0) this.#dropConsumed();
    while (this.#text.length < length) {
      const piece = this.#source.pull();
      if (piece === "") return false;
      this.#text = this.#joined(this.#text, piece);
    }
    return true;
  }

  /** Engines differ in how long a string can be, and in what they throw for a longer one. */
  #joined(head: string, tail: string): string {
    try {
      return head + tail;
    } catch (cause) {
      const error = this.#overlong?.() ?? cause;
      this.close();
      throw error;
    }
  }

  #dropConsumed(): void {
    const text = this.#text;
    const index = this.#index;
    this.#lines.columnAt(this.#base + index, text, this.#base);
    const history = this.#history + text.slice(Math.max(0, index - 4 * HISTORY_LENGTH), index);
    this.#history = history.length < 4 * HISTORY_LENGTH ? history : history.slice(-HISTORY_LENGTH);
    this.#text = text.slice(index);
    this.#base += index;
    this.#index = 0;
  }
}

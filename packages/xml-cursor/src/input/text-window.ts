import { caretExcerpt, detach, type Position } from "@scan/core";
import { unescapeText } from "../tape/values.js";
import {
  countChars,
  countLineEnds,
  type Extent,
  extentOf,
  lastLineStart,
  withXml10LineEnds,
} from "./lines.js";

/** Units kept from before a window, so that an excerpt can start there. */
const CONTEXT_LENGTH = 64;

/**
 * A longer string may take fresh pages from the system, which costs more than all the parsing. So
 * a window around a long token is read in blocks, and never made one string if that can be helped.
 */
export const LONGEST_JOINED = 60 * 1024;
export const BLOCK_LENGTH = 32 * 1024;

/** A window that is asked for values at odd times is decoded after all. */
const MAX_RELOADS = 4;

let windowCount = 0;

function cutParts(parts: readonly string[], start: number, end: number): string {
  let text = "";
  let offset = 0;
  for (const part of parts) {
    if (offset < end) text += part.slice(Math.max(start - offset, 0), end - offset);
    offset += part.length;
  }
  return text;
}

/** A text, its parts, or the length of one that is in the store. */
export type WindowContent = string | readonly string[] | number;

/** What a window asks of the kernel. A method that gives `undefined` leaves the job to the window. */
export interface Utf8Store {
  /** Decodes a part of the window whose bytes are in the store. */
  cut(start: number, end: number): string;
  /** A copy of that window, in the form that is the quickest to make. */
  copy(): string | string[] | Uint8Array;
  decode(bytes: Uint8Array): string;
  holds(window: TextWindow, start: number, end: number): boolean;
  /** Takes in again the bytes that a window has copied. */
  reload(window: TextWindow, bytes: Uint8Array): void;
  unescape(
    window: TextWindow,
    start: number,
    end: number,
    isAttribute: boolean,
  ): string | undefined;
  extentBefore(window: TextWindow, index: number): Extent | undefined;
}

/**
 * The part of a document that is in memory. It works out lines and columns on request.
 *
 * UTF-8 input is decoded on request too. Until then the bytes are only in the kernel, which has
 * room for one window. When the next one comes, the last takes a copy, unless it has been passed
 * and nothing retains it.
 */
export class TextWindow {
  readonly id = ++windowCount;
  readonly start: Position;
  length: number;
  /** The text, if it is a string yet. */
  decoded: string | undefined;
  /** The text, if it is several strings. */
  parts: readonly string[] | undefined;
  /** Set by a scan that finds the values to be few and long. */
  isSparse = false;
  /** Set when the tokenizer reads XML 1.1 here. The kernel takes none of that version's line ends. */
  #isXml11 = false;
  readonly #before: string;
  readonly #store: Utf8Store | undefined;
  #bytes: Uint8Array | undefined = undefined;
  #xml11Lines: string | undefined = undefined;
  #reloads = 0;
  #isPassed = false;
  #isRetained = false;
  // The last place asked for. Requests come nearly in order, so each counts on from there.
  #index = 0;
  #line: number;
  #column: number;

  constructor(content: WindowContent, start: Position, store?: Utf8Store, before = "") {
    this.decoded = typeof content === "string" ? content : undefined;
    this.parts = typeof content === "object" ? content : undefined;
    this.length =
      typeof content === "number"
        ? content
        : (this.decoded ?? cutParts(content as string[], 0, Infinity)).length;
    this.start = start;
    this.#store = store;
    this.#before = before;
    this.#line = start.line;
    this.#column = start.column;
  }

  get text(): string {
    if (this.decoded === undefined) {
      this.decoded = this.#bytes
        ? (this.#store as Utf8Store).decode(this.#bytes)
        : this.peek(0, this.length);
      this.#bytes = undefined;
    }
    return this.decoded;
  }

  /** Whether the window is not one string, and had better not become one. */
  get isLong(): boolean {
    return this.decoded === undefined && this.length > LONGEST_JOINED;
  }

  /** A value from the window. Where values are many, they are all slices of one string. */
  slice(start: number, end: number): string {
    return this.isSparse || this.isLong ? this.peek(start, end) : this.text.slice(start, end);
  }

  /** Like `slice`, for a part that is wanted alone. */
  peek(start: number, end: number): string {
    if (this.decoded !== undefined || !this.#bringBack()) return this.text.slice(start, end);
    return this.parts
      ? cutParts(this.parts, start, end)
      : (this.#store as Utf8Store).cut(start, end);
  }

  /** The text from `start` to `end` in blocks. All but the last end in a space. */
  *blocks(start: number, end: number): Generator<string> {
    for (let at = start; at < end; ) {
      let block = this.slice(at, Math.min(end, at + BLOCK_LENGTH));
      if (at + BLOCK_LENGTH < end)
        block = block.slice(0, block.lastIndexOf(" ") + 1) || this.slice(at, end);
      at += block.length;
      yield block;
    }
  }

  /** The value of a text or attribute that is flagged ESCAPED. */
  unescape(start: number, end: number, isAttribute: boolean): string {
    this.#bringBack();
    let value = this.#store?.unescape(this, start, end, isAttribute);
    if (value !== undefined) return value;
    if (end - start < BLOCK_LENGTH) return unescapeText(this.slice(start, end), isAttribute);
    value = "";
    for (const block of this.blocks(start, end)) value += detach(unescapeText(block, isAttribute));
    return value;
  }

  /** Counts the line ends of XML 1.1 too, from the start of the window. */
  useXml11Lines(): void {
    if (this.#isXml11) return;
    this.#isXml11 = true;
    this.#index = 0;
    this.#line = this.start.line;
    this.#column = this.start.column;
  }

  /** Keeps the window readable for good. */
  retain(): void {
    this.#isRetained = true;
  }

  /** For the store: it has added to the bytes of a window that nothing has read yet. */
  growTo(length: number): void {
    this.length = length;
    this.decoded = this.#xml11Lines = undefined;
  }

  /** For the store: it is about to drop the window's bytes. */
  moveOut(): void {
    if (this.decoded !== undefined) return;
    const copy = this.#isPassed && !this.#isRetained ? "" : (this.#store as Utf8Store).copy();
    if (typeof copy === "string") this.decoded = copy;
    else if (Array.isArray(copy)) this.parts = copy;
    else this.#bytes = copy;
  }

  locate(index: number): Position {
    if (index !== this.#index) this.#countTo(index);
    const { offset, file } = this.start;
    return { line: this.#line, column: this.#column, offset: offset + index, file };
  }

  excerpt(index: number): string {
    const before = this.#contextBefore(index);
    const after = this.peek(index, Math.min(index + CONTEXT_LENGTH, this.length));
    return caretExcerpt(before + after, before.length);
  }

  /** Passes this window for one that starts at its `index`. */
  advance(index: number, content: WindowContent): TextWindow {
    this.#isPassed = true;
    if (index === 0) return new TextWindow(content, this.start, this.#store, this.#before);
    const { line, column, offset, file } = this.start;
    const known = this.#isXml11 ? undefined : this.#store?.extentBefore(this, index);
    const { lineEnds, lastLine } =
      known ?? extentOf(this.#isXml11 ? [this.#lines.slice(0, index)] : this.blocks(0, index));
    const start = {
      line: line + (lineEnds > 0 && this.#splitsCrLf(0) ? lineEnds - 1 : lineEnds),
      column: (lineEnds > 0 ? 1 : column) + lastLine,
      offset: offset + index,
      file,
    };
    return new TextWindow(content, start, this.#store, this.#contextBefore(index));
  }

  /** The text, with CR and LF as its only line ends. */
  get #lines(): string {
    if (!this.#isXml11) return this.text;
    this.#xml11Lines ??= withXml10LineEnds(this.text);
    return this.#xml11Lines;
  }

  /** False if the window has bytes that are better decoded whole than cut in the store. */
  #bringBack(): boolean {
    const store = this.#store as Utf8Store;
    if (!this.#bytes || store.holds(this, 0, this.length)) return true;
    if (!(this.isSparse || this.isLong) || this.#reloads++ >= MAX_RELOADS) return false;
    store.reload(this, this.#bytes);
    return true;
  }

  #countTo(index: number): void {
    const { start } = this;
    const text = this.#lines;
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
  }

  #splitsCrLf(index: number): boolean {
    const previous = index > 0 ? this.text[index - 1] : this.#before.at(-1);
    if (previous !== "\r") return false;
    const next = this.peek(index, index + 1);
    return next === "\n" || (next === "\x85" && this.#isXml11);
  }

  #contextBefore(index: number): string {
    if (index >= CONTEXT_LENGTH) return this.peek(index - CONTEXT_LENGTH, index);
    return (this.#before + this.peek(0, index)).slice(-CONTEXT_LENGTH);
  }
}

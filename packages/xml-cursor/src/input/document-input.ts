import type { TextFeed } from "@scan/lexers";
import { startOf } from "../errors.js";
import { extentBefore } from "../kernel/kernel.js";
import { MAX_UNITS } from "../kernel/memory.js";
import { PendingToken } from "./pending-token.js";
import { type Pieces, SharedPieces } from "./pieces.js";
import { TextWindow } from "./text-window.js";

/** A window longer than this stays in parts, if the kernel can hold it. See `TextWindow`. */
const LONGEST_JOINED = 60 * 1024;

/** Slides a window over a document so that each token is whole in one window. */
export class DocumentInput {
  window: TextWindow;
  /** Whether the window reaches the end of the document. */
  ended = false;
  readonly feed: TextFeed;
  #pieces: Pieces;
  #hasMarkInText = false;
  #pending: PendingToken | undefined = undefined;

  constructor(pieces: Pieces, feed: TextFeed, file: string | undefined) {
    this.#pieces = pieces;
    this.feed = feed;
    this.window = new TextWindow("", startOf(file));
  }

  get hasByteOrderMark(): boolean {
    return this.#hasMarkInText || this.feed.hasByteOrderMark;
  }

  /** Moves the window to start at `keepFrom` and hold more, unless no more has arrived yet. */
  extend(keepFrom: number, maxTokenLength: number): "extended" | "waiting" | "overlong" {
    const window = this.window;
    this.#pending ??= new PendingToken(window.slice(keepFrom, window.text.length), maxTokenLength);
    for (;;) {
      const piece = this.#pieces.take();
      if (piece === "") return "waiting";
      this.ended = piece === undefined;
      if (piece === undefined || this.#pending.add(piece)) break;
    }
    if (this.#pending.isOverlong) return "overlong";
    const gathered = this.#pending.text;
    this.#pending = undefined;
    if (gathered.length === window.text.length - keepFrom) return "extended";

    if (window.text !== "" || window.start.offset > 0) {
      const staysInParts = gathered.length > LONGEST_JOINED && gathered.length <= MAX_UNITS;
      this.#advance(keepFrom, staysInParts ? gathered.parts : gathered.toString());
      return "extended";
    }
    const text = gathered.toString();
    // Reading a file as a string leaves its byte order mark in.
    this.#hasMarkInText = text[0] === "\uFEFF" && this.feed.encoding === undefined;
    this.window = this.#hasMarkInText
      ? new TextWindow(text.slice(1), { ...window.start, offset: 1 })
      : new TextWindow(text, window.start);
    return "extended";
  }

  /** Moves the window to start at `keepFrom` and be one string. */
  narrow(keepFrom: number): void {
    this.#advance(keepFrom, this.window.slices(keepFrom, this.window.text.length).join(""));
  }

  #advance(keepFrom: number, text: string | readonly string[]): void {
    this.window = this.window.advance(keepFrom, text, extentBefore(this.window, keepFrom));
  }

  /** Words the fault behind a lone surrogate, if it stands for bad bytes. */
  describeBadByte(unit: number): string | undefined {
    return this.feed.describeBadByte(unit) ?? (unit === 0xdc00 ? this.#pieces.badBytes : undefined);
  }

  /** An independent input at the same place, or `undefined` if the source can be read only once. */
  save(): DocumentInput | undefined {
    if (!this.#pieces.isSaveable) return undefined;
    this.#pieces = new SharedPieces(this.#pieces);
    const copy = new DocumentInput(new SharedPieces(this.#pieces), this.feed, undefined);
    copy.window = this.window;
    copy.ended = this.ended;
    copy.#hasMarkInText = this.#hasMarkInText;
    return copy;
  }

  close(): void {
    this.#pending = undefined;
    this.#pieces.close();
  }
}

import type { TextFeed } from "@scan/lexers";
import { startOf } from "../errors.js";
import type { LoadedText } from "../kernel/loaded-text.js";
import { MAX_BYTES } from "../kernel/memory.js";
import { PendingToken, SHORT_TOKEN } from "./pending-token.js";
import { type Piece, type Pieces, SharedPieces } from "./pieces.js";
import { LONGEST_JOINED, TextWindow, type WindowContent } from "./text-window.js";

/** A token that the kernel has gone over this often is gathered as a string, in linear time. */
const MAX_PASSES = 16;

/** Slides a window over a document so that each token is whole in one window. */
export class DocumentInput {
  window: TextWindow;
  /** Whether the window reaches the end of the document. */
  ended = false;
  /** Once set, this gets each window that is passed, retained. Each ends where the next starts. */
  passedWindows: TextWindow[] | undefined = undefined;
  readonly feed: TextFeed;
  readonly #loaded: LoadedText | undefined;
  #pieces: Pieces;
  #pending: PendingToken | undefined = undefined;
  #hasMarkInText = false;
  /** How often the kernel has loaded or scanned the window's first token. */
  #passes = 0;

  constructor(pieces: Pieces, feed: TextFeed, file: string | undefined, loaded?: LoadedText) {
    this.#pieces = pieces;
    this.feed = feed;
    this.#loaded = loaded;
    this.window = new TextWindow("", startOf(file), loaded);
  }

  get hasByteOrderMark(): boolean {
    return this.#hasMarkInText || this.feed.hasByteOrderMark;
  }

  /** Has the window hold more, unless no more has arrived yet. A new one starts at `keepFrom`. */
  extend(keepFrom: number, maxTokenLength: number): "extended" | "waiting" | "overlong" {
    for (let start = keepFrom; ; ) {
      const piece = this.#pieces.take();
      if (piece === "") return "waiting";
      this.ended = piece === undefined;
      if (piece === undefined) return this.#takePending(start);

      if (this.#loaded && this.feed.encoding === "utf-8" && !this.#pending) {
        this.narrow(start);
        start = 0;
        const isDue = this.#appendInKernel(this.#loaded, piece);
        if (isDue !== undefined) {
          if (isDue || this.window.length > maxTokenLength) return "extended";
          continue;
        }
      }
      this.#pending ??= new PendingToken(this.#rest(start), maxTokenLength);
      const text = typeof piece === "string" ? piece : this.feed.decodePiece(piece);
      if (this.#pending.add(text)) return this.#takePending(start);
    }
  }

  /** Moves the window to start at `keepFrom`. */
  narrow(keepFrom: number): void {
    const { window } = this;
    const loaded = this.#loaded;
    if (!window.parts && loaded?.canSlide(window, keepFrom)) {
      this.#advance(keepFrom, window.length - keepFrom);
      loaded.slide(window, keepFrom, this.window);
    } else {
      this.#advance(keepFrom, this.#rest(keepFrom));
      this.#passes++;
    }
  }

  /** Words the fault behind a lone surrogate, if it stands for bad bytes. */
  describeBadByte(unit: number): string | undefined {
    return this.feed.describeBadByte(unit) ?? (unit === 0xdc00 ? this.#pieces.badBytes : undefined);
  }

  /** An independent input at the same place, or `undefined` if the source can be read only once. */
  save(): DocumentInput | undefined {
    if (!this.#pieces.isSaveable) return undefined;
    this.#pieces = new SharedPieces(this.#pieces);
    const pieces = new SharedPieces(this.#pieces);
    const copy = new DocumentInput(pieces, this.feed, undefined, this.#loaded);
    this.window.retain();
    copy.window = this.window;
    copy.ended = this.ended;
    copy.#hasMarkInText = this.#hasMarkInText;
    return copy;
  }

  close(): void {
    this.#pending = undefined;
    this.#pieces.close();
  }

  /** Tells whether to try the token again, or gives `undefined` if the piece was not taken. */
  #appendInKernel(loaded: LoadedText, piece: Piece): boolean | undefined {
    const isShort = this.window.length < SHORT_TOKEN;
    if (isShort) this.#passes = 0;
    const mayEnd = this.#passes < MAX_PASSES ? loaded.append(this.window, piece) : undefined;
    if (mayEnd) this.#passes++;
    return mayEnd === undefined ? undefined : mayEnd || isShort;
  }

  #takePending(keepFrom: number): "extended" | "overlong" {
    const { window } = this;
    const pending = this.#pending;
    if (pending?.isOverlong) return "overlong";
    this.#pending = undefined;
    if (!pending || pending.text.length === window.length - keepFrom) return "extended";

    const { length, parts } = pending.text;
    const isFirst = window.length === 0 && window.start.offset === 0;
    const staysInParts = !isFirst && length > LONGEST_JOINED && length <= MAX_BYTES;
    const content = staysInParts ? parts : pending.text.toString();
    // Reading a file as a string leaves its byte order mark in.
    if (isFirst && content[0] === "\uFEFF" && this.feed.encoding === undefined) {
      this.#hasMarkInText = true;
      this.window = new TextWindow(content.slice(1), { ...window.start, offset: 1 }, this.#loaded);
    } else this.#advance(keepFrom, content);
    return "extended";
  }

  #rest(start: number): string {
    return this.window.peek(start, this.window.length);
  }

  #advance(keepFrom: number, content: WindowContent): void {
    const { window } = this;
    if (keepFrom > 0) {
      this.#passes = 0;
      if (this.passedWindows?.push(window)) window.retain();
    }
    this.window = window.advance(keepFrom, content);
  }
}

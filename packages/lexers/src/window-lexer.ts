import { type Position, ScanError } from "@scan/core";
import type { LexerErrorHandler, LexerOptions, SaveableLexer } from "./contract.js";
import { delimiterSet, unitOf } from "./delimiters.js";
import { misuse } from "./misuse.js";
import { Trail } from "./trail.js";

function rethrow(error: ScanError): never {
  throw error;
}

/**
 * The operations of all four lexers, written once over a window of text. A subclass says where
 * the next window comes from, and how to hold the part of a token that lies in earlier ones.
 */
export abstract class WindowLexer<Input> implements SaveableLexer<Input> {
  errorHandler: LexerErrorHandler;
  /** Whether one scratch buffer serves every token. Never alters results. */
  reuseBuffer: boolean;
  readonly #file: string | undefined;
  #text = "";
  #index = 0;
  #tokenStart = 0;
  /** Whether the token began in an earlier window. */
  #hasKept = false;
  #trail = new Trail();
  /** How much of the window the trail has been given. */
  #trailed = 0;

  protected constructor(options: LexerOptions) {
    this.errorHandler = options.errorHandler ?? rethrow;
    this.reuseBuffer = options.reuseBuffer ?? true;
    this.#file = options.file;
  }

  /** Whether `save` works on the present source. */
  abstract get saveable(): boolean;

  get empty(): boolean {
    return this.#index === this.#text.length && !this.#nextWindow();
  }

  /** The read position. Lines and columns are counted as `Scanner` counts them. */
  get position(): Position {
    this.#trail.add(this.#text.slice(this.#trailed, this.#index));
    this.#trailed = this.#index;
    return this.#trail.position(this.#file);
  }

  setSource(input: Input): void {
    this.#text = this.open(input);
    this.#index = this.#trailed = 0;
    this.#trail = new Trail();
    this.start();
  }

  start(): void {
    this.#tokenStart = this.#index;
    if (!this.#hasKept) return;
    this.#hasKept = false;
    this.forget();
  }

  get(): string {
    const last = this.#text.slice(this.#tokenStart, this.#index);
    return this.#hasKept ? this.#afterKept(last) : last;
  }

  /** The next UTF-16 unit, or `""` at the end. It consumes nothing and reports no error. */
  peek(): string {
    return this.empty ? "" : this.#text[this.#index];
  }

  /** Takes `delimiter` into the token if it is next. Unlike `testAndAdvance`, safe at the end. */
  accept(delimiter: string): boolean {
    unitOf(delimiter);
    return !this.empty && this.testAndAdvance(delimiter);
  }

  testAndAdvance(delimiter: string): boolean {
    const unit = unitOf(delimiter);
    if (this.empty) this.#unexpectedEnd("", delimiter);
    else if (this.#text.charCodeAt(this.#index) === unit) {
      this.#index++;
      return true;
    }
    return false;
  }

  advanceUntil(delimiter: string, included: boolean): boolean {
    unitOf(delimiter);
    const wasEmpty = this.empty;
    do {
      const found = this.#text.indexOf(delimiter, this.#index);
      if (found >= 0) {
        this.#index = included ? found + 1 : found;
        return true;
      }
    } while (this.#nextWindow());
    if (included || wasEmpty) this.#unexpectedEnd("", delimiter);
    return false;
  }

  advanceUntilAny(set: string, included: boolean): number {
    const delimiters = delimiterSet(set);
    const wasEmpty = this.empty;
    do {
      const found = delimiters.runEnd(this.#text, this.#index, false);
      if (found < this.#text.length) {
        this.#index = included ? found + 1 : found;
        return delimiters.indexOf(this.#text.charCodeAt(found));
      }
    } while (this.#nextWindow());
    if (included || wasEmpty) this.#unexpectedEnd("one of ", set);
    return -1;
  }

  dropWhile(set: string): void {
    const delimiters = delimiterSet(set);
    do {
      this.#index = delimiters.runEnd(this.#text, this.#index, true);
      this.start();
    } while (this.#index === this.#text.length && this.#nextWindow());
  }

  window(): string {
    if (this.empty) return "";
    this.#text = this.widen(this.#text);
    return this.#text.slice(this.#index);
  }

  skip(count: number): void {
    const held = this.#text.length - this.#index;
    if (!Number.isInteger(count) || count < 0 || count > held) {
      throw misuse("bad-count", `Cannot skip ${count} units of a window of ${held}`);
    }
    this.#index += count;
    this.start();
  }

  /** An independent copy, with the same position, pending token, options and handler. */
  save(): this {
    if (!this.saveable) {
      throw misuse("not-saveable", "This lexer's source can be read only once, so it has no copy");
    }
    const { errorHandler, reuseBuffer } = this;
    const copy = this.fork({ errorHandler, reuseBuffer, file: this.#file });
    copy.#text = this.#text;
    copy.#index = this.#index;
    copy.#tokenStart = this.#tokenStart;
    copy.#hasKept = this.#hasKept;
    copy.#trail = this.#trail.clone();
    copy.#trailed = this.#trailed;
    return copy as this;
  }

  /** Releases the source and drops what is unread, which leaves the lexer empty. */
  close(): void {
    this.#text = this.#text.slice(0, this.#index);
    this.release();
  }

  /** @internal Takes on a new source in place of the old, and gives its first window or `""`. */
  protected abstract open(input: Input): string;

  /** @internal Makes a lexer with a copy of this one's source and kept text. */
  protected abstract fork(options: LexerOptions): WindowLexer<Input>;

  /** @internal Gives the next window, or `""` at the end. Absent where there is only one. */
  protected pull?(): string;

  /** @internal Adds to the kept text the part of the token in the window that is being left. */
  protected keep(_part: string): void {}

  /** @internal */
  protected kept(): string {
    return "";
  }

  /** @internal Empties the kept text. */
  protected forget(): void {}

  /** @internal Lets go of the source, so that `pull` gives `""`. */
  protected release(): void {}

  /** @internal Lengthens a window that is too short to be worth scanning in bulk. */
  protected widen(window: string): string {
    return window;
  }

  /** @internal An error at the read position. */
  protected errorHere(code: string, reason: string): ScanError {
    return new ScanError(code, reason, this.position, this.#trail.excerpt());
  }

  /** Moves past the rest of the window to the start of the next. False at the end of input. */
  #nextWindow(): boolean {
    const text = this.#text;
    if (!this.pull) {
      this.#index = text.length;
      return false;
    }
    if (this.#tokenStart < text.length) {
      this.keep(this.#tokenStart === 0 ? text : text.slice(this.#tokenStart));
      this.#hasKept = true;
    }
    this.#trail.add(this.#trailed === 0 ? text : text.slice(this.#trailed));
    // The state has to be sound before the pull, which may throw.
    this.#text = "";
    this.#index = this.#tokenStart = this.#trailed = 0;
    this.#text = this.pull();
    return this.#text !== "";
  }

  #afterKept(last: string): string {
    try {
      return this.kept() + last;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw this.errorHere("token-limit", "The token is longer than a string can be");
    }
  }

  #unexpectedEnd(quantifier: string, wanted: string): void {
    const reason = `Unexpected end of input: expected ${quantifier}${JSON.stringify(wanted)}`;
    this.errorHandler(this.errorHere("unexpected-end", reason));
  }
}

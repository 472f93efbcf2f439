import type { ScanError } from "@scan/core";

/** Gets the error for an unexpected end. If it returns, the operation gives false or -1. */
export type LexerErrorHandler = (error: ScanError) => void;

/** Options that every lexer takes. */
export interface LexerOptions {
  /** The name in positions. */
  readonly file?: string;
  /** By default the error is thrown. */
  readonly errorHandler?: LexerErrorHandler;
  /** Keeps one scratch buffer between tokens. True by default; never alters results. */
  readonly reuseBuffer?: boolean;
}

/** A read position and a token start in a text. Delimiters are single UTF-16 units. */
export interface Lexer<Input = unknown> {
  /** True when everything is consumed. */
  readonly empty: boolean;
  errorHandler: LexerErrorHandler;
  /** Attaches input and starts afresh. */
  setSource(input: Input): void;
  /** Begins a token at the read position. */
  start(): void;
  /** The text from the token start to the read position. */
  get(): string;
  /** Takes `delimiter` into the token if it is next. An error at the end of input. */
  testAndAdvance(delimiter: string): boolean;
  /**
   * Moves to the next `delimiter`, and past it if `included`. Without one, moves to the end and
   * gives false, which is an error if `included` or if nothing was left.
   */
  advanceUntil(delimiter: string, included: boolean): boolean;
  /** As `advanceUntil`, for any unit of `set`. Gives its index in `set`, or -1. */
  advanceUntilAny(set: string, included: boolean): number;
  /** Skips units of `set`, then begins a token. */
  dropWhile(set: string): void;
  /** Advanced: a run of unread input, from the read position on. `""` only at the end. */
  window(): string;
  /** Advanced: drops `count` units of the window, then begins a token. */
  skip(count: number): void;
  /** Releases the source, which leaves the lexer empty. */
  close?(): void;
}

/** A lexer that can be copied. */
export interface SaveableLexer<Input = unknown> extends Lexer<Input> {
  /** False while the attached source can be read only once. */
  readonly saveable?: boolean;
  /** An independent copy, with the same position, pending token, options and handler. */
  save(): SaveableLexer<Input>;
}

const METHODS = [
  "setSource",
  "start",
  "get",
  "testAndAdvance",
  "advanceUntil",
  "advanceUntilAny",
  "dropWhile",
  "window",
  "skip",
] as const;

/** Whether `value` has the members of a lexer. Reads no input. */
export function isLexer(value: unknown): value is Lexer {
  if (typeof value !== "object" || value === null || !("empty" in value)) return false;
  return METHODS.every((name) => typeof (value as Lexer)[name] === "function");
}

/** Whether `value` is a lexer whose `save` will work on its present source. */
export function isSaveableLexer(value: unknown): value is SaveableLexer {
  if (!isLexer(value)) return false;
  const { save, saveable } = value as SaveableLexer;
  return typeof save === "function" && saveable !== false;
}

import {
  CharSwitch,
  canRead,
  caretExcerpt,
  hexChars,
  nextSlice,
  nextWord,
  type Position,
  Scanner,
  skipWord,
} from "@scan/core";
import { domError, quote } from "../errors.js";

const BLANKS = " \t\n\r\f";
const LINE_ENDS = "\n\r\f";
const NAME_CHARS: CharSwitch = /* @__PURE__ */ CharSwitch.of(
  "[a..z]",
  "[A..Z]",
  "[0..9]",
  "[\u0080..\u{10ffff}]",
  "_",
  "-",
);
const IDENTIFIER_START = /-?(?:[a-zA-Z_\u0080-\uffff]|\\(?![\n\r\f]))|--/y;

/** Reads the tokens of CSS: https://www.w3.org/TR/css-syntax-3/#tokenization */
export class SelectorLexer {
  readonly #source: string;
  readonly #scanner: Scanner;

  constructor(source: string) {
    this.#source = source;
    this.#scanner = new Scanner(source);
  }

  get atEnd(): boolean {
    return this.#scanner.atEnd;
  }

  get position(): Position<undefined> {
    return this.#scanner.position;
  }

  get atIdentifier(): boolean {
    IDENTIFIER_START.lastIndex = this.position.offset;
    return IDENTIFIER_START.test(this.#source);
  }

  isAt(text: string): boolean {
    return canRead(this.#scanner, text);
  }

  accept(text: string): boolean {
    const isNext = this.isAt(text);
    if (isNext) nextSlice(this.#scanner, text.length);
    return isNext;
  }

  /** Reads what a sticky pattern of ASCII matches, if it does. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position.offset;
    const match = pattern.exec(this.#source);
    if (match !== null) this.accept(match[0]);
    return match;
  }

  /** Skips blanks and comments, and tells whether there were blanks. */
  skipBlanks(): boolean {
    for (let hasBlanks = false; ; ) {
      if (nextWord(this.#scanner, BLANKS) !== "") hasBlanks = true;
      if (!this.accept("/*")) return hasBlanks;
      while (!this.atEnd && !this.accept("*/")) {
        this.#scanner.discard();
        skipWord(this.#scanner, (char) => char !== "*");
      }
    }
  }

  /** CSS closes open brackets at the end of the input. */
  close(bracket: string): void {
    this.skipBlanks();
    if (!this.atEnd && !this.accept(bracket)) this.expected(quote(bracket));
  }

  identifier(what: string): string {
    if (!this.atIdentifier) this.expected(what);
    let text = nextWord(this.#scanner, NAME_CHARS);
    while (this.accept("\\")) text += this.#escaped() + nextWord(this.#scanner, NAME_CHARS);
    return text;
  }

  /** A string or an identifier. */
  value(): string {
    const mark = ['"', "'"].find((one) => this.accept(one));
    if (mark === undefined) return this.identifier("a name or a string in quotes");
    const stoppers = `${mark}\\${LINE_ENDS}`;
    for (let text = ""; ; ) {
      text += nextWord(this.#scanner, (char) => !stoppers.includes(char));
      if (this.atEnd || this.accept(mark)) return text;
      if (!this.accept("\\")) this.expected("a closing quote");
      if (!this.atEnd && !this.#skipOneOf(LINE_ENDS)) text += this.#escaped();
    }
  }

  expected(what: string): never {
    const next = this.#scanner.peek();
    this.fail(`Expected ${what}, but found ${next === undefined ? "the end" : quote(next)}`);
  }

  /** Throws the standard's `SyntaxError`, with the `position` and `excerpt` of a `ScanError`. */
  fail(reason: string, position = this.position): never {
    const place = `line ${position.line}, column ${position.column}`;
    const error = domError("SyntaxError", `${reason} (selector, ${place})`);
    throw Object.assign(error, { position, excerpt: caretExcerpt(this.#source, position.offset) });
  }

  #skipOneOf(chars: string): boolean {
    return this.accept("\r\n") || [...chars].some((char) => this.accept(char));
  }

  /** What follows a backslash. */
  #escaped(): string {
    if (LINE_ENDS.includes(this.#scanner.peek() ?? "end")) this.expected("a character to escape");
    let count = 0;
    const digits = nextWord(this.#scanner, (char) => hexChars.has(char) && count++ < 6);
    if (digits === "") return nextSlice(this.#scanner, 1) || "\uFFFD";
    this.#skipOneOf(BLANKS);
    const code = Number.parseInt(digits, 16);
    const isChar = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isChar ? String.fromCodePoint(code) : "\uFFFD";
  }
}

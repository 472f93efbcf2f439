import { typeError } from "../argument-error.js";
import { decimalChars, hexChars } from "../chars/ascii-sets.js";
import { CharSwitch } from "../chars/char-switch.js";
import { type CharTester, passes } from "../chars/char-tester.js";
import { anyOfProperties } from "../chars/properties.js";
import { caretExcerpt } from "../excerpt.js";
import type { Position } from "../position.js";
import { ScanError } from "../scan-error.js";
import { trimEnd } from "../strings/trim.js";
import { type Pos, Reader } from "./reader.js";
import type { Appender, Step } from "./step.js";

const inlineBlanks = /* @__PURE__ */ CharSwitch.lazy(" ", "\t", "\f", "\r");
const blanks = /* @__PURE__ */ CharSwitch.lazy(inlineBlanks, "\n");
let alphabetic: RegExp | undefined;

function isAlphabetic(char: string): boolean {
  alphabetic ??= anyOfProperties("Alphabetic");
  return alphabetic.test(char);
}

function ignore(): void {}

/** What was collected, and what ended the run: `undefined` at the end of input. */
export type Delimited<T, Z, F = undefined> = [collected: Pos<T, F>, end: Pos<Z | undefined, F>];

/**
 * Reads a string in place, or any iterable of chars or chunks lazily, and gives each result with
 * its position. Only `\n` ends a line. Blanks are space, `\t`, `\n`, `\f` and `\r`.
 *
 * Tests and steps are called once for each char, in order. The char that ends a run is its stopper.
 */
export class Scanner<F = undefined> {
  /** The tag that is copied into every position. */
  readonly file: F;
  /** @internal */
  readonly reader: Reader;

  constructor(input: string | Iterable<string>, file?: F) {
    this.reader = new Reader(input, () => {
      const { line, column, offset } = this.reader.locate(undefined, file);
      const reason = "The token is longer than a string can be";
      return new ScanError("token-limit", reason, { line, column, offset, file });
    });
    this.file = file as F;
  }

  /** Whether all input is consumed. */
  get atEnd(): boolean {
    return this.reader.atEnd;
  }

  /** The position of the next char. Reads nothing. */
  get position(): Position<F> {
    const { line, column, offset, file } = this.#here(undefined);
    return { line, column, offset, file };
  }

  /** Throws a `ScanError` at `position`, which any result of this scanner can serve as. */
  fail(code: string, reason: string, position: Position<F> = this.position): never {
    const { line, column, offset, file } = position;
    const [text, start] = this.reader.surroundings();
    const isAtHand = offset >= start && offset <= start + text.length;
    const excerpt = isAtHand ? caretExcerpt(text, offset - start) : "";
    throw new ScanError(code, reason, { line, column, offset, file }, excerpt);
  }

  /** Drops the unread input, and ends its iterator so that a file behind it is closed. */
  close(): void {
    this.reader.close();
  }

  /** A scanner over `map(the remaining chars)`, at this position. It replaces this one. */
  mapIter(map: (chars: IterableIterator<string>) => Iterable<string>): Scanner<F> {
    const position = this.position;
    const mapped = this.mapIterReset(map);
    mapped.reader.startAt(position);
    return mapped;
  }

  /** As `mapIter`, but the new scanner starts at line 1, column 1. */
  mapIterReset(map: (chars: IterableIterator<string>) => Iterable<string>): Scanner<F> {
    return new Scanner(map(this.#remainingChars()), this.file);
  }

  /** Gives this scanner: every scanner can look ahead. */
  peekable(): this {
    return this;
  }

  /** The next char, without its position and without consuming it. */
  peek(): string | undefined {
    return this.reader.peek();
  }

  /** The next char, without consuming it. */
  peekPos(): Pos<string | undefined, F> {
    return this.#here(this.reader.peek());
  }

  /** Consumes one char. */
  nextPos(): Pos<string | undefined, F> {
    const result = this.#here<string | undefined>(undefined);
    result.value = this.reader.next();
    return result;
  }

  /** Consumes one char, if there is one. */
  discard(): void {
    this.reader.next();
  }

  /** Drops chars until `step` stops, consumes the stopper, and gives the step's result there. */
  digCharWith<Z>(step: Step<unknown, Z>): Pos<Z | undefined, F> {
    const end = this.digPeekWith(step);
    this.discard();
    return end;
  }

  /** Drops chars that pass `test`, then consumes the stopper. */
  digCharWhile(test: CharTester): Pos<string | undefined, F> {
    this.reader.skip(test, true);
    return this.nextPos();
  }

  /** As `digCharWith`, but leaves the stopper. */
  digPeekWith<Z>(step: Step<unknown, Z>): Pos<Z | undefined, F> {
    return this.#run(step, ignore);
  }

  /** As `digCharWhile`, but leaves the stopper. */
  digPeekWhile(test: CharTester): Pos<string | undefined, F> {
    this.reader.skip(test, true);
    return this.peekPos();
  }

  /** Drops blanks, then consumes one char. */
  nextNoSpaces(): Pos<string | undefined, F> {
    return this.digCharWhile(blanks);
  }

  /** Drops blanks, then peeks. */
  peekSpaces(): Pos<string | undefined, F> {
    return this.digPeekWhile(blanks);
  }

  /** Drops blanks other than `\n`, then consumes one char. */
  nextNlNoSpaces(): Pos<string | undefined, F> {
    return this.digCharWhile(inlineBlanks);
  }

  /** Drops blanks other than `\n`, then peeks. */
  peekSpacesNoNl(): Pos<string | undefined, F> {
    return this.digPeekWhile(inlineBlanks);
  }

  /** Collects what `step` gives, in an array or in `into`, and leaves the stopper. */
  appendWith<K, Z, A extends Appender<K> = K[]>(step: Step<K, Z>, into?: A): Pos<A, F> {
    return this.#collect(step, into)[0];
  }

  /** Collects chars that pass `test`, and leaves the stopper. */
  appendWhile(test: CharTester): Pos<string, F> {
    const result = this.#here("");
    result.value = this.reader.take(test, true);
    return result;
  }

  /** As `appendWith`, but consumes the stopper and also gives the step's result. */
  appendDelimWith<K, Z, A extends Appender<K> = K[]>(
    step: Step<K, Z>,
    into?: A,
  ): Delimited<A, Z, F> {
    const result = this.#collect(step, into);
    this.discard();
    return result;
  }

  /** As `appendWhile`, but consumes the stopper and gives it too. */
  appendDelimWhile(test: CharTester): Delimited<string, string, F> {
    return [this.appendWhile(test), this.nextPos()];
  }

  /** As `appendWith`, without the items at either end whose chars pass `isSpace`. */
  appendTrimWith<K, Z, A extends Appender<K> = K[]>(
    isSpace: CharTester,
    step: Step<K, Z>,
    into?: A,
  ): Pos<A, F> {
    return this.#collectTrimmed(isSpace, step, into)[0];
  }

  /** As `appendTrimWith`, but consumes the stopper and also gives the step's result. */
  appendDelimTrimWith<K, Z, A extends Appender<K> = K[]>(
    isSpace: CharTester,
    step: Step<K, Z>,
    into?: A,
  ): Delimited<A, Z, F> {
    const result = this.#collectTrimmed(isSpace, step, into);
    this.discard();
    return result;
  }

  /** As `appendDelimWhile`, without the chars at either end that pass `isSpace`. */
  appendDelimTrimWhile(isSpace: CharTester, test: CharTester): Delimited<string, string, F> {
    return [this.#takeTrimmed(isSpace, test), this.nextPos()];
  }

  /** As `appendWhile`, without the blanks at either end. */
  trimSpacesWhile(test: CharTester): Pos<string, F> {
    return this.#takeTrimmed(blanks, test);
  }

  /** The text up to the next `\n`, which is consumed and left out. A `\r` stays. */
  getLine(): Pos<string, F> {
    const line = this.#here("");
    line.value = this.reader.take("\n", false);
    this.discard();
    return line;
  }

  /** As `getLine`, without the blanks at either end. */
  getLineTrim(): Pos<string, F> {
    this.reader.skip(inlineBlanks, true);
    const line = this.getLine();
    return { ...line, value: trimEnd(line.value, blanks) };
  }

  /** Drops blanks other than `\n`, then collects alphabetic chars of any script. */
  getIdent(): Pos<string, F> {
    this.reader.skip(inlineBlanks, true);
    return this.appendWhile(isAlphabetic);
  }

  /** Reads the decimal digits right here, if any. Throws above `Number.MAX_SAFE_INTEGER`. */
  getNum(): Pos<number | undefined, F> {
    return this.#number(decimalChars, 10);
  }

  /** As `getNum`, for hexadecimal digits of either case. */
  getHexNum(): Pos<number | undefined, F> {
    return this.#number(hexChars, 16);
  }

  /** Drops blanks other than `\n`, then does `getNum`. */
  getNumNoNl(): Pos<number | undefined, F> {
    this.reader.skip(inlineBlanks, true);
    return this.getNum();
  }

  #here<T>(value: T): Pos<T, F> & { value: T } {
    return this.reader.locate(value, this.file);
  }

  *#remainingChars(): IterableIterator<string> {
    try {
      for (let char = this.reader.next(); char !== undefined; char = this.reader.next()) yield char;
    } finally {
      this.close();
    }
  }

  /** Hands each item to `collect` while its char is still next. Leaves the stopper. */
  #run<K, Z>(step: Step<K, Z>, collect: (item: K, char: string) => void): Pos<Z | undefined, F> {
    for (let char = this.peek(); char !== undefined; char = this.peek()) {
      const result = step(char);
      if (result?.done === true) return this.#here(result.value);
      if (result?.done !== false) throw typeError("a step to give cont() or stop()", result);
      collect(result.value, char);
      this.discard();
    }
    return this.#here(undefined);
  }

  #collect<K, Z, A extends Appender<K>>(step: Step<K, Z>, into?: A): Delimited<A, Z, F> {
    const items = into ?? newAppender<A>();
    return [this.#here(items), this.#run(step, (item) => items.push(item))];
  }

  #collectTrimmed<K, Z, A extends Appender<K>>(
    isSpace: CharTester,
    step: Step<K, Z>,
    into?: A,
  ): Delimited<A, Z, F> {
    const items = into ?? newAppender<A>();
    // An appender cannot give items back, so spaces wait here until they prove to be inner ones.
    let spaces: K[] = [];
    let first: Pos<A, F> | undefined;
    const end = this.#run(step, (item, char) => {
      if (passes(isSpace, char)) {
        if (first) spaces.push(item);
        return;
      }
      first ??= this.#here(items);
      for (const space of spaces) items.push(space);
      if (spaces.length > 0) spaces = [];
      items.push(item);
    });
    return [first ?? this.#here(items), end];
  }

  #takeTrimmed(isSpace: CharTester, test: CharTester): Pos<string, F> {
    let first: Pos<string, F> | undefined;
    let length = 0;
    let keptStart = 0;
    let keptEnd = 0;
    const run = this.reader.take((char) => {
      if (!passes(test, char)) return false;
      length += char.length;
      if (!passes(isSpace, char)) {
        first ??= this.#here("");
        keptEnd = length;
      } else if (!first) keptStart = length;
      return true;
    }, true);
    return first ? { ...first, value: run.slice(keptStart, keptEnd) } : this.#here("");
  }

  #number(digitChars: CharTester, radix: number): Pos<number | undefined, F> {
    const result = this.#here<number | undefined>(undefined);
    const digits = this.reader.take(digitChars, true);
    if (digits === "") return result;
    result.value = Number.parseInt(digits, radix);
    if (result.value <= Number.MAX_SAFE_INTEGER) return result;
    const reason = `The number is above ${Number.MAX_SAFE_INTEGER}, the largest exact integer`;
    return this.fail("number-too-large", reason, result);
  }
}

/** Where the caller gives no appender, its type defaults to an array. */
function newAppender<A>(): A {
  return [] as A;
}

import { isCloneable, iterate } from "./iterators.js";
import { misuse } from "./misuse.js";
import { WindowLexer } from "./window-lexer.js";

const BULK_LENGTH = 4096;

function endsInsidePair(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** What the lexers over char iterators share: a window of one char, until bulk access widens it. */
export abstract class CharLexer<
  Input extends Iterable<string> | Iterator<string>,
> extends WindowLexer<Input> {
  /** @internal Stands at the end of the window. */
  protected chars: Iterator<string> | undefined = undefined;
  #ended = true;

  /** @internal */
  protected open(input: Input): string {
    const chars = this.iterate(input);
    if (chars !== this.chars) this.release();
    this.chars = chars;
    this.#ended = false;
    return "";
  }

  /** @internal */
  protected iterate(input: Input): Iterator<string> {
    return iterate(input);
  }

  /** @internal */
  protected override pull(): string {
    return this.#extend("", 1);
  }

  /** @internal */
  protected override widen(window: string): string {
    return this.#extend(window, BULK_LENGTH);
  }

  /** @internal */
  protected override release(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.chars?.return?.();
  }

  /** @internal Gives `copy` a clone of the source. */
  protected shareSource(copy: CharLexer<Input>): void {
    copy.chars = isCloneable(this.chars) ? this.chars.clone() : undefined;
    copy.#ended = this.#ended;
  }

  /** Adds chars to `text` until it has `length` units and does not end inside a pair. */
  #extend(text: string, length: number): string {
    let insidePair = false;
    while (!this.#ended && (text.length < length || insidePair)) {
      const { done, value } = (this.chars as Iterator<string>).next();
      if (done) this.#ended = true;
      else if (typeof value !== "string") {
        this.release();
        throw misuse("bad-source", `A char iterator must give strings, not ${typeof value}`);
      } else if (value !== "") {
        text += value;
        insidePair = endsInsidePair(value);
      }
    }
    return text;
  }
}

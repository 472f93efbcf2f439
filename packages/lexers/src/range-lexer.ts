import { CharLexer } from "./char-lexer.js";
import type { LexerOptions } from "./contract.js";
import { isCloneable } from "./iterators.js";
import { UnitBuffer } from "./unit-buffer.js";

/** What a `RangeLexer` reads: chars, in one pass. */
export type CharInput = Iterable<string> | Iterator<string>;

/**
 * A lexer over a one-pass char iterator, which copies each char as it moves. It asks for a char
 * only when an operation needs it. Saveable on a string, an array or a cloneable iterator.
 */
export class RangeLexer<Input extends CharInput = CharInput> extends CharLexer<Input> {
  readonly #token = new UnitBuffer();

  constructor(input?: NoInfer<Input>, options: LexerOptions = {}) {
    super(options);
    if (input !== undefined) this.setSource(input);
  }

  get saveable(): boolean {
    return isCloneable(this.chars);
  }

  /** @internal */
  protected fork(options: LexerOptions): RangeLexer<Input> {
    const copy = new RangeLexer<Input>(undefined, options);
    this.shareSource(copy);
    copy.keep(this.kept());
    return copy;
  }

  /** @internal */
  protected override keep(part: string): void {
    this.#token.append(part);
  }

  /** @internal */
  protected override kept(): string {
    return this.#token.toString();
  }

  /** @internal */
  protected override forget(): void {
    this.#token.clear(this.reuseBuffer);
  }
}

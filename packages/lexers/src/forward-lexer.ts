import { CharLexer } from "./char-lexer.js";
import type { LexerOptions } from "./contract.js";
import { type CloneableIterator, isCloneable } from "./iterators.js";
import { misuse } from "./misuse.js";
import { UnitBuffer } from "./unit-buffer.js";

/** What a `ForwardLexer` reads: chars that can be read again. */
export type CloneableCharInput = CloneableIterator<string> | string | readonly string[];

/**
 * A lexer over a cloneable char iterator. It keeps a clone at the token start and a count, and
 * copies only in `get`, so passing over a long token takes no memory. Always saveable.
 */
export class ForwardLexer<
  Input extends CloneableCharInput = CloneableCharInput,
> extends CharLexer<Input> {
  /** The kept text is `#head`, which was already read, and then `#count` units from `#mark`. */
  #head = "";
  #mark: CloneableIterator | undefined = undefined;
  #count = 0;
  readonly #scratch = new UnitBuffer();

  constructor(input?: NoInfer<Input>, options: LexerOptions = {}) {
    super(options);
    if (input !== undefined) this.setSource(input);
  }

  get saveable(): boolean {
    return true;
  }

  /** @internal */
  protected override iterate(input: Input): Iterator<string> {
    const chars = super.iterate(input);
    if (isCloneable(chars)) return chars;
    throw misuse("bad-source", "A ForwardLexer needs an iterator with clone(); try a RangeLexer");
  }

  /** @internal */
  protected fork(options: LexerOptions): ForwardLexer<Input> {
    const copy = new ForwardLexer<Input>(undefined, options);
    this.shareSource(copy);
    copy.#head = this.#head;
    copy.#mark = this.#mark;
    copy.#count = this.#count;
    return copy;
  }

  /** @internal */
  protected override keep(part: string): void {
    if (this.#mark) this.#count += part.length;
    else {
      this.#head = part;
      this.#mark = (this.chars as CloneableIterator).clone();
    }
  }

  /** @internal */
  protected override kept(): string {
    if (this.#count === 0) return this.#head;
    const chars = (this.#mark as CloneableIterator).clone();
    const scratch = this.#scratch;
    scratch.clear(this.reuseBuffer);
    while (scratch.length < this.#count) {
      const { done, value } = chars.next();
      if (done) throw misuse("bad-source", "A clone of the iterator ended before the original");
      scratch.append(value);
    }
    return this.#head + scratch.toString().slice(0, this.#count);
  }

  /** @internal */
  protected override forget(): void {
    this.#head = "";
    this.#mark = undefined;
    this.#count = 0;
  }
}

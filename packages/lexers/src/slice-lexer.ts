import type { LexerOptions } from "./contract.js";
import { misuse } from "./misuse.js";
import { WindowLexer } from "./window-lexer.js";

/** A lexer over one string, whose tokens are slices of it. The fastest, and always saveable. */
export class SliceLexer<Input extends string = string> extends WindowLexer<Input> {
  /** The token that reached the end of the string, which is the only window. */
  #lastToken = "";

  constructor(input?: Input, options: LexerOptions = {}) {
    super(options);
    if (input !== undefined) this.setSource(input);
  }

  get saveable(): boolean {
    return true;
  }

  /** @internal */
  protected open(input: Input): string {
    if (typeof input !== "string") throw misuse("bad-source", "A SliceLexer reads a string");
    return input;
  }

  /** @internal */
  protected pull(): string {
    return "";
  }

  /** @internal */
  protected fork(options: LexerOptions): SliceLexer<Input> {
    const copy = new SliceLexer<Input>(undefined, options);
    copy.#lastToken = this.#lastToken;
    return copy;
  }

  /** @internal */
  protected keep(part: string): void {
    this.#lastToken = part;
  }

  /** @internal */
  protected kept(): string {
    return this.#lastToken;
  }

  /** @internal */
  protected forget(): void {
    this.#lastToken = "";
  }
}

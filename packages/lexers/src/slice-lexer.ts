import type { LexerOptions } from "./contract.js";
import { misuse } from "./misuse.js";
import { WindowLexer } from "./window-lexer.js";

/** A lexer over one string, whose tokens are slices of it. The fastest, and always saveable. */
export class SliceLexer<Input extends string = string> extends WindowLexer<Input> {
  constructor(input?: NoInfer<Input>, options: LexerOptions = {}) {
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
  protected fork(options: LexerOptions): SliceLexer<Input> {
    return new SliceLexer<Input>(undefined, options);
  }
}

import { quote, type XmlError, type XmlErrorCode } from "../errors.js";
import { errorAt } from "../input/place.js";
import { ELEMENT_END, END_OF_INPUT, IMPLIED, NAME_SHIFT, RECORD_WORDS } from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import type { Tokenizer } from "../tokenizer/tokenizer.js";
import { CurrentNode } from "./current-node.js";
import { describeMismatch, meantElement } from "./end-tags.js";

/** Ends a step in which an error handler has closed the reader. */
export const CLOSED = Symbol("closed");

/** What a reader does about a fault: it reports it, and then ends the reading or mends the nesting. */
export abstract class Recovery extends CurrentNode {
  readonly tokenizer: Tokenizer;
  readonly isReplay: boolean;
  /** Whether the last step, or `close`, has ended the reading. */
  isAtEnd = false;
  /** Set from the report of a missing end tag until the ends that it implies have been given. */
  #isClosing = false;
  #failure: { readonly error: unknown } | undefined = undefined;

  constructor(tokenizer: Tokenizer, tape: Tape, isReplay: boolean) {
    super(tape, tokenizer.source.options.detachStrings === true);
    this.tokenizer = tokenizer;
    this.isReplay = isReplay;
  }

  /** Ends the reading and releases the source. */
  close(): void {
    this.tape.next = this.tape.length;
    this.head = END_OF_INPUT;
    this.forgetTag();
    this.openCount = 0;
    this.isAtEnd = true;
    if (!this.isReplay) this.tokenizer.source.input.close();
  }

  error(code: XmlErrorCode, reason: string, at: number): XmlError {
    return errorAt(this.tape.segment, at, code, reason);
  }

  /** Reports a fault. If this returns, the caller recovers. */
  fault(code: XmlErrorCode, reason: string, at: number = this.start): void {
    if (this.isReplay) return;
    try {
      this.tokenizer.source.policy.report(this.error(code, reason, at));
    } catch (error) {
      this.fail(error);
    }
    if (this.isAtEnd) throw CLOSED;
  }

  /** Ends the reading with `error`, which every further step throws again. */
  fail(error: unknown): never {
    this.#failure ??= { error };
    this.close();
    this.isAtEnd = false;
    throw error;
  }

  protected throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  protected override standOn(other: Recovery): void {
    super.standOn(other);
    this.isAtEnd = other.isAtEnd;
    this.#isClosing = other.#isClosing;
    this.#failure = other.#failure;
  }

  /** Takes the end tag that is next, and returns whether that gave a node. */
  protected closeElement(head: number): boolean {
    const { open, openCount, tape } = this;
    const { text } = this.names[head >>> NAME_SHIFT];
    const expected = openCount > 0 ? open[openCount - 1].text : undefined;
    let closes = text === expected;
    if (!closes && !this.#isClosing) {
      this.fault("mismatched-end-tag", describeMismatch(text, expected));
      const meant = meantElement(text, open, openCount);
      this.#isClosing = meant === "ancestor";
      closes = meant === "innermost";
    }
    if (this.#isClosing && !closes) return this.implyEnd();
    this.#isClosing = false;
    tape.next += RECORD_WORDS;
    if (closes) {
      this.head = head;
      this.openCount--;
    }
    return closes;
  }

  /** Closes the innermost of the elements that the input has left open. */
  protected closeAtEndOfInput(): boolean {
    if (!this.#isClosing) {
      const name = quote(this.open[this.openCount - 1].text);
      this.fault("unclosed-element", `The input ends before the end tag of ${name}`);
    }
    this.#isClosing = true;
    return this.implyEnd();
  }

  /** Moves to an end of the innermost element that has no tag. */
  protected implyEnd(): true {
    this.head = ELEMENT_END | IMPLIED;
    this.openCount--;
    return true;
  }
}

import { detach } from "@scan/core";
import { XmlError } from "./errors.js";
import type { ErrorHandler } from "./faults.js";
import type { XmlInput } from "./input/pieces.js";
import { NodeView } from "./node-view.js";
import { type CursorOptions, LONGEST_STRING } from "./options.js";
import { openReader } from "./reader/open.js";
import { Reader } from "./reader/reader.js";
import { CDATA, DOCUMENT, ELEMENT_END, ELEMENT_START, END_OF_INPUT, TEXT } from "./tape/layout.js";
import { TextBuilder } from "./text-builder.js";

/** Where the runtime lacks `Symbol.dispose`, compilers of `using` look for this symbol. */
const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ??
  Symbol.for("Symbol.dispose")) as typeof Symbol.dispose;

/** Callers tend to keep a text this short, and copying it costs less than keeping its window. */
const FIELD_LENGTH = 256;

/** Reads a document node by node. What it skips is checked just like what it stops on. */
export class Cursor extends NodeView {
  /**
   * Keeps the shapes of a cursor's objects alive. When V8 collects them it drops the compiled code,
   * and may move a reader's fields to a hash table for good, which makes reading a third as fast.
   * @internal
   */
  static readonly specimen: Cursor = new Cursor("", { simd: false });

  /** Set when `next` has run into the parent's end, where the cursor waits for `exit`. */
  #hasRunOut = false;

  /** Stands on the document node. */
  constructor(input?: XmlInput, options?: CursorOptions);
  /** @internal */
  constructor(reader: Reader);
  constructor(input: XmlInput | Reader = "", options: CursorOptions = {}) {
    super(input instanceof Reader ? input : openReader(input, options));
  }

  /** Releases the present source, and starts on `input` with the same options and handler. */
  setSource(input: XmlInput): void {
    const { options, policy } = this.reader.tokenizer.source;
    this.close();
    this.reader = openReader(input, options);
    this.setErrorHandler(policy.handler);
  }

  /** Has `handler` hear of each fault that can be recovered from. Reading goes on if it returns. */
  setErrorHandler(handler: ErrorHandler | undefined): void {
    this.reader.tokenizer.source.policy.handler = handler;
  }

  /** True until the first successful move. */
  get atBeginning(): boolean {
    return this.reader.head === DOCUMENT || this.reader.wasEmpty;
  }

  /** True once a move has hit the end of the input. */
  get documentEnd(): boolean {
    return this.reader.isAtEnd;
  }

  /** The share of the input so far, from 0 to 1, that the WebAssembly kernel has handled. */
  get simdShare(): number {
    const { kernelUnits, source } = this.reader.tokenizer;
    return (
      kernelUnits &&
      kernelUnits / (source.window.start.offset + (source.frame?.documentEnd ?? source.at))
    );
  }

  /** Goes to the next node in document order, element ends included. False at the end. */
  read(): boolean {
    this.#hasRunOut = false;
    return this.reader.step();
  }

  /** Goes to the first child. An element without children gives false, on its own end. */
  enter(): boolean {
    return this.#isOnParent() && this.#stepWithin(this.reader.openCount);
  }

  /** Goes to the next sibling. If there is none, gives false and stays on the parent's end. */
  next(): boolean {
    const { reader } = this;
    if (this.#hasRunOut || reader.head === DOCUMENT) return false;
    const hasSibling = this.#stepWithin(this.#level());
    this.#hasRunOut = !hasSibling;
    return hasSibling;
  }

  /** Goes to the end of the parent. False if that is the end of the input. */
  exit(): boolean {
    const { reader } = this;
    if (reader.head === DOCUMENT) return false;
    if (!this.#hasRunOut) this.#finish(this.#level());
    this.#hasRunOut = false;
    return !reader.isAtEnd;
  }

  /** Yields this cursor on each child, or each child element of that name. Ends on the element's end. */
  *children(name?: string): Generator<this, void, undefined> {
    if (!this.#isOnParent()) return;
    const { reader } = this;
    const level = reader.openCount;
    try {
      while (this.#stepWithin(level)) {
        if (name === undefined || (reader.kind === ELEMENT_START && reader.element.text === name))
          yield this;
      }
    } finally {
      this.#hasRunOut = false;
      if (reader === this.reader) this.#finish(level);
    }
  }

  /** All text below the current element, ending on its end. On a text node, that text. */
  readText(): string {
    const { reader } = this;
    if (!this.#isOnParent()) return isText(reader.kind) ? this.content : "";
    const level = reader.openCount;
    let text = "";
    let pieces: TextBuilder | undefined;
    while (reader.step() && reader.openCount >= level) {
      if (!isText(reader.kind)) continue;
      if (text === "") text = reader.value;
      else {
        pieces ??= new TextBuilder();
        pieces.add(reader.value);
        if (text.length + pieces.length > LONGEST_STRING) {
          reader.fail(
            reader.error("token-limit", "The text is longer than a string can be", reader.start),
          );
        }
      }
    }
    if (pieces) text += pieces.toString();
    return text.length > FIELD_LENGTH ? reader.handOut(text) : detach(text);
  }

  /** An independent cursor at the same place. The input must be a string, bytes or a saveable lexer. */
  save(): Cursor {
    const reader = this.reader.save();
    if (!reader) {
      const reason =
        "This input can be read only once; to save a cursor, give it a string, bytes or a saveable lexer";
      throw new XmlError("not-saveable", reason, this.position);
    }
    const copy = new Cursor(reader);
    copy.#hasRunOut = this.#hasRunOut;
    return copy;
  }

  /** Releases the source. That also happens by itself at the end of the input and on an error. */
  close(): void {
    this.#hasRunOut = false;
    this.reader.close();
  }

  [DISPOSE](): void {
    this.close();
  }

  #isOnParent(): boolean {
    const { kind } = this.reader;
    // After an error this throws it again, so that a failed reading never looks finished.
    if (kind === END_OF_INPUT) this.reader.step();
    return kind === ELEMENT_START || kind === DOCUMENT;
  }

  /** How many elements are open around the current node. */
  #level(): number {
    const { kind, openCount } = this.reader;
    return kind === ELEMENT_START ? openCount - 1 : openCount;
  }

  /** Goes to the next node that has `level` elements around it, or else to their end. */
  #stepWithin(level: number): boolean {
    const { reader } = this;
    this.#hasRunOut = false;
    reader.skipTo(level);
    if (reader.openCount < level && reader.kind !== END_OF_INPUT) return false;
    return reader.step() && reader.kind !== ELEMENT_END;
  }

  #finish(level: number): void {
    this.reader.skipTo(level - 1);
  }
}

function isText(kind: number): boolean {
  return kind === TEXT || kind === CDATA;
}

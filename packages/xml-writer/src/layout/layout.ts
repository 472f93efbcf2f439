import type { Output } from "../output/output.js";
import type { Draft } from "./draft.js";
import { type Printer, print } from "./printer.js";

/** What may be done to the blanks of an element. */
type Mode = "free" | "preserve" | "mixed";

/** The content of an open element, of the doctype, or of the document. */
interface Level {
  mode: Mode;
  /** Where the content starts in the output. */
  start: number;
}

/**
 * Prints what goes around nodes. Without a draft that is all printed as it comes. With one it is
 * indentation, which takes the place of copied blanks and is kept out of mixed content.
 */
export class Layout {
  readonly #printer: Printer;
  readonly #output: Output;
  readonly #draft: Draft | undefined;
  readonly #outer: Level[] = [];
  #level: Level = { mode: "free", start: 0 };
  /** The mode of the element whose start tag is being written. */
  #nextMode: Mode = "free";
  #hasMarkup = false;
  /** Copied blanks that have not been written, as it is open what they stand next to. */
  #blanks = "";
  /** At the very start, and after blanks that the caller put between top-level nodes. */
  #isSeparated = true;

  constructor(printer: Printer, output: Output, draft: Draft | undefined) {
    this.#printer = printer;
    this.#output = output;
    this.#draft = draft;
  }

  /** Copied blanks that are yet to be written. */
  get blanks(): string {
    return this.#blanks;
  }

  /** Before any node but text. */
  beforeMarkup(): void {
    this.#hasMarkup = true;
    this.#separate(this.#printer.beforeNode);
  }

  /** False if text cannot follow, since indentation around it has gone to the sink. */
  get acceptsText(): boolean {
    return this.#draft?.canWithdraw(this.#level.start) ?? true;
  }

  beforeText(): void {
    if (!this.#draft) this.#separate(this.#printer.beforeNode);
    else if (this.#level.mode !== "mixed") this.#keepAsGiven(this.#draft);
  }

  /** Before blanks that the caller puts between top-level nodes, instead of the printer's. */
  beforeSeparator(): void {
    if (!this.#draft) this.#separate(this.#printer.beforeNode);
    this.#isSeparated = true;
  }

  /** Takes copied blanks, escaped, and holds them if indentation may replace them. */
  holdBlanks(blanks: string): void {
    if (this.#level.mode === "free") this.#blanks += blanks;
    else this.#output.buffer.append(blanks);
  }

  afterNode(): void {
    const { afterNode } = this.#printer;
    if (afterNode !== undefined) this.#insert(afterNode, this.#outer.length);
  }

  /** After `beforeMarkup`, for an element or a doctype. */
  beginParent(isMixed: boolean): void {
    this.#nextMode = isMixed ? "mixed" : this.#level.mode;
  }

  /** Takes note of the `xml:space` of the element that is being begun. XML 1.0 §2.10. */
  setSpace(value: string): void {
    if (this.#nextMode === "mixed") return;
    if (value === "preserve") this.#nextMode = "preserve";
    else if (value === "default") this.#nextMode = "free";
  }

  /** After a start tag, or the `[` of a doctype. */
  enter(): void {
    const depth = this.#outer.length;
    const { afterNode } = this.#printer;
    this.#outer.push(this.#level);
    this.#level = { mode: this.#nextMode, start: this.#output.offset };
    this.#hasMarkup = false;
    if (afterNode !== undefined) this.#insert(afterNode, depth);
    this.#printer.increaseLevel?.();
  }

  /** Before an end tag, or the `]` of a doctype. */
  leave(): void {
    this.#printer.decreaseLevel?.();
    this.#settleLeaf();
    this.#separate(this.#printer.beforeNode, this.#outer.length - 1);
    this.#level = this.#outer.pop() as Level;
    this.#hasMarkup = true;
  }

  /** After the last node. */
  finish(): void {
    this.#settleLeaf();
    this.#separate(this.#printer.afterDocument);
  }

  /** Blanks with no markup beside them are an element's text. */
  #settleLeaf(): void {
    if (this.#draft && !this.#hasMarkup && this.#level.mode !== "mixed") {
      this.#keepAsGiven(this.#draft);
    }
  }

  #keepAsGiven(draft: Draft): void {
    draft.withdraw(this.#level.start);
    this.#level.mode = "mixed";
    this.#output.buffer.append(this.#blanks);
    this.#blanks = "";
  }

  #separate(spacing: Printer["beforeNode"], depth: number = this.#outer.length): void {
    const output = this.#output;
    if (!this.#draft) {
      output.buffer.append(print(this.#printer, spacing, depth));
      return;
    }
    const wasSeparated = this.#isSeparated;
    this.#isSeparated = false;
    if (this.#level.mode !== "free") return;
    const blanks = this.#blanks;
    const indentation = wasSeparated ? "" : print(this.#printer, spacing, depth);
    const { offset } = output;
    if (indentation !== blanks) this.#draft.edit(offset, offset + blanks.length, indentation);
    output.buffer.append(blanks);
    this.#blanks = "";
  }

  #insert(spacing: Printer["afterNode"], depth: number): void {
    const output = this.#output;
    if (!this.#draft) output.buffer.append(print(this.#printer, spacing, depth));
    else if (this.#level.mode === "free") {
      this.#draft.edit(output.offset, output.offset, print(this.#printer, spacing, depth));
    }
  }
}

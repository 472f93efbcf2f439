import type { Output } from "../output/output.js";
import { Packed } from "../output/packed.js";
import type { Draft } from "./draft.js";
import { type Printer, print } from "./printer.js";

/** What may be done to the blanks of an element. */
type Mode = "free" | "preserve" | "mixed";

/** What the last child element with text and the blanks since make of the next one. */
type Run = "none" | "word" | "word-and-space";

/** Indentation is packed down to this depth. */
const PACKED_DEPTH = 64;

/** The content of an open element, of the doctype, or of the document. */
class Level {
  mode: Mode = "free";
  /** The number of the first edit in the content, once that has begun. */
  firstEdit = 0;
  /** Whether there is text anywhere below. */
  hasText = false;
  /** While a child is open, this still describes what came before it. */
  run: Run = "none";
}

/**
 * Prints what goes around nodes. Without a draft that is all printed as it comes. With one it is
 * indentation, which takes the place of copied blanks and is kept out of mixed content.
 */
export class Layout {
  /** Copied blanks that have not been written, as it is open what they stand next to. */
  blanks = "";
  readonly #printer: Printer;
  readonly #output: Output;
  readonly #draft: Draft | undefined;
  #level = new Level();
  /** By depth. Those past `#depth` wait to be used again. */
  readonly #levels = [this.#level];
  #depth = 0;
  /** The mode of the element whose start tag is being written. */
  #nextMode: Mode = "free";
  #hasMarkup = false;
  /** At the very start, and after blanks that the caller put between top-level nodes. */
  #isSeparated = true;
  // By depth: the first indentation that was printed there, and its packed form.
  readonly #indentations: (string | undefined)[] = new Array(PACKED_DEPTH);
  readonly #packed: Packed[] = new Array(PACKED_DEPTH);

  constructor(printer: Printer, output: Output, draft: Draft | undefined) {
    this.#printer = printer;
    this.#output = output;
    this.#draft = draft;
  }

  /** Before any node but text. */
  beforeMarkup(): void {
    this.#hasMarkup = true;
    this.#separate(this.#printer.beforeNode, this.#depth);
  }

  /** False if text cannot follow, since indentation around it has gone to the sink. */
  acceptsText(isInTag: boolean): boolean {
    const draft = this.#draft;
    if (!draft || draft.canWithdraw(0)) return true;
    const depth = this.#phraseDepth(isInTag ? this.#depth : this.#depth - 1);
    const level = depth >= 0 ? this.#levels[depth] : isInTag ? undefined : this.#level;
    return level === undefined || draft.canWithdraw(level.firstEdit);
  }

  beforeText(): void {
    if (!this.#draft) {
      this.#separate(this.#printer.beforeNode, this.#depth);
      return;
    }
    const levels = this.#levels;
    const depth = this.#depth;
    const phraseDepth = this.#phraseDepth(depth - 1);
    for (let at = depth; at >= 0 && !levels[at].hasText; at--) levels[at].hasText = true;
    if (phraseDepth >= 0) this.#keepAsGiven(phraseDepth);
    else if (this.#level.mode !== "mixed") this.#keepAsGiven(depth);
  }

  /** Before blanks that the caller puts between top-level nodes, instead of the printer's. */
  beforeSeparator(): void {
    if (!this.#draft) this.#separate(this.#printer.beforeNode, this.#depth);
    this.#isSeparated = true;
  }

  /** Takes copied blanks, and holds them if indentation may replace them. */
  holdBlanks(blanks: string): void {
    const level = this.#level;
    if (level.mode !== "free") {
      this.#output.buffer.append(blanks);
      return;
    }
    this.blanks += blanks;
    if (level.run !== "none") level.run = hasLineEnd(blanks) ? "none" : "word-and-space";
  }

  /** Writes `indentation` in the place of `blanks`, unless the content is or turns out mixed. */
  respace(blanks: string, indentation: string): void {
    if (this.#level.mode === "free") this.#replace(blanks, indentation, PACKED_DEPTH);
    else this.#output.buffer.append(blanks);
  }

  afterNode(): void {
    const { afterNode } = this.#printer;
    if (afterNode !== undefined) this.#insert(afterNode, this.#depth);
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
    const depth = ++this.#depth;
    if (depth === this.#levels.length) this.#levels.push(new Level());
    const level = this.#levels[depth];
    level.mode = this.#nextMode;
    level.firstEdit = this.#draft?.editCount ?? 0;
    level.hasText = false;
    level.run = "none";
    this.#level = level;
    this.#hasMarkup = false;
    const { afterNode } = this.#printer;
    if (afterNode !== undefined) this.#insert(afterNode, depth - 1);
    this.#printer.increaseLevel?.();
  }

  /** Before an end tag, or the `]` of a doctype. */
  leave(): void {
    this.#printer.decreaseLevel?.();
    this.#settleLeaf();
    this.#separate(this.#printer.beforeNode, this.#depth - 1);
    const { hasText } = this.#level;
    this.#level = this.#levels[--this.#depth];
    if (hasText) this.#level.run = "word";
    this.#hasMarkup = true;
  }

  /** After the last node of a document. Another document may follow. */
  finish(): void {
    this.#settleLeaf();
    this.#separate(this.#printer.afterDocument, 0);
    this.#isSeparated = true;
    this.#level.run = "none";
  }

  /**
   * A blank without a line end between two elements with text is a space between words. Returns the
   * least depth, up to `deepest`, at which text from here on would complete that pattern, or -1.
   */
  #phraseDepth(deepest: number): number {
    const levels = this.#levels;
    let found = -1;
    for (let at = deepest; at >= 0 && (at === this.#depth || !levels[at + 1].hasText); at--) {
      if (levels[at].run === "word-and-space" && levels[at].mode === "free") found = at;
    }
    return found;
  }

  /** Blanks with no markup beside them are an element's text. */
  #settleLeaf(): void {
    if (this.#draft && !this.#hasMarkup && this.#level.mode !== "mixed")
      this.#keepAsGiven(this.#depth);
  }

  /** Makes the content mixed from `depth` down. */
  #keepAsGiven(depth: number): void {
    this.#draft?.withdraw(this.#levels[depth].firstEdit);
    for (let at = depth; at <= this.#depth; at++) this.#levels[at].mode = "mixed";
    if (this.blanks === "") return;
    this.#output.buffer.append(this.blanks);
    this.blanks = "";
  }

  #separate(spacing: Printer["beforeNode"], depth: number): void {
    if (!this.#draft) {
      this.#output.buffer.append(print(this.#printer, spacing, depth));
      return;
    }
    const wasSeparated = this.#isSeparated;
    this.#isSeparated = false;
    if (this.#level.mode !== "free") return;
    this.#replace(this.blanks, wasSeparated ? "" : print(this.#printer, spacing, depth), depth);
    this.blanks = "";
  }

  #insert(spacing: Printer["afterNode"], depth: number): void {
    if (!this.#draft) this.#output.buffer.append(print(this.#printer, spacing, depth));
    else if (this.#level.mode === "free")
      this.#replace("", print(this.#printer, spacing, depth), depth);
  }

  #replace(blanks: string, indentation: string, depth: number): void {
    const output = this.#output;
    const start = output.offset;
    if (depth < PACKED_DEPTH && this.#indentations[depth] === undefined) {
      this.#indentations[depth] = indentation;
      this.#packed[depth] = new Packed(indentation);
    }
    if (depth < PACKED_DEPTH && this.#indentations[depth] === indentation) {
      output.buffer.appendPacked(this.#packed[depth]);
    } else output.buffer.append(indentation);
    if (indentation !== blanks) this.#draft?.edit(start, output.offset, blanks);
  }
}

function hasLineEnd(blanks: string): boolean {
  return blanks.charCodeAt(0) === 0x0a || /[^ \t]/.test(blanks);
}

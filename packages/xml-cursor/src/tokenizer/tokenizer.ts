import { EXCLAMATION_MARK, LESS_THAN, QUESTION_MARK, SLASH } from "../ascii.js";
import { tokenizeDoctype } from "../dtd/doctype.js";
import { type Kernel, kernelFor } from "../kernel/kernel.js";
import { END_OF_INPUT } from "../tape/layout.js";
import { currentNameTable } from "../tape/names.js";
import { Tape } from "../tape/tape.js";
import { runAhead, takeLongText } from "./bulk.js";
import { buildText, readLiteralText, tokenizeText } from "./char-data.js";
import { leaveEntity } from "./entities.js";
import { tokenizeCdata, tokenizeComment, tokenizeInstruction } from "./markup.js";
import { NEEDS_MORE, Source } from "./source.js";
import { tokenizeEndTag, tokenizeStartTag } from "./tags.js";
import { openFirstDocument, openFollowingDocument, reportStrayText } from "./top-level.js";

/** It pays to move the window past this many units, rather than decode them with the rest. */
const WORTH_NARROWING = 4096;

function textEnd(text: string, from: number): number {
  const markup = text.indexOf("<", from);
  return markup < 0 ? text.length : markup;
}

/**
 * Fills the tape: in bulk while the content is ordinary, and otherwise one token at a time.
 * It checks all that one token shows. How tokens nest is for the reader to check.
 */
export class Tokenizer {
  readonly source: Source;
  /** Units of the document that the kernel has taken. */
  kernelUnits = 0;
  readonly tape: Tape;
  readonly #kernel: Kernel | undefined;
  #hasBegun = false;
  /** Whether the reading in bulk has stopped at the next token. */
  #isHandedOver = false;
  #needsMore = true;
  /** Where the document's last text ended. Markup from entities may cut it into many nodes. */
  #textEnd = 0;

  constructor(source: Source, tape: Tape = Tape.blank(source.window)) {
    this.source = source;
    this.tape = tape;
    this.#kernel = kernelFor(source.options);
  }

  /** An independent tokenizer at the same place, unless the input can be read only once. */
  save(): Tokenizer | undefined {
    const input = this.source.input.save();
    if (!input) return undefined;
    const copy = new Tokenizer(new Source(input, this.source.options), this.tape.copy());
    copy.source.copyFrom(this.source);
    copy.kernelUnits = this.kernelUnits;
    copy.#hasBegun = this.#hasBegun;
    copy.#needsMore = this.#needsMore;
    return copy;
  }

  /**
   * Moves on by a token or more, which may add no record. The reader must have taken all earlier
   * records. Returns false if the input for the next token has not arrived.
   */
  fill(isTopLevel: boolean, hasSeenElement: boolean): boolean {
    const { source } = this;
    if (this.#needsMore && !this.#extendWindow()) return false;
    const isOutsideRoot = isTopLevel && !source.options.fragment;
    if (!source.frame && this.#hasBegun) {
      const keepsBlanks = isOutsideRoot && source.options.outerBlanks;
      if (isOutsideRoot && !keepsBlanks) {
        this.#decodeWindow();
        source.skipBlanks();
      }
      source.tokenStart = source.at;
      if (source.at === source.window.length && !source.isComplete) {
        this.#needsMore = true;
        return true;
      }
      if (!keepsBlanks && this.#runInBulk(isOutsideRoot)) return true;
    }
    this.#runTokenizer(isTopLevel, hasSeenElement);
    return true;
  }

  #extendWindow(): boolean {
    const { source } = this;
    const outcome = source.input.extend(source.at, source.limits.tokenLength);
    this.#takeWindow();
    if (outcome === "waiting") return false;
    if (outcome === "overlong") throw source.tokenTooLong();
    this.#needsMore = false;
    return true;
  }

  #takeWindow(): void {
    const { source } = this;
    const { window, ended } = source.input;
    if (source.window !== window) source.at = 0;
    this.#textEnd = 0;
    source.tokenStart = source.at;
    source.window = window;
    source.text = window.decoded ?? "";
    source.isComplete = ended;
  }

  #narrow(): void {
    this.source.input.narrow(this.source.at);
    this.#takeWindow();
  }

  /** The kernel reads bytes, so `source.text` is filled only when the tokenizer is to read it. */
  #decodeWindow(): void {
    const { source } = this;
    if (source.frame) return;
    if (source.window.decoded === undefined && source.at > WORTH_NARROWING) this.#narrow();
    source.text = source.window.text;
    if (source.versionStop !== 0) source.window.useXml11Lines();
  }

  #runInBulk(isOutsideRoot: boolean): boolean {
    const { source } = this;
    const kernel = this.#kernel;
    // The tokenizer must finish a token in which it has reported faults.
    if (this.#isHandedOver || source.faults.reported > 0 || source.at === source.window.length)
      return false;
    if (source.at > 0 && source.window.isLong) this.#narrow();
    return kernel ? this.#runKernel(kernel, isOutsideRoot) : !isOutsideRoot && this.#runAhead();
  }

  #runKernel(kernel: Kernel, isOutsideRoot: boolean): boolean {
    const { source } = this;
    const from = source.at;
    if (isOutsideRoot && source.peek() !== LESS_THAN) return false;
    source.at = kernel.scan(source, this.tape, isOutsideRoot);
    this.kernelUnits += source.at - from;
    this.#needsMore = kernel.ranOut && !source.isComplete;
    this.#isHandedOver = kernel.handsOver && !this.#needsMore;
    return source.at > from || this.#needsMore;
  }

  #runAhead(): boolean {
    const { source, tape } = this;
    const from = source.at;
    this.#prepareTape();
    if (source.window.isLong && takeLongText(source, tape)) return true;
    this.#decodeWindow();
    this.#isHandedOver = !runAhead(source, tape, () => this.#tokenize(false, true));
    return source.at > from;
  }

  #prepareTape(): void {
    const { source } = this;
    source.names = currentNameTable();
    this.tape.writeIn(source.window, source.frame, source.names.names);
  }

  #runTokenizer(isTopLevel: boolean, hasSeenElement: boolean): void {
    const { source, tape } = this;
    this.#decodeWindow();
    this.#prepareTape();
    const { at, expanded } = source;
    const tapeLength = tape.length;
    let isWhole = true;
    this.#isHandedOver = false;
    try {
      if (!this.#hasBegun) {
        openFirstDocument(source, tape);
        this.#hasBegun = true;
      } else if (!isTopLevel || !openFollowingDocument(source, tape)) {
        isWhole = this.#tokenize(isTopLevel && !source.options.fragment, hasSeenElement);
      }
    } catch (signal) {
      if (signal !== NEEDS_MORE) throw signal;
      isWhole = false;
    }

    source.faults.met = 0;
    if (isWhole) {
      source.checkTokenLength(source.at);
      source.faults.reported = 0;
    } else {
      source.checkTokenLength(source.text.length);
      source.at = at;
      source.expanded = expanded;
      tape.length = tapeLength;
      this.#needsMore = true;
    }
  }

  /** Returns false for text that may go on past the window: that is too common to throw for. */
  #tokenize(isOutsideRoot: boolean, hasSeenElement: boolean): boolean {
    const { source } = this;
    const { text, at, frame } = source;
    if (at === text.length) {
      if (frame) leaveEntity(source, "An element");
      else this.tape.add(END_OF_INPUT, at, at, 0);
      return true;
    }
    if (text.charCodeAt(at) === LESS_THAN) {
      if (!this.#tokenizeMarkup(hasSeenElement)) this.#keepAsText(at);
      return true;
    }
    if (frame) {
      buildText(source, this.tape, "", at);
      return true;
    }
    if (isOutsideRoot && source.skipBlanks()) {
      // Only with `outerBlanks` are there any left here.
      const end = source.at;
      if (end === text.length && !source.isComplete) return false;
      source.at = at;
      tokenizeText(source, this.tape, end);
      return true;
    }
    if (isOutsideRoot && !reportStrayText(source, hasSeenElement)) return true;

    if (this.#textEnd <= at) this.#textEnd = textEnd(text, at);
    if (this.#textEnd === text.length && !source.isComplete) return false;
    const end = this.#textEnd;
    source.checkTokenLength(end);
    tokenizeText(source, this.tape, end);
    return true;
  }

  #tokenizeMarkup(hasSeenElement: boolean): boolean {
    const { source, tape } = this;
    const second = source.peekAt(source.at + 1);
    if (second === SLASH) return tokenizeEndTag(source, tape);
    if (second === QUESTION_MARK) return tokenizeInstruction(source, tape);
    if (second !== EXCLAMATION_MARK) return tokenizeStartTag(source, tape);

    if (source.lookingAt("<!--")) tokenizeComment(source, tape);
    else if (source.lookingAt("<![CDATA[")) tokenizeCdata(source, tape);
    else if (!source.lookingAt("<!DOCTYPE")) {
      source.at += "<!".length;
      source.report(source.unexpected("malformed-tag", '"--", "[CDATA[" or "DOCTYPE" after "<!"'));
      return false;
    } else if (hasSeenElement || source.dtd || source.frame) {
      source.fault(
        "misplaced-doctype",
        "There can be only one doctype, and only before the root element",
      );
      source.at += "<!".length;
      return false;
    } else tokenizeDoctype(source, tape);
    return true;
  }

  /** Recovers from broken markup at `start`. What was read of it is not read as markup again. */
  #keepAsText(start: number): void {
    const { source } = this;
    const end = source.at;
    source.find("<", end);
    source.at = start;
    buildText(source, this.tape, readLiteralText(source, end), start);
  }
}

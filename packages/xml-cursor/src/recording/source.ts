import type { Position } from "@scan/core";
import type { TextWindow } from "../input/text-window.js";
import type { NodeView } from "../node-view.js";
import { START, TEXT } from "../tape/layout.js";
import { lastUpTo } from "./values.js";

// Each record has four offsets. The inner two are those of an element's content, an attribute's
// value, what the document itself spells of a text, or all that follows the XML declaration.
const RANGE_WORDS = 4;
const END = 1;
const INNER_START = 2;
const INNER_END = 3;
/** In place of the inner offsets of what the document does not spell out itself. */
const UNWRITTEN = -1;

/** All of an input. */
export interface SourceText {
  /** Offsets count from its start. It begins with a byte order mark only if a string did. */
  readonly text: string;
  /** By the offset just past an entity reference: how long its text or value is up to there. */
  readonly valueLengths: ReadonlyMap<number, number>;
}

/** Where the nodes of a `Recording` stand in the input, as offsets in UTF-16 units. */
export class RecordedSource {
  /** Set if the recorder was asked to keep it. */
  readonly whole: SourceText | undefined;
  readonly #ranges: Int32Array;
  readonly #windows: readonly TextWindow[];

  /** @internal */
  constructor(ranges: Int32Array, windows: readonly TextWindow[], whole: SourceText | undefined) {
    this.whole = whole;
    this.#ranges = ranges;
    this.#windows = windows;
  }

  start(record: number): number {
    return this.#ranges[record * RANGE_WORDS];
  }

  /** Past an element's end tag, or an attribute's closing quote. */
  end(record: number): number {
    return this.#ranges[record * RANGE_WORDS + END];
  }

  /** Past a start tag, an attribute's opening quote, or the document's XML declaration. */
  innerStart(record: number): number {
    return this.#ranges[record * RANGE_WORDS + INNER_START];
  }

  /** Where an end tag or a closing quote stands. For `<a/>` it is the element's end. */
  innerEnd(record: number): number {
    return this.#ranges[record * RANGE_WORDS + INNER_END];
  }

  /** False for markup from an entity, which is at its reference, and for a default from the DTD. */
  isWritten(record: number): boolean {
    return this.innerStart(record) !== UNWRITTEN;
  }

  positionAt(offset: number): Position {
    const window = this.#windows[lastUpTo(this.#windows, offset, ({ start }) => start.offset)];
    return window.locate(offset - window.start.offset);
  }
}

/** Notes the ranges of the records that a `Recorder` adds. */
export class SourceRecorder {
  readonly #view: NodeView;
  readonly #windows: TextWindow[];
  readonly #keepsText: boolean;
  /** The end of the last reference to an entity with markup. */
  #referenceEnd = 0;
  /** The last record if it is a text, or else -1. */
  #lastText = -1;
  #ranges = new Int32Array(64 * RANGE_WORDS);

  constructor(view: NodeView, keepsText: boolean) {
    const declarationEnd = view.endOffset;
    const { window } = view.reader.tape.segment;
    this.#view = view;
    this.#keepsText = keepsText;
    window.retain();
    this.#windows = [window];
    this.#set(0, window.start.offset, 0, declarationEnd, 0);
    if (keepsText) {
      const { source } = view.reader.tokenizer;
      source.valueLengths = new Map();
      source.input.passedWindows = [];
    }
  }

  /** The view is on a node that got the records from `record` up to `count`. */
  note(record: number, count: number): void {
    const view = this.#view;
    const start = this.#start();
    const end = view.endOffset;
    if (record === count) this.#ranges[(record - 1) * RANGE_WORDS + END] = end;
    else if (view.reader.kind === TEXT) this.#noteText(record, start, end);
    else if (view.inEntity) {
      this.#noteReference(start, end);
      for (let at = record; at < count; at++) this.#set(at, start, end, UNWRITTEN, UNWRITTEN);
    } else {
      this.#set(record, start, end, end, end);
      for (let at = record + 1; at < count; at++) {
        const range = view.attributeRange(at - record - 1);
        if (range === undefined) this.#set(at, start, start, UNWRITTEN, UNWRITTEN);
        else {
          // Recovery lets a value without quotes pass.
          const attributeEnd = range.valueEnd + (this.#isQuoteAt(range.valueStart - 1) ? 1 : 0);
          this.#set(at, range.nameStart, attributeEnd, range.valueStart, range.valueEnd);
        }
      }
    }
  }

  /** The view is on the end of `element`. */
  noteEnd(element: number): void {
    const at = element * RANGE_WORDS;
    const ranges = this.#ranges;
    const start = this.#start();
    const end = this.#view.endOffset;
    ranges[at + END] = end;
    if (ranges[at + INNER_START] === UNWRITTEN) this.#noteReference(start, end);
    else ranges[at + INNER_END] = Math.max(start, ranges[at + INNER_START]);
  }

  finish(count: number): RecordedSource {
    const { input, valueLengths } = this.#view.reader.tokenizer.source;
    this.#see(this.#view.reader.tape.segment.window);
    const passed = this.#keepsText ? input.passedWindows : undefined;
    const windows = passed ? [...passed, input.window] : this.#windows;
    const last = windows[windows.length - 1];
    const ranges = this.#ranges.slice(0, count * RANGE_WORDS);
    ranges[END] = ranges[INNER_END] = last.start.offset + last.length;
    const whole = passed && valueLengths && { text: joinWindows(windows), valueLengths };
    return new RecordedSource(ranges, windows, whole);
  }

  /** A text may begin or end in an entity with markup. Its inner range leaves those parts out. */
  #noteText(record: number, start: number, end: number): void {
    this.#set(record, start, end, Math.max(start, this.#referenceEnd), end);
    this.#lastText = record;
  }

  /** The view is on markup from the entity that is referred to from `start` to `end`. */
  #noteReference(start: number, end: number): void {
    const at = this.#lastText * RANGE_WORDS;
    const ranges = this.#ranges;
    if (at >= 0 && ranges[at + END] > start) {
      const isInside = end === this.#referenceEnd;
      ranges[at + INNER_END] = isInside ? UNWRITTEN : start;
      if (isInside) ranges[at + INNER_START] = UNWRITTEN;
    }
    this.#lastText = -1;
    this.#referenceEnd = end;
  }

  #start(): number {
    const { tape, at } = this.#view.reader;
    const { window, frame } = tape.segment;
    this.#see(window);
    return window.start.offset + (frame ? frame.documentStart : tape.words[at + START]);
  }

  #see(window: TextWindow): void {
    const windows = this.#windows;
    if (window === windows[windows.length - 1]) return;
    window.retain();
    windows.push(window);
  }

  #isQuoteAt(offset: number): boolean {
    const { window } = this.#view.reader.tape.segment;
    const index = offset - window.start.offset;
    const char = window.slice(index, index + 1);
    return char === '"' || char === "'";
  }

  #set(record: number, start: number, end: number, innerStart: number, innerEnd: number): void {
    const at = record * RANGE_WORDS;
    if (at === this.#ranges.length) {
      const ranges = new Int32Array(4 * at);
      ranges.set(this.#ranges);
      this.#ranges = ranges;
    }
    const ranges = this.#ranges;
    ranges[at] = start;
    ranges[at + END] = end;
    ranges[at + INNER_START] = innerStart;
    ranges[at + INNER_END] = innerEnd;
  }
}

/** Windows overlap, as each starts with the token that the one before could not finish. */
function joinWindows(windows: readonly TextWindow[]): string {
  const parts = windows.map((window, index) => {
    const next = windows[index + 1];
    return window.text.slice(0, next && next.start.offset - window.start.offset);
  });
  return (windows[0].start.offset > 0 ? "\uFEFF" : "") + parts.join("");
}

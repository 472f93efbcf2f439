import type { TextWindow } from "../input/text-window.js";
import type { NodeView } from "../node-view.js";
import * as Tape from "../tape/layout.js";
import { RecordBuffer } from "./record-buffer.js";
import { END, INNER_END, INNER_START, RANGE_WORDS, RecordedSource, UNWRITTEN } from "./source.js";

/** Notes where the records that a `Recorder` adds stand in the input. */
export class SourceRecorder {
  readonly #view: NodeView;
  readonly #keepsText: boolean;
  readonly #mayHaveFaults: boolean;
  readonly #ranges = new RecordBuffer(RANGE_WORDS);
  /** Those that hold a node. */
  readonly #windows: TextWindow[] = [];
  /** The records of the open elements. */
  readonly #open: number[] = [];
  /** The end of the last reference to an entity with markup. */
  #referenceEnd = 0;
  /** The last text since that reference, or -1. */
  #lastText = -1;

  constructor(view: NodeView, keepsText: boolean, mayHaveFaults: boolean) {
    const declarationEnd = view.endOffset;
    const { window } = view.reader.tape.segment;
    this.#view = view;
    this.#keepsText = keepsText;
    this.#mayHaveFaults = mayHaveFaults;
    this.#see(window);
    this.#add(window.start.offset, 0, declarationEnd, 0);
    if (keepsText) {
      const { source } = view.reader.tokenizer;
      source.valueLengths = new Map();
      source.input.passedWindows = [];
    }
  }

  /** Gets ready for `count` records in `window`. */
  prepare(window: TextWindow, count: number, progress: number): void {
    this.#see(window);
    this.#ranges.progress = progress;
    this.#ranges.reserve(count);
  }

  /** The view is on a node that got `count` records. With none, it has extended a text. */
  note(count: number): void {
    const view = this.#view;
    const { kind } = view.reader;
    const start = this.#start();
    const end = view.endOffset;
    if (kind === Tape.ELEMENT_START) this.#open.push(this.#ranges.count);
    if (count === 0) this.#ranges.words[this.#lastText * RANGE_WORDS + END] = end;
    else if (kind === Tape.TEXT) this.#addText(start, end);
    else if (view.inEntity) {
      this.#noteReference(start, end);
      for (let index = 0; index < count; index++) this.#add(start, end, UNWRITTEN, UNWRITTEN);
    } else {
      this.#add(start, end, end, end);
      for (let index = 0; index < count - 1; index++) this.#addAttribute(index, start);
    }
  }

  /** The view is on the end of an element. */
  noteEnd(): void {
    const view = this.#view;
    const start = this.#start();
    this.#see(view.reader.tape.segment.window);
    if (view.inEntity) this.#noteReference(start, view.endOffset);
    this.#close(start, view.endOffset);
  }

  /** Stands in for `note` and `noteEnd` on what `copyQuickRecords` has taken. */
  noteQuickRecords(from: number): void {
    const { words, next: to, segment } = this.#view.reader.tape;
    const { window } = segment;
    const { offset } = window.start;
    for (let at = from; at < to; at += Tape.RECORD_WORDS) {
      const kind = words[at] & Tape.KIND_MASK;
      const start = offset + words[at + Tape.START];
      const end = offset + words[at + Tape.END];
      if (kind === Tape.TEXT) this.#addText(start, end);
      else if (kind === Tape.ELEMENT_END) this.#close(start, end);
      else {
        this.#open.push(this.#ranges.count);
        this.#add(start, end, end, end);
        for (let count = words[at + Tape.EXTRA]; count > 0; count--) {
          at += Tape.RECORD_WORDS;
          const value = words[at + Tape.START];
          const quote =
            words[at] & Tape.STORED ? closingQuote(window, value) : words[at + Tape.END];
          this.#add(
            offset + words[at + Tape.EXTRA],
            offset + quote + 1,
            offset + value,
            offset + quote,
          );
        }
      }
    }
  }

  finish(): RecordedSource {
    const { tape, tokenizer } = this.#view.reader;
    const { input, valueLengths = new Map() } = tokenizer.source;
    this.#see(this.#keepsText ? input.window : tape.segment.window);
    const windows = this.#keepsText
      ? [...(input.passedWindows ?? []), input.window]
      : this.#windows;
    const last = windows[windows.length - 1];
    const ranges = this.#ranges.finish();
    ranges[END] = ranges[INNER_END] = last.start.offset + last.length;
    return new RecordedSource(ranges, windows, valueLengths);
  }

  #addAttribute(index: number, tagStart: number): void {
    const range = this.#view.attributeRange(index);
    if (range === undefined) this.#add(tagStart, tagStart, UNWRITTEN, UNWRITTEN);
    else {
      const { nameStart, valueStart, valueEnd } = range;
      const isQuoted = !this.#mayHaveFaults || this.#isQuoteAt(valueStart - 1);
      this.#add(nameStart, isQuoted ? valueEnd + 1 : valueEnd, valueStart, valueEnd);
    }
  }

  /** A text may begin or end in an entity with markup. Its inner range leaves those parts out. */
  #addText(start: number, end: number): void {
    this.#lastText = this.#ranges.count;
    this.#add(start, end, Math.max(start, this.#referenceEnd), end);
  }

  /** The view is on markup from the entity that is referred to from `start` to `end`. */
  #noteReference(start: number, end: number): void {
    const at = this.#lastText * RANGE_WORDS;
    const { words } = this.#ranges;
    if (at >= 0 && words[at + END] > start) {
      const isInside = end === this.#referenceEnd;
      words[at + INNER_END] = isInside ? UNWRITTEN : start;
      if (isInside) words[at + INNER_START] = UNWRITTEN;
    }
    this.#lastText = -1;
    this.#referenceEnd = end;
  }

  /** Ends the open element with the tag from `start` to `end`. For `<a/>` that is its start tag. */
  #close(start: number, end: number): void {
    const at = (this.#open.pop() as number) * RANGE_WORDS;
    const { words } = this.#ranges;
    const innerStart = words[at + INNER_START];
    words[at + END] = end;
    if (innerStart !== UNWRITTEN) words[at + INNER_END] = Math.max(start, innerStart);
  }

  #add(start: number, end: number, innerStart: number, innerEnd: number): void {
    const { words } = this.#ranges;
    const at = this.#ranges.count++ * RANGE_WORDS;
    words[at] = start;
    words[at + END] = end;
    words[at + INNER_START] = innerStart;
    words[at + INNER_END] = innerEnd;
  }

  #start(): number {
    const { tape, at } = this.#view.reader;
    const { window, frame } = tape.segment;
    return window.start.offset + (frame ? frame.documentStart : tape.words[at + Tape.START]);
  }

  #see(window: TextWindow): void {
    if (window === this.#windows.at(-1)) return;
    window.retain();
    this.#windows.push(window);
  }

  #isQuoteAt(offset: number): boolean {
    const { window } = this.#view.reader.tape.segment;
    const char = window.text[offset - window.start.offset];
    return char === '"' || char === "'";
  }
}

function closingQuote({ text }: TextWindow, valueStart: number): number {
  return text.indexOf(text[valueStart - 1], valueStart);
}

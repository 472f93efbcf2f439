import type { TextWindow } from "../input/text-window.js";
import * as Tape from "../tape/layout.js";
import {
  BODY,
  DOCTYPE,
  DOCUMENT,
  ESCAPED,
  INSTRUCTION,
  LENGTH_BITS,
  LONG,
  MAX_LENGTH,
  MAX_START,
  RECORD_WORDS,
  STORED,
  TEXT,
  TYPE_MASK,
} from "./layout.js";
import { RecordBuffer } from "./record-buffer.js";
import type { RecordedValues } from "./values.js";

/** The records of a recording, while they are written. Each one needs room from `reserve` first. */
export class Records extends RecordBuffer {
  readonly values: RecordedValues;
  /** The innermost open element. Until it ends, its BODY holds the next one out. */
  parent = 0;
  /** Whether a value has come from anywhere but the input. Instructions do not count. */
  hasBuiltValues = false;
  #window: TextWindow | undefined = undefined;
  /** What ranges in that window count from. */
  #base = 0;

  constructor(values: RecordedValues) {
    super(RECORD_WORDS);
    this.values = values;
    this.add(DOCUMENT, 0);
  }

  /** Says that the next records are in `window`, from `start` on. Returns whether that is news. */
  moveTo(window: TextWindow, start: number): boolean {
    if (window === this.#window && start - this.#base <= MAX_START / 2) return false;
    window.retain();
    this.#window = window;
    this.#base = start;
    this.values.segments.push({ window, base: start, firstRecord: this.count });
    return true;
  }

  add(head: number, body: number): void {
    const at = this.count++ * RECORD_WORDS;
    this.words[at] = head;
    this.words[at + BODY] = body;
  }

  open(head: number): void {
    this.add(head, this.parent);
    this.parent = this.count - 1;
  }

  close(): void {
    const at = this.parent * RECORD_WORDS + BODY;
    this.parent = this.words[at];
    this.words[at] = this.count;
  }

  addRange(head: number, tapeFlags: number, start: number, end: number): void {
    const flagged = tapeFlags & Tape.ESCAPED ? head | ESCAPED : head;
    const offset = start - this.#base;
    if (offset <= MAX_START && end - start <= MAX_LENGTH) {
      this.add(flagged, (offset << LENGTH_BITS) | (end - start));
    } else this.add(flagged | LONG, this.values.longRanges.push(start, end) - 2);
  }

  addStored(head: number, value: string): void {
    const type = head & TYPE_MASK;
    this.hasBuiltValues ||= type !== INSTRUCTION && type !== DOCTYPE;
    this.add(head | STORED, this.values.strings.push(value) - 1);
  }

  /** Adds to the last record, which is a text. */
  extendText(more: string): void {
    const { words, values } = this;
    const record = this.count - 1;
    const at = record * RECORD_WORDS;
    if ((words[at] & STORED) === 0) {
      words[at + BODY] = values.strings.push(values.get(record, words[at], words[at + BODY])) - 1;
      words[at] = STORED | TEXT;
    }
    values.strings[words[at + BODY]] += more;
  }

  /** Ends the document, and adds a blank record after it. */
  override finish(): Int32Array {
    this.words[BODY] = this.values.recordCount = this.count;
    this.reserve(1);
    this.add(0, 0);
    return super.finish();
  }
}

import { BODY, RECORD_WORDS } from "./layout.js";

const FIRST_WORDS = 16 * 1024;
/** A guess from the start of a document can be far off, so it is followed only this far. */
const MAX_GROWTH = 32;

/** Allocating a buffer takes longer than recording a small document, so the first is handed on. */
let spare: Int32Array | undefined;

/** Records that are being added to. See layout.ts. */
export class RecordBuffer {
  words: Int32Array = spare ?? new Int32Array(FIRST_WORDS);
  count = 0;
  /** How much of the input the records so far stand for, from 0 to 1. It is 0 if unknown. */
  progress = 0;

  constructor() {
    spare = undefined;
  }

  add(head: number, body: number): void {
    const at = this.count++ * RECORD_WORDS;
    if (at === this.words.length) this.#grow();
    this.words[at] = head;
    this.words[at + BODY] = body;
  }

  /** Returns the records with little room to spare, and a blank one after them. */
  finish(): Int32Array {
    this.add(0, 0);
    const { words } = this;
    const length = this.count * RECORD_WORDS;
    if (words.length === FIRST_WORDS) spare = words;
    else if (length > 0.8 * words.length) return words;
    return words.slice(0, length);
  }

  /** Fresh pages cost more than filling them, so this tries to get to the final size at once. */
  #grow(): void {
    const { words, progress } = this;
    const guess = progress > 0 ? 1.1 / progress : 2;
    const records = Math.ceil(this.count * Math.max(1.25, Math.min(guess, MAX_GROWTH)));
    this.words = new Int32Array(records * RECORD_WORDS);
    this.words.set(words);
    if (words.length === FIRST_WORDS) spare = words;
  }
}

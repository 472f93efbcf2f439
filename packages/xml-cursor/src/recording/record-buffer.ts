const FIRST_WORDS = 16 * 1024;
const MAX_SPARES = 2;
/** A guess from the start of a document can be far off, so it is followed only this far. */
const MAX_GROWTH = 64;

/** Allocating a buffer takes longer than recording a small document, so the first is handed on. */
const spares: Int32Array[] = [];

/** Records of a fixed number of words, which are being added to. */
export class RecordBuffer {
  words: Int32Array = spares.pop() ?? new Int32Array(FIRST_WORDS);
  count = 0;
  /** How much of the input the records so far stand for, from 0 to 1. It is 0 if unknown. */
  progress = 0;
  readonly #recordWords: number;

  constructor(recordWords: number) {
    this.#recordWords = recordWords;
  }

  /** Makes room for `count` more records. */
  reserve(count: number): void {
    if ((this.count + count) * this.#recordWords > this.words.length) this.#grow(count);
  }

  /** Returns the records with little room to spare. */
  finish(): Int32Array {
    const { words } = this;
    const length = this.count * this.#recordWords;
    if (words.length !== FIRST_WORDS && length > 0.7 * words.length) return words;
    this.#handOn();
    return words.slice(0, length);
  }

  /** Fresh pages cost more than filling them, so this tries to get to the final size at once. */
  #grow(more: number): void {
    const { words, progress, count } = this;
    const guess = progress > 0 ? 1.1 / progress : 2;
    const records = Math.ceil(count * Math.max(1.25, Math.min(guess, MAX_GROWTH))) + more;
    this.#handOn();
    this.words = new Int32Array(records * this.#recordWords);
    this.words.set(words.subarray(0, count * this.#recordWords));
  }

  #handOn(): void {
    if (this.words.length === FIRST_WORDS && spares.length < MAX_SPARES) spares.push(this.words);
  }
}

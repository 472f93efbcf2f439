import { unitsToString } from "./decoding/decoder.js";

/** Fits in the JavaScript heap, which makes it cheap to allocate. */
const FIRST_CAPACITY = 32;
/** Below this length, adding chars to a string is quicker than a bulk conversion. */
const SHORT_LENGTH = 12;

/** Gathers text at two bytes a unit, where adding chars to a string costs some thirty each. */
export class UnitBuffer {
  length = 0;
  #units = new Uint16Array(FIRST_CAPACITY);

  append(text: string): void {
    if (this.length + text.length > this.#units.length) {
      const larger = new Uint16Array(2 * (this.length + text.length));
      larger.set(this.#units);
      this.#units = larger;
    }
    for (let index = 0; index < text.length; index++) {
      this.#units[this.length++] = text.charCodeAt(index);
    }
  }

  /** Empties the buffer. Unless `reuse` is true, it also lets go of its memory. */
  clear(reuse: boolean): void {
    this.length = 0;
    if (!reuse) this.#units = new Uint16Array(FIRST_CAPACITY);
  }

  toString(): string {
    if (this.length > SHORT_LENGTH) return unitsToString(this.#units.subarray(0, this.length));
    let text = "";
    for (let index = 0; index < this.length; index++) {
      text += String.fromCharCode(this.#units[index]);
    }
    return text;
  }
}

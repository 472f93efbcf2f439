import { BAD_UNIT, copyTail, type Decoder, joinBytes, NO_BYTES, unitsToString } from "./decoder.js";

/** Decodes UTF-16 in one byte order. */
export class Utf16Decoder implements Decoder {
  /** Where in a unit its high byte is. */
  readonly #high: number;
  #carried = NO_BYTES;

  constructor(bigEndian: boolean) {
    this.#high = bigEndian ? 0 : 1;
  }

  decode(run: Uint8Array, last: boolean): string {
    const bytes = joinBytes(this.#carried, run);
    const high = this.#high;
    let count = bytes.length >> 1;
    const endsInsidePair = count > 0 && (bytes[2 * count - 2 + high] & 0xfc) === 0xd8;
    if (endsInsidePair && !last) count--;
    this.#carried = copyTail(bytes, last ? bytes.length : 2 * count);

    const units = new Uint16Array(count);
    let hasSurrogates = false;
    for (let index = 0; index < count; index++) {
      const unit = (bytes[2 * index + high] << 8) | bytes[2 * index + 1 - high];
      if (unit >> 11 === 0x1b) hasSurrogates = true;
      units[index] = unit;
    }
    const raw = unitsToString(units);
    const text = hasSurrogates ? raw.replace(/[\uD800-\uDFFF]/gu, BAD_UNIT) : raw;
    return last && bytes.length % 2 === 1 ? text + BAD_UNIT : text;
  }
}

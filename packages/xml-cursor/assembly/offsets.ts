// The kernel works with the addresses of bytes, and the host with offsets in UTF-16 units.
import { LOADED, TAPE } from "../src/kernel/memory";
import { ELEMENT_START, END, EXTRA, KIND_MASK, RECORD_WORDS, START } from "../src/tape/layout";
import { entryOf, loadedEnd, SURPLUS_BEFORE, SURPLUS_BITS } from "./load";
import { byteAt } from "./search";

/** How many units of the loaded text come before an address. */
export function offsetOf(at: i32): i32 {
  const entry = inline.always(entryOf(at));
  const inBlock = popcnt(load<i32>(entry, SURPLUS_BITS) & ~(-1 << at));
  return at - LOADED - load<i32>(entry, SURPLUS_BEFORE) - inBlock;
}

/** The address of the first char that starts at `offset` or later, or the end of the text. */
export function addressOf(offset: i32): i32 {
  let at = LOADED;
  // No unit is shorter than a byte, so each step falls short, by less and less.
  for (let missing = offset; missing > 0; missing = offset - inline.always(offsetOf(at))) {
    at += missing;
    if (at >= loadedEnd) return loadedEnd;
  }
  while ((byteAt(at) & 0xc0) === 0x80) at++;
  return at;
}

function convert(word: i32, base: i32): void {
  store<i32>(word, base + inline.always(offsetOf(load<i32>(word, TAPE) - base + LOADED)), TAPE);
}

/** The scan counts bytes from `base` on the tape. This makes that a count of units. */
export function convertTape(size: i32, base: i32): void {
  let attributesLeft = 0;
  for (let record = 0; record < size; record += 4 * RECORD_WORDS) {
    inline.always(convert(record + 4 * START, base));
    inline.always(convert(record + 4 * END, base));
    if (attributesLeft > 0) {
      attributesLeft--;
      inline.always(convert(record + 4 * EXTRA, base));
    } else if ((load<i32>(record, TAPE) & KIND_MASK) === ELEMENT_START) {
      attributesLeft = load<i32>(record, TAPE + 4 * EXTRA);
    }
  }
}

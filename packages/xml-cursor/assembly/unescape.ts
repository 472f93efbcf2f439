// Builds the value of a text or attribute that is known to be well-formed.
import { AMPERSAND, CARRIAGE_RETURN, LINE_FEED, SPACE } from "../src/ascii";
import { SCRATCH, SCRATCH_UNITS, STOPPED_AT, UNITS } from "../src/kernel/memory";
import { NON_ASCII } from "./load";
import { builtInReferenceEnd, referencedPoint } from "./references";
import { byteAt, members } from "./search";

/** Writes a code point at unit `index` of SCRATCH, and returns the index past it. */
export function writePoint(index: i32, point: i32): i32 {
  if (point <= 0xffff) {
    store<u16>(2 * index, point, SCRATCH);
    return index + 1;
  }
  store<u16>(2 * index, 0xd7c0 + (point >> 10), SCRATCH);
  store<u16>(2 * index, 0xdc00 + (point & 0x3ff), SCRATCH + 2);
  return index + 2;
}

/** Unescapes from `from` until `to` or until SCRATCH is full. Returns the units written there. */
export function unescapeRun(from: i32, to: i32, isAttribute: bool): i32 {
  // "&" and CR, and in an attribute also tab and LF.
  const escapes = isAttribute
    ? i8x16(0, 1, 1, 1, 1, 1, 0x26, 1, 1, 0x09, 0x0a, 1, 1, 0x0d, 1, 1)
    : i8x16(0, 1, 1, 1, 1, 1, 0x26, 1, 1, 1, 1, 1, 1, 0x0d, 1, 1);
  let at = from;
  let written = 0;
  while (at < to && written < SCRATCH_UNITS) {
    v128.store(2 * written, v128.load(2 * at, UNITS), SCRATCH);
    v128.store(2 * written, v128.load(2 * at, UNITS + 16), SCRATCH + 16);
    const found = inline.always(members(at, escapes));
    if (found === 0 && at + 16 <= to) {
      at += 16;
      written += 16;
      continue;
    }
    const plain = min(ctz(found), to - at);
    at += plain;
    written += plain;
    if (at === to) break;
    if (byteAt(at) === AMPERSAND) {
      at = builtInReferenceEnd(at);
      written = writePoint(written, referencedPoint);
    } else {
      at += byteAt(at) === CARRIAGE_RETURN && byteAt(at + 1) === LINE_FEED ? 2 : 1;
      written = writePoint(written, isAttribute ? SPACE : LINE_FEED);
    }
  }
  // The host decodes each run on its own, so a surrogate pair stays together.
  if (at < to && byteAt(at) === NON_ASCII && load<u16>(2 * at, UNITS) >> 10 === 0x37) {
    written = writePoint(written, load<u16>(2 * at++, UNITS));
  }
  store<i32>(4 * STOPPED_AT, at);
  return written;
}

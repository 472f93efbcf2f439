// Turns valid UTF-8 into UTF-16, for Node, whose own decoder is several times slower.
import { SHUFFLES, UTF16 } from "../src/kernel/memory";
import { atLeast, byteAt, isContinuation } from "./search";

let hasShuffles = false;

/** For each set of eight lanes, the shuffle that gathers its members at the front. */
function buildShuffles(): void {
  hasShuffles = true;
  for (let lanes = 0; lanes < 256; lanes++) {
    let entry = 16 * lanes;
    for (let rest = lanes; rest !== 0; rest &= rest - 1, entry += 2) {
      store<u16>(entry, 0x0100 + 0x0202 * ctz(rest), SHUFFLES);
    }
  }
}

function withNextBits(bits: v128, at: i32): v128 {
  return v128.or(i16x8.shl(bits, 6), v128.and(v128.load8x8_u(at), i16x8.splat(0x3f)));
}

/** Decodes as if a char of up to three bytes began at each of eight, and keeps those in `lanes`. */
function writeChars(at: i32, lanes: i32, end: i32): i32 {
  const leads = v128.load8x8_u(at);
  const ofTwo = inline.always(withNextBits(v128.and(leads, i16x8.splat(0x1f)), at + 1));
  const ofThree = inline.always(withNextBits(ofTwo, at + 2));
  const longer = v128.bitselect(ofThree, ofTwo, i16x8.gt_s(leads, i16x8.splat(0xdf)));
  const units = v128.bitselect(longer, leads, i16x8.gt_s(leads, i16x8.splat(0x7f)));
  v128.store(end, i8x16.swizzle(units, v128.load(16 * lanes, SHUFFLES)));
  return end + 2 * popcnt(lanes);
}

function writePair(at: i32, end: i32): void {
  let point = byteAt(at) & 7;
  for (let index = 1; index < 4; index++) point = (point << 6) | (byteAt(at + index) & 0x3f);
  store<u16>(end, 0xd7c0 + (point >> 10));
  store<u16>(end, 0xdc00 + (point & 0x3ff), 2);
}

/** Writes the text from `from` to `to` to UTF16, and returns where it ends. */
export function toUtf16(from: i32, to: i32): i32 {
  if (!hasShuffles) buildShuffles();
  let at = from;
  let end = UTF16;
  while (at < to) {
    const bytes = v128.load(at);
    if (i8x16.bitmask(bytes) === 0 && at + 16 <= to) {
      v128.store(end, i16x8.extend_low_i8x16_u(bytes));
      v128.store(end, i16x8.extend_high_i8x16_u(bytes), 16);
      at += 16;
      end += 32;
      continue;
    }
    const pairs = i8x16.bitmask(inline.always(atLeast(bytes, 0xf0)));
    const count = min(ctz(pairs | 0x10000), to - at);
    const lanes = ~i8x16.bitmask(inline.always(isContinuation(bytes))) & ((1 << count) - 1);
    end = inline.always(writeChars(at, lanes & 0xff, end));
    end = inline.always(writeChars(at + 8, lanes >> 8, end));
    if (count === 16) at += 16;
    else {
      at += count;
      if (at === to) break;
      writePair(at, end);
      at += 4;
      end += 4;
    }
  }
  return end;
}

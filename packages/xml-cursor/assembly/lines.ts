// Measures the loaded text up to an address, so that the host knows where the next window stands.
import { CARRIAGE_RETURN, LINE_FEED } from "../src/ascii";
import { LOADED, PAIRS, RETURNS } from "../src/kernel/memory";
import { findings } from "./load";
import { offsetOf } from "./offsets";
import { byteAt, equalTo } from "./search";

/** A bit for each CR, and each LF that does not follow a CR, among sixteen bytes. */
function lineEnds(at: i32): i32 {
  const bytes = v128.load(at);
  const afterReturn = inline.always(equalTo(v128.load(at - 1), CARRIAGE_RETURN));
  const loneFeeds = v128.andnot(inline.always(equalTo(bytes, LINE_FEED)), afterReturn);
  return i8x16.bitmask(v128.or(loneFeeds, inline.always(equalTo(bytes, CARRIAGE_RETURN))));
}

function lineFeeds(at: i32): i32 {
  return i8x16.bitmask(inline.always(equalTo(v128.load(at), LINE_FEED)));
}

// Both functions go backwards, and may overshoot into the zeroes before the text.
export function countLineEnds(end: i32): i32 {
  let total = 0;
  let at = end;
  if (findings & RETURNS)
    for (; at > LOADED; at -= 16) total += popcnt(inline.always(lineEnds(at - 16)));
  for (; at > LOADED; at -= 32) {
    total += popcnt(inline.always(lineFeeds(at - 32)) | (inline.always(lineFeeds(at - 16)) << 16));
  }
  return total;
}

/** Counts the chars after the last line end. */
export function countLastLine(end: i32): i32 {
  let start = LOADED;
  for (let at = end; at > start; at -= 16) {
    const bytes = v128.load(at - 16);
    const found = i8x16.bitmask(
      v128.or(
        inline.always(equalTo(bytes, LINE_FEED)),
        inline.always(equalTo(bytes, CARRIAGE_RETURN)),
      ),
    );
    if (found !== 0) start = at + 16 - clz(found);
  }
  let chars = offsetOf(end) - offsetOf(start);
  for (let at = start; findings & PAIRS && at < end; at++) chars -= <i32>(byteAt(at) >= 0xf0);
  return chars;
}

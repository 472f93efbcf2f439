// Measures the loaded text up to an address, so that the host knows where the next window stands.
import { CARRIAGE_RETURN, LINE_FEED } from "../src/ascii";
import { LOADED, PAIRS, RETURNS } from "../src/kernel/memory";
import { findings } from "./load";
import { offsetOf } from "./offsets";
import { byteAt, matches32 } from "./search";

// Both functions go backwards, and may overshoot into the zeroes before the text.

/** Counts each CR, and each LF that does not follow a CR. */
export function countLineEnds(end: i32): i32 {
  const hasReturns = (findings & RETURNS) !== 0;
  let total = 0;
  for (let at = end - 32; at > LOADED - 32; at -= 32) {
    let found = inline.always(matches32(at, LINE_FEED));
    if (hasReturns) {
      found &= ~inline.always(matches32(at - 1, CARRIAGE_RETURN));
      found |= inline.always(matches32(at, CARRIAGE_RETURN));
    }
    total += popcnt(found);
  }
  return total;
}

/** Counts the chars after the last line end. */
export function countLastLine(end: i32): i32 {
  let start = LOADED;
  for (let at = end; at > start; at -= 32) {
    const found = matches32(at - 32, LINE_FEED) | matches32(at - 32, CARRIAGE_RETURN);
    if (found !== 0) start = at - clz(found);
  }
  let chars = offsetOf(end) - offsetOf(start);
  for (let at = start; findings & PAIRS && at < end; at++) chars -= <i32>(byteAt(at) >= 0xf0);
  return chars;
}

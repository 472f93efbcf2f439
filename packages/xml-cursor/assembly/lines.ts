// Measures the start of the loaded text, so that the host knows where the next window stands.
import { CARRIAGE_RETURN, LINE_FEED } from "../src/ascii";
import { SHADOW, UNITS } from "../src/kernel/memory";
import { hasHighUnits, hasReturns, lineFeedCount, loadedCount } from "./load";
import { sameBytes } from "./search";

/** Counts each CR, and each LF that does not follow a CR, among the first `count` units. */
export function countLineEnds(count: i32): i32 {
  const lineFeed = i8x16.splat(<i8>LINE_FEED);
  const carriageReturn = i8x16.splat(<i8>CARRIAGE_RETURN);
  let total = 0;
  if (!hasReturns) {
    for (let index = count; index < loadedCount; index += 16) {
      total += popcnt(sameBytes(v128.load(index, SHADOW), lineFeed));
    }
    return lineFeedCount - total;
  }
  for (let index = 0; index < count; index += 16) {
    const bytes = v128.load(index, SHADOW);
    const afterReturn = i8x16.eq(v128.load(index, SHADOW - 1), carriageReturn);
    const loneFeeds = v128.andnot(i8x16.eq(bytes, lineFeed), afterReturn);
    const found = i8x16.bitmask(v128.or(loneFeeds, i8x16.eq(bytes, carriageReturn)));
    total += popcnt(count - index < 16 ? found & ((1 << (count - index)) - 1) : found);
  }
  return total;
}

function lastLineStart(count: i32): i32 {
  const lineFeed = i8x16.splat(<i8>LINE_FEED);
  const carriageReturn = i8x16.splat(<i8>CARRIAGE_RETURN);
  for (let end = count; end > 0; end -= 16) {
    const bytes = v128.load(end, SHADOW - 16);
    const found = i8x16.bitmask(
      v128.or(i8x16.eq(bytes, lineFeed), i8x16.eq(bytes, carriageReturn)),
    );
    if (found !== 0) return end + 16 - clz(found);
  }
  return 0;
}

/** Counts the chars after the last line end among the first `count` units. */
export function countLastLine(count: i32): i32 {
  const start = lastLineStart(count);
  let chars = count - start;
  for (let index = start + 1; hasHighUnits && index < count; index++) {
    const twoUnits = load<u32>(2 * index, UNITS - 2);
    chars -= <i32>((twoUnits & 0xfc00fc00) === 0xdc00d800);
  }
  return chars;
}

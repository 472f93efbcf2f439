// Prepares the text that the host has written to UNITS. See src/kernel/memory.ts.
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from "../src/ascii";
import { SHADOW, UNITS } from "../src/kernel/memory";
import { sameBytes } from "./search";

/** What narrowing makes of a unit that is not ASCII. DEL shares it, and is in no name either. */
export const NON_ASCII: u8 = 0x7f;

export let loadedCount = 0;
export let lineFeedCount = 0;
export let hasReturns = false;
/** Whether any loaded unit is a surrogate or above. */
export let hasHighUnits = false;

/** Zeroes the shadow of each lone surrogate, U+FFFE and U+FFFF among sixteen units. */
function shadowNonCharacters(first: i32): void {
  hasHighUnits = true;
  for (let index = first; index < first + 16; index++) {
    const address = UNITS + 2 * index;
    const unit = <u32>load<u16>(address);
    let isAllowed = unit < 0xfffe;
    if (unit >> 10 === 0x36) isAllowed = <u32>load<u16>(address + 2) >> 10 === 0x37;
    if (unit >> 10 === 0x37) isAllowed = <u32>load<u16>(address - 2) >> 10 === 0x36;
    if (!isAllowed) store<u8>(index, 0, SHADOW);
  }
}

/** Marks the control characters that XML forbids, and units from U+8000 up, which narrow below 0. */
function suspects(bytes: v128): v128 {
  const blanks = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0, 0);
  return v128.andnot(i8x16.lt_s(bytes, i8x16.splat(<i8>SPACE)), i8x16.swizzle(blanks, bytes));
}

function correctSuspects(count: i32): void {
  const nonAscii = i8x16.splat(NON_ASCII);
  const firstSurrogate = i16x8.splat(<i16>0xd800);
  for (let index = 0; index < count; index += 16) {
    const bytes = i8x16.min_u(v128.load(index, SHADOW), nonAscii);
    v128.store(index, v128.andnot(bytes, inline.always(suspects(bytes))), SHADOW);
    const highest = i16x8.max_u(v128.load(2 * index, UNITS), v128.load(2 * index, UNITS + 16));
    if (v128.any_true(i16x8.ge_u(highest, firstSurrogate))) shadowNonCharacters(index);
  }
}

/** Builds the shadow of `count` units and ends it with zeroes, which stop every search. */
export function prepare(count: i32): void {
  // The last step reads past the text, and must find nothing of note there.
  memory.fill(UNITS + 2 * count, <u8>SPACE, 64);
  const lineFeed = i8x16.splat(<i8>LINE_FEED);
  const carriageReturn = i8x16.splat(<i8>CARRIAGE_RETURN);
  let lineFeeds = 0;
  let returns = i8x16.splat(0);
  let suspected = i8x16.splat(0);
  for (let index = 0; index < count; index += 16) {
    const address = 2 * index;
    const bytes = i8x16.narrow_i16x8_s(v128.load(address, UNITS), v128.load(address, UNITS + 16));
    v128.store(index, bytes, SHADOW);
    lineFeeds += popcnt(sameBytes(bytes, lineFeed));
    returns = v128.or(returns, i8x16.eq(bytes, carriageReturn));
    suspected = v128.or(suspected, inline.always(suspects(bytes)));
  }
  loadedCount = count;
  lineFeedCount = lineFeeds;
  hasReturns = v128.any_true(returns);
  hasHighUnits = false;
  if (v128.any_true(suspected)) correctSuspects(count);
  memory.fill(SHADOW + count, 0, 64);
}

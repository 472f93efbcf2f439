// Prepares the text that the host has written to UNITS. See src/kernel/memory.ts.
import { SPACE } from "../src/ascii";
import { SHADOW, UNITS } from "../src/kernel/memory";

export const NON_ASCII: u8 = 0x80;

export let loadedCount = 0;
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

/** Builds the shadow of `count` units and ends it with zeroes, which stop every search. */
export function prepare(count: i32): void {
  loadedCount = count;
  hasHighUnits = false;
  memory.fill(UNITS + 2 * count, 0, 64);
  const nonAscii = i16x8.splat(NON_ASCII);
  const space = i8x16.splat(<i8>SPACE);
  const allowedControls = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0, 0);
  const firstSurrogate = i16x8.splat(<i16>0xd800);
  for (let index = 0; index < count; index += 16) {
    const low = v128.load(2 * index, UNITS);
    const high = v128.load(2 * index, UNITS + 16);
    const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(low, nonAscii), i16x8.min_u(high, nonAscii));
    const allowed = v128.or(i8x16.ge_u(bytes, space), i8x16.swizzle(allowedControls, bytes));
    v128.store(index, v128.and(bytes, allowed), SHADOW);
    if (v128.any_true(i16x8.ge_u(i16x8.max_u(low, high), firstSurrogate))) {
      shadowNonCharacters(index);
    }
  }
  memory.fill(SHADOW + count, 0, 64);
}

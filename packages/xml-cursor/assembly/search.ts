// Searches of the shadow, sixteen units at a time. Each also stops at a zero, so each ends.
// Most end in their first step, so that comes before the loop, which is slow to enter.
//
// A set of bytes with distinct low nibbles is a table indexed by that nibble: a byte is in the set
// if it equals its own entry. Unused entries are 1, which is never in the shadow.
import { CARRIAGE_RETURN } from "../src/ascii";
import { SHADOW } from "../src/kernel/memory";

/** `&`, `<`, CR and `>`. */
export const TEXT_STOPS = memory.data<u8>(
  [0, 1, 1, 1, 1, 1, 0x26, 1, 1, 1, 1, 1, 0x3c, 0x0d, 0x3e, 1],
  16,
);
/** `"`, `&`, `'`, tab, LF, `<` and CR. */
export const VALUE_STOPS = memory.data<u8>(
  [0, 1, 0x22, 1, 1, 1, 0x26, 0x27, 1, 0x09, 0x0a, 1, 0x3c, 0x0d, 1, 1],
  16,
);

export function byteAt(at: i32): i32 {
  return <i32>load<u8>(at, SHADOW);
}

/** A bit for each lane in which the two are equal. */
export function sameBytes(first: v128, second: v128): i32 {
  return i8x16.bitmask(i8x16.eq(first, second));
}

/** A bit for each of the sixteen bytes from `at` that is in `set`. */
export function members(at: i32, set: v128): i32 {
  const bytes = v128.load(at, SHADOW);
  return sameBytes(i8x16.swizzle(set, v128.and(bytes, i8x16.splat(0x0f))), bytes);
}

/** Finds a member of the set at the address `stops`. */
export function find(from: i32, stops: usize): i32 {
  const set = v128.load(stops);
  let at = from;
  let found = inline.always(members(at, set));
  while (found === 0) {
    at += 16;
    found = inline.always(members(at, set));
  }
  return at + ctz(found);
}

/** Finds a blank, `=`, `>`, `/` or the mark of a unit that is not ASCII. */
export function findInName(from: i32): i32 {
  const set = i8x16(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0x3d, 0x3e, 0x2f);
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    // Adding 1 makes the mark negative, and so puts it below the blanks.
    const low = i8x16.lt_s(i8x16.add(v128.load(at, SHADOW), i8x16.splat(1)), i8x16.splat(0x22));
    found = inline.always(members(at, set)) | i8x16.bitmask(low);
  } while (found === 0);
  return at + ctz(found);
}

/** Finds CR, or `byte` twice in a row. */
export function findPair(from: i32, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at, SHADOW);
    const pairs = v128.and(i8x16.eq(bytes, wanted), i8x16.eq(v128.load(at, SHADOW + 1), wanted));
    const others = v128.or(
      i8x16.eq(bytes, i8x16.splat(0)),
      i8x16.eq(bytes, i8x16.splat(<i8>CARRIAGE_RETURN)),
    );
    found = i8x16.bitmask(v128.or(pairs, others));
  } while (found === 0);
  return at + ctz(found);
}

/** Finds anything but `byte`, which must not be zero. */
export function skipRun(from: i32, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let at = from;
  let same = sameBytes(v128.load(at, SHADOW), wanted);
  while (same === 0xffff) {
    at += 16;
    same = sameBytes(v128.load(at, SHADOW), wanted);
  }
  return at + ctz(~same);
}

/** The only bytes from 1 to 0x20 in the shadow are the four blanks. */
export function isBlank(byte: i32): bool {
  return <u32>(byte - 1) < 0x20;
}

export function skipBlanks(from: i32): i32 {
  let at = from;
  while (isBlank(byteAt(at))) at++;
  return at;
}

/** Whether the `length` bytes at two addresses are the same. */
export function bytesEqual(first: i32, second: i32, length: i32): bool {
  let offset = -16;
  let differing = 0;
  do {
    offset += 16;
    differing = sameBytes(v128.load(first + offset), v128.load(second + offset)) ^ 0xffff;
  } while (differing === 0 && offset + 16 < length);
  return offset + ctz(differing) >= length;
}

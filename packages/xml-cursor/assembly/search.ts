// Searches of the text, sixteen bytes at a time. Each also stops at a zero, so each ends.
// Most end in their first step, so that comes before the loop, which is slow to enter.
//
// A set of bytes with distinct low nibbles is a table indexed by that nibble: a byte is in the set
// if it equals its own entry. Unused entries are 1, which a scan never reaches.
import { CARRIAGE_RETURN, SPACE } from "../src/ascii";

/** `&`, `<`, CR and `>`. */
export const TEXT_STOPS = memory.data<u8>(
  [0, 1, 1, 1, 1, 1, 0x26, 1, 1, 1, 1, 1, 0x3c, 0x0d, 0x3e, 1],
  16,
);
/** The same but for CR, which matters only to a text that is kept. */
export const SKIPPED_TEXT_STOPS = memory.data<u8>(
  [0, 1, 1, 1, 1, 1, 0x26, 1, 1, 1, 1, 1, 0x3c, 1, 0x3e, 1],
  16,
);
/** `"`, `&`, `'`, tab, LF, `<` and CR. */
export const VALUE_STOPS = memory.data<u8>(
  [0, 1, 0x22, 1, 1, 1, 0x26, 0x27, 1, 0x09, 0x0a, 1, 0x3c, 0x0d, 1, 1],
  16,
);

export function byteAt(at: i32): i32 {
  return <i32>load<u8>(at);
}

export function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

export function atLeast(bytes: v128, byte: i32): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(<i8>byte));
}

/** Marks the bytes of UTF-8 that start no char. */
export function isContinuation(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** A bit for each lane in which the two are equal. */
export function sameBytes(first: v128, second: v128): i32 {
  return i8x16.bitmask(i8x16.eq(first, second));
}

/** A bit for each of the sixteen bytes from `at` that is in `set`. */
function members(at: i32, set: v128): i32 {
  const bytes = v128.load(at);
  return sameBytes(i8x16.swizzle(set, v128.and(bytes, i8x16.splat(0x0f))), bytes);
}

export function members32(at: i32, set: v128): u32 {
  return inline.always(members(at, set)) | (inline.always(members(at + 16, set)) << 16);
}

export function members64(at: i32, set: v128): u64 {
  const high = <u64>inline.always(members32(at + 32, set));
  return (high << 32) | inline.always(members32(at, set));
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

/** Finds a blank, `=`, `>` or `/`. */
export function findInName(from: i32): i32 {
  const set = i8x16(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0x3d, 0x3e, 0x2f);
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    const low = i8x16.le_u(v128.load(at), i8x16.splat(<i8>SPACE));
    found = inline.always(members(at, set)) | i8x16.bitmask(low);
  } while (found === 0);
  return at + ctz(found);
}

/** A bit for each of the 32 bytes from `at` that is `byte`. */
export function matches32(at: i32, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  return sameBytes(v128.load(at), wanted) | (sameBytes(v128.load(at, 16), wanted) << 16);
}

/** Whether `byte` stands between two addresses. */
export function holdsByte(from: i32, to: i32, byte: i32): bool {
  for (let at = from; at < to; at += 32) {
    const found = inline.always(matches32(at, byte));
    if (found !== 0) return at + ctz(found) < to;
  }
  return false;
}

/** Finds CR, or `byte` twice in a row. */
export function findPair(from: i32, byte: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let at = from - 16;
  let found = 0;
  do {
    at += 16;
    const bytes = v128.load(at);
    const pairs = v128.and(i8x16.eq(bytes, wanted), i8x16.eq(v128.load(at, 1), wanted));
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
  let same = sameBytes(v128.load(at), wanted);
  while (same === 0xffff) {
    at += 16;
    same = sameBytes(v128.load(at), wanted);
  }
  return at + ctz(~same);
}

/** The only bytes from 1 to 0x20 that a scan reaches are the four blanks. */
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

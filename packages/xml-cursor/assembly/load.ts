// Checks the UTF-8 that the host has written to LOADED, and notes what the scan has to know of it.
//
// BLOCKS has an entry for each 32 bytes, at half their address:
//   0  a bit for each byte that adds no UTF-16 unit
//   4  how many such bytes come before the block
//   8  a bit for the last byte of each doubtful char
//
// A char is doubtful if XML 1.0 forbids it, if XML 1.1 treats it differently, or if it is U+FFFD,
// which an encoder makes of a lone surrogate.
import { CARRIAGE_RETURN, SPACE } from "../src/ascii";
import {
  BAD_BYTES,
  BLOCKS,
  DOUBTFUL,
  LOADED,
  NON_ASCII,
  PAIRS,
  RETURNS,
} from "../src/kernel/memory";
import { atLeast, byteAt, equalTo, isContinuation } from "./search";

export const BLOCK_BYTES = 32;
export const SURPLUS_BITS = BLOCKS;
export const SURPLUS_BEFORE = BLOCKS + 4;
const DOUBTFUL_BITS = BLOCKS + 8;

export let loadedEnd = 0;
/** Flags from src/kernel/memory.ts. */
export let findings = 0;
// The last search for a refused char, and its answer.
let searchedFrom = 0;
let searchedVersion11 = false;
let nextRefused = 0;

export function entryOf(at: i32): i32 {
  return (at & -BLOCK_BYTES) >> 1;
}

/** Tab and LF, and CR if asked for, as a table for `unusual`. */
function blankTable(withReturn: bool): v128 {
  const table = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0, 0);
  return i8x16.replace_lane(table, <u8>CARRIAGE_RETURN, -(<i8>withReturn));
}

/** Marks the bytes that are neither printable ASCII nor `blanks`. Adding 1 makes DEL negative. */
function unusual(bytes: v128, blanks: v128): v128 {
  const low = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(<i8>(SPACE + 1)));
  return v128.andnot(low, i8x16.swizzle(blanks, bytes));
}

/** Judges sixteen bytes by the three before each, as in Unicode §3.9, table 3-7. */
function inspect(at: i32): void {
  const bytes = v128.load(at);
  const back1 = v128.load(at - 1);
  const back2 = v128.load(at - 2);
  const back3 = v128.load(at - 3);
  const half = inline.always(entryOf(at)) + ((at & 16) >> 3);
  const continues = inline.always(isContinuation(bytes));
  const afterLead = inline.always(atLeast(back1, 0xc0));
  const controls = v128.andnot(
    inline.always(unusual(bytes, inline.always(blankTable(true)))),
    i8x16.lt_s(bytes, i8x16.splat(0)),
  );
  store<u16>(half, i8x16.bitmask(continues), SURPLUS_BITS);
  if (v128.any_true(inline.always(equalTo(bytes, CARRIAGE_RETURN)))) findings |= RETURNS;

  // Most alphabets take two bytes a letter, with a lead from C3 on, and need no more checks.
  const isLonger = inline.always(atLeast(i8x16.max_u(back1, i8x16.max_u(back2, back3)), 0xe0));
  const afterLetterLead = inline.always(atLeast(back1, 0xc3));
  const isAmiss = v128.or(v128.xor(afterLead, continues), v128.xor(afterLead, afterLetterLead));
  if (!v128.any_true(v128.or(v128.or(isLonger, controls), isAmiss))) return;

  const isDue = v128.or(
    afterLead,
    v128.or(inline.always(atLeast(back2, 0xe0)), inline.always(atLeast(back3, 0xf0))),
  );
  const fromA0 = inline.always(atLeast(bytes, 0xa0));
  const overlongOrSurrogate = v128.or(
    v128.andnot(afterLead, inline.always(atLeast(back1, 0xc2))),
    i8x16.eq(back1, v128.bitselect(i8x16.splat(<i8>0xed), i8x16.splat(<i8>0xe0), fromA0)),
  );
  let bad = v128.or(v128.xor(isDue, continues), overlongOrSurrogate);
  const inPair = inline.always(atLeast(back1, 0xf0));
  if (v128.any_true(inPair)) {
    findings |= PAIRS;
    store<u16>(half, i8x16.bitmask(v128.andnot(continues, inPair)), SURPLUS_BITS);
    const from90 = atLeast(bytes, 0x90);
    const outOfRange = v128.bitselect(atLeast(back1, 0xf4), equalTo(back1, 0xf0), from90);
    bad = v128.or(bad, v128.or(outOfRange, atLeast(back1, 0xf5)));
  }

  const highControls = v128.andnot(inline.always(equalTo(back1, 0xc2)), fromA0);
  const lineSeparator = v128.and(
    v128.and(inline.always(equalTo(back2, 0xe2)), inline.always(equalTo(back1, 0x80))),
    inline.always(equalTo(bytes, 0xa8)),
  );
  const fromFffd = v128.and(
    v128.and(inline.always(equalTo(back2, 0xef)), inline.always(equalTo(back1, 0xbf))),
    inline.always(atLeast(bytes, 0xbd)),
  );
  const doubtful = i8x16.bitmask(
    v128.or(v128.or(controls, highControls), v128.or(lineSeparator, fromFffd)),
  );
  store<u16>(half, doubtful, DOUBTFUL_BITS);
  findings |= <i32>v128.any_true(bad) * BAD_BYTES + <i32>(doubtful !== 0) * DOUBTFUL;
}

/** Stands in for `inspect` on a run of blocks without unusual bytes, and returns where it ends. */
function passUsual(from: i32, end: i32, surplus: i32): i32 {
  // Until one has been found, a CR counts as unusual.
  const blanks = inline.always(blankTable((findings & RETURNS) !== 0));
  const entry = i32x4.replace_lane(i32x4.splat(0), 1, surplus);
  let at = from;
  for (; at <= end; at += BLOCK_BYTES) {
    const first = inline.always(unusual(v128.load(at), blanks));
    if (v128.any_true(v128.or(first, inline.always(unusual(v128.load(at, 16), blanks))))) break;
    v128.store(at >> 1, entry, BLOCKS);
  }
  return at;
}

/** `memory.fill` is a call out of the kernel, which a small document would notice. */
function pad(end: i32, byte: i32): void {
  for (let at = end; at < end + 2 * BLOCK_BYTES; at += 16) v128.store(at, i8x16.splat(<i8>byte));
}

/**
 * Takes the text to end at `end`, of which the part before `from` is loaded already, and ends it
 * with zeroes, which stop every search. Returns the findings for the whole text.
 */
export function loadText(from: i32, end: i32): i32 {
  if (from === LOADED) findings = 0;
  pad(end, SPACE);
  let surplus = from === LOADED ? 0 : load<i32>(entryOf(from), SURPLUS_BEFORE);
  let at = from & -BLOCK_BYTES;
  while (at <= end) {
    store<i32>(at >> 1, surplus, SURPLUS_BEFORE);
    store<i32>(at >> 1, 0, DOUBTFUL_BITS);
    for (let half = 0; half < BLOCK_BYTES; half += 16) inline.always(inspect(at + half));
    surplus += popcnt(load<i32>(at >> 1, SURPLUS_BITS));
    at += BLOCK_BYTES;
    // A char that goes on in the next block has to be checked there.
    if (byteAt(at - 1) < 0x80) at = passUsual(at, end, surplus);
  }
  pad(end, 0);
  loadedEnd = end;
  nextRefused = 0;
  findings |= <i32>(surplus > 0) * NON_ASCII;
  return findings;
}

/** The address of the next doubtful char's last byte, or else the end of the text. */
function findDoubtful(from: i32): i32 {
  let at = from & -BLOCK_BYTES;
  let found = load<i32>(at >> 1, DOUBTFUL_BITS) & (-1 << from);
  while (found === 0 && at + BLOCK_BYTES <= loadedEnd) {
    at += BLOCK_BYTES;
    found = load<i32>(at >> 1, DOUBTFUL_BITS);
  }
  return min(at + ctz(found), loadedEnd);
}

/** The same for a char that a scan must not take. `isEncoded` says that the text was a string. */
export function findRefused(from: i32, isVersion11: bool, isEncoded: bool): i32 {
  if ((findings & DOUBTFUL) === 0) return loadedEnd;
  if (from >= searchedFrom && from <= nextRefused && isVersion11 === searchedVersion11) {
    return nextRefused;
  }
  let at = findDoubtful(from);
  for (; at < loadedEnd; at = findDoubtful(at + 1)) {
    // The last byte is BD for U+FFFD, and higher for the two chars after it.
    const last = byteAt(at);
    if (last < SPACE || last > 0xbd || (last === 0xbd ? isEncoded : isVersion11)) break;
  }
  searchedFrom = from;
  searchedVersion11 = isVersion11;
  nextRefused = at;
  return at;
}

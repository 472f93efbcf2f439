// Maps names to the ids that the host gave them. The host checks each name once, so a name that
// is found here is known to be well-formed.
//
// A slot is 32 bytes:
//   0   the first 16 bytes of the key, padded with zeroes
//   16  the key's length in bytes, negated for a UTF-16 key; 0 in a free slot
//   20  `name id << 8 | flags`
//   24  the address of the rest of the key
//   28  the last tag that had an attribute of this name
//
// The key of an ASCII name is its shadow. Any other name has its UTF-16 units as the key.
import { EQUALS, GREATER_THAN, SLASH, SPACE } from "../src/ascii";
import {
  KEY_BYTES,
  KEYS,
  SHADOW,
  SLOT_BYTES,
  SLOT_COUNT,
  SLOTS,
  UNITS,
} from "../src/kernel/memory";
import { describeName } from "./host";
import { byteAt, bytesEqual } from "./search";

const LENGTH = 16;
const HEAD = 20;
const REST = 24;
const LAST_TAG = 28;

/** Names that collide more often than this are left to the tokenizer, so lookups stay short. */
const MAX_PROBES = 32;
const MULTIPLIER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

let keysUsed = 0;

export function forgetNames(): void {
  memory.fill(SLOTS, 0, SLOT_COUNT * SLOT_BYTES);
  keysUsed = 0;
}

export function headOf(slot: i32): i32 {
  return load<i32>(slot, HEAD);
}

export function isAsciiName(slot: i32): bool {
  return load<i32>(slot, LENGTH) > 0;
}

/** Notes that `tag` has an attribute of this name. Returns false if it had one already. */
export function claim(slot: i32, tag: i32): bool {
  const isFirst = load<i32>(slot, LAST_TAG) !== tag;
  store<i32>(slot, tag, LAST_TAG);
  return isFirst;
}

function fillSlot(slot: i32, first: v128, key: i32, length: i32, start: i32, end: i32): i32 {
  const restLength = max(abs(length) - 16, 0);
  if (keysUsed + restLength > KEY_BYTES) return 0;
  const head = describeName(start, end);
  if (head < 0) return 0;
  memory.copy(KEYS + keysUsed, key + 16, restLength);
  v128.store(slot, first);
  store<i32>(slot, length, LENGTH);
  store<i32>(slot, head, HEAD);
  store<i32>(slot, KEYS + keysUsed, REST);
  keysUsed += restLength;
  return slot;
}

function findSlot(key: i32, size: i32, length: i32, start: i32, end: i32): i32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const first = v128.and(v128.load(key), i8x16.gt_s(i8x16.splat(<i8>min(size, 16)), lanes));
  let hash = <u64>i64x2.extract_lane(first, 0) * MULTIPLIER + <u64>i64x2.extract_lane(first, 1);
  for (let offset = size - 8; offset > 8; offset -= 8) {
    hash = rotl<u64>(hash * MULTIPLIER, 32) + load<u64>(key + offset);
  }
  const home = <i32>(((hash ^ (hash >> 32)) * MULTIPLIER) >> 48);

  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = SLOTS + ((home + probe) & (SLOT_COUNT - 1)) * SLOT_BYTES;
    const known = load<i32>(slot, LENGTH);
    if (known === length && !v128.any_true(v128.xor(v128.load(slot), first))) {
      if (size <= 16 || inline.always(bytesEqual(load<i32>(slot, REST), key + 16, size - 16)))
        return slot;
    }
    if (known === 0) return fillSlot(slot, first, key, length, start, end);
  }
  return 0;
}

/** The slot of the ASCII name from `start` to `end`, or 0 if the tokenizer has to read it. */
export function asciiNameSlot(start: i32, end: i32): i32 {
  if (start === end) return 0;
  return inline.always(findSlot(SHADOW + start, end - start, end - start, start, end));
}

/** The same for a name that is not all ASCII. */
export function wideNameSlot(start: i32, end: i32): i32 {
  return findSlot(UNITS + 2 * start, 2 * (end - start), 2 * (start - end), start, end);
}

export function wideNameEnd(from: i32): i32 {
  let at = from;
  let byte = byteAt(at);
  while (byte > SPACE && byte !== EQUALS && byte !== GREATER_THAN && byte !== SLASH) {
    byte = byteAt(++at);
  }
  return at;
}

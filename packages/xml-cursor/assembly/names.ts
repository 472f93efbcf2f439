// Maps names to the ids that the host gave them. The host checks each name once, so a name that
// is found here is known to be well-formed.
//
// NAMES holds an entry for each name, which is known by its offset there:
//   0   `name id << 8 | flags`
//   4   the key's length in bytes
//   8   the last tag that had an attribute of this name
//   12  three guesses: the attribute and the element that last came after this name, and the
//       element that last came after its end tag
//   24  the scope in which the host was last asked about the name's prefix, and its answer
//   32  the key: the name's bytes
//
// SLOTS is a hash table of entries. Documents repeat themselves, so the guesses save most searches
// of it, and the processor can go on past a name before it has looked at the text.
import { NAME_BYTES, NAMES, SLOT_BITS, SLOTS } from "../src/kernel/memory";
import { describeName, describePrefix } from "./host";
import { byteAt, bytesEqual, findInName, sameBytes } from "./search";

const LENGTH = NAMES + 4;
const LAST_TAG = NAMES + 8;
export const NEXT_ATTRIBUTE = NAMES + 12;
export const NEXT_ELEMENT = NAMES + 16;
export const NEXT_SIBLING = NAMES + 20;
const ASKED_IN = NAMES + 24;
const PREFIX = NAMES + 28;
const KEY = NAMES + 32;

/** Entry 0 stands for no name. Its length is one that no text matches. */
const FIRST_ENTRY = 32;
/** Names that collide more often than this are left to the tokenizer, so lookups stay short. */
const MAX_PROBES = 32;
const MULTIPLIER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
/** A bit for each byte up to a space, and for "/", "=" and ">". */
const NAME_ENDS: u64 = ((<u64>0x60008001) << 32) | 0xffffffff;

let namesUsed = 0;
/** The address past the name that was read last. */
export let nameEnd = 0;

export function forgetNames(): void {
  // A new memory is zeroed already, and touching its pages takes time.
  if (namesUsed > 0) memory.fill(SLOTS, 0, NAMES + namesUsed - SLOTS);
  store<i32>(LENGTH, -1);
  namesUsed = FIRST_ENTRY;
}

export function headOf(entry: i32): i32 {
  return load<i32>(entry, NAMES);
}

export function lengthOf(entry: i32): i32 {
  return load<i32>(entry, LENGTH);
}

/** Notes that `tag` has an attribute of this name. Returns false if it had one already. */
export function claim(entry: i32, tag: i32): bool {
  if (load<i32>(entry, LAST_TAG) === tag) return false;
  store<i32>(entry, tag, LAST_TAG);
  return true;
}

/** Stands in for `describePrefix` of the host, whose answer holds for as long as the scope does. */
export function prefixOf(entry: i32, scopeId: i32): i32 {
  if (load<i32>(entry, ASKED_IN) !== scopeId) {
    store<i32>(entry, scopeId, ASKED_IN);
    store<i32>(entry, describePrefix(headOf(entry)), PREFIX);
  }
  return load<i32>(entry, PREFIX);
}

/** Whether the text at `at` starts with the name. Always false unless that is short. */
export function startsWith(at: i32, entry: i32): bool {
  const first = sameBytes(v128.load(at), v128.load(entry, KEY));
  const second = sameBytes(v128.load(at, 16), v128.load(entry, KEY + 16));
  return <u32>ctz(~(first | (second << 16))) >= <u32>lengthOf(entry);
}

function addEntry(start: i32, length: i32): i32 {
  const entry = namesUsed;
  const entryEnd = (entry + (KEY - NAMES) + length + 3) & ~3;
  const head = entryEnd > NAME_BYTES ? -1 : describeName(start, nameEnd);
  if (head < 0) return 0;
  store<i32>(entry, head, NAMES);
  store<i32>(entry, length, LENGTH);
  memory.copy(KEY + entry, start, length);
  namesUsed = entryEnd;
  return entry;
}

function homeSlot(key: i32, size: i32): i32 {
  let hash = load<u64>(key) << (8 * max(8 - size, 0));
  for (let offset = size - 8; offset > 0; offset -= 8) {
    hash = rotl<u64>(hash * MULTIPLIER, 32) + load<u64>(key + offset);
  }
  return <i32>(((hash ^ (hash >> 32)) * MULTIPLIER) >> (64 - SLOT_BITS));
}

/** The entry of the name at `start`, or 0 if the tokenizer has to read it. Sets `nameEnd`. */
export function findName(start: i32): i32 {
  nameEnd = findInName(start);
  const length = nameEnd - start;
  if (length === 0 || byteAt(nameEnd) === 0) return 0;
  const home = homeSlot(start, length);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const slot = 4 * ((home + probe) & ((1 << SLOT_BITS) - 1));
    if (load<i32>(slot, SLOTS) === 0) store<i32>(slot, addEntry(start, length), SLOTS);
    const entry = load<i32>(slot, SLOTS);
    if (entry === 0) break;
    if (lengthOf(entry) === length && inline.always(bytesEqual(KEY + entry, start, length)))
      return entry;
  }
  return 0;
}

/** Stands in for `findName`, given the address of a guess, which it corrects. */
export function readName(start: i32, guess: i32): i32 {
  let entry = load<i32>(guess);
  if (inline.always(startsWith(start, entry))) {
    nameEnd = start + lengthOf(entry);
    const next = byteAt(nameEnd);
    if (next < 64 && (NAME_ENDS >> next) & 1) return entry;
  }
  entry = findName(start);
  store<i32>(guess, entry);
  return entry;
}

// Turns ordinary, well-formed content into tape records. See src/tape/layout.ts.
//
// Each function for a token returns the offset past it, or 0 to leave it to the tokenizer.
// `inline.always` marks the calls that run for each token; the engine inlines none itself.
import {
  AMPERSAND,
  APOSTROPHE,
  CARRIAGE_RETURN,
  DOUBLE_QUOTE,
  EQUALS,
  EXCLAMATION_MARK,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  LINE_FEED,
  RIGHT_BRACKET,
  SLASH,
  SPACE,
  TAB,
} from "../src/ascii";
import {
  HANDS_OVER,
  MAX_RECORDS,
  OPEN,
  RAN_OUT,
  SHADOW,
  STOPPED_AT,
  TAPE,
} from "../src/kernel/memory";
import {
  CDATA,
  COMMENT,
  ELEMENT_END,
  ELEMENT_START,
  END,
  ESCAPED,
  EXTRA,
  INDENT,
  MAX_INDENT,
  NAME_SHIFT,
  NAMESPACED,
  RECORD_WORDS,
  SELF_CLOSING,
  START,
  TEXT,
} from "../src/tape/layout";
import { loadedCount, NON_ASCII } from "./load";
import { asciiNameSlot, claim, headOf, isAsciiName, wideNameEnd, wideNameSlot } from "./names";
import { builtInReferenceEnd } from "./references";
import {
  byteAt,
  bytesEqual,
  findInName,
  findInText,
  findInValue,
  findPair,
  isBlank,
  skipBlanks,
  skipRun,
} from "./search";

const RECORD_BYTES = 4 * RECORD_WORDS;
const TAPE_BYTES = MAX_RECORDS * RECORD_BYTES;
/** A scan pauses with this much room left, so that an ordinary tag never meets a full tape. */
const SPARE_BYTES = 64 * RECORD_BYTES;

// An entry of OPEN is 16 bytes: the offset of the element's name, that name's length if it is
// ASCII or else 0, and the head of its end tag's record.
const OPEN_BYTES = 16;
const OPEN_LENGTH = OPEN + 4;
const OPEN_HEAD = OPEN + 8;

const TWO_BRACKETS = 0x5d5d; // ]]
const COMMENT_OPENER = 0x2d2d213c; // <!--
const CDATA_OPENER: u64 = ((<u64>0x5b415441) << 32) | 0x44435b21; // ![CDATA[

/** The offset in the host's window of the first loaded unit. */
let base = 0;
let maxAttributes = 0;
let tapeUsed = 0;
let openUsed = 0;
let tagCount = 0;
let nameEnd = 0;

function write(record: i32, head: i32, start: i32, end: i32, extra: i32): void {
  store<i32>(record, head, TAPE);
  store<i32>(record, base + start, TAPE + 4 * START);
  store<i32>(record, base + end, TAPE + 4 * END);
  store<i32>(record, extra, TAPE + 4 * EXTRA);
}

function add(head: i32, start: i32, end: i32, extra: i32): i32 {
  inline.always(write(tapeUsed, head, start, end, extra));
  tapeUsed += RECORD_BYTES;
  return end;
}

/** Gives up on a token at a byte that it cannot hold, which may just be the end of the text. */
function giveUp(at: i32): i32 {
  store<i32>(4 * RAN_OUT, <i32>(at === loadedCount));
  return 0;
}

/** Returns the name's slot or 0, and sets `nameEnd`. */
function readName(start: i32): i32 {
  const end = inline.always(findInName(start));
  if (byteAt(end) === NON_ASCII) {
    nameEnd = wideNameEnd(end);
    return wideNameSlot(start, nameEnd);
  }
  nameEnd = end;
  return inline.always(asciiNameSlot(start, end));
}

function scanText(start: i32): i32 {
  let at = start + <i32>(byteAt(start) === CARRIAGE_RETURN);
  if (byteAt(at) === LINE_FEED) {
    const hasTabs = byteAt(at + 1) === TAB;
    const end = inline.always(skipRun(at + 1, hasTabs ? TAB : SPACE));
    const width = end - at - 1;
    if (byteAt(end) === LESS_THAN && width <= MAX_INDENT) {
      return inline.always(add(TEXT | INDENT, start, end, (width << 1) | <i32>hasTabs));
    }
  }

  let head = TEXT;
  at = inline.always(findInText(start));
  for (let byte = byteAt(at); byte !== LESS_THAN; byte = byteAt(at)) {
    if (byte === GREATER_THAN) {
      if (load<u16>(at, SHADOW - 2) === TWO_BRACKETS) return 0;
      at++;
    } else {
      if (byte === 0) return giveUp(at);
      head = TEXT | ESCAPED;
      at = byte === AMPERSAND ? inline.always(builtInReferenceEnd(at)) : at + 1;
      if (at === 0) return 0;
    }
    at = inline.always(findInText(at));
  }
  return inline.always(add(head, start, at, 0));
}

/** Writes the attribute at `start` to `record`. */
function scanAttribute(start: i32, record: i32): i32 {
  const slot = inline.always(readName(start));
  if (slot === 0 || !inline.always(claim(slot, tagCount))) return 0;
  let at = nameEnd;
  if (byteAt(at) !== EQUALS) {
    at = skipBlanks(at);
    if (byteAt(at) !== EQUALS) return 0;
  }
  let delimiter = byteAt(++at);
  if (delimiter !== DOUBLE_QUOTE) {
    at = skipBlanks(at);
    delimiter = byteAt(at);
    if (delimiter !== DOUBLE_QUOTE && delimiter !== APOSTROPHE) return 0;
  }

  const valueStart = at + 1;
  let head = headOf(slot);
  at = inline.always(findInValue(valueStart));
  for (let byte = byteAt(at); byte !== delimiter; byte = byteAt(at)) {
    if (byte === 0 || byte === LESS_THAN) return giveUp(at);
    if (byte !== DOUBLE_QUOTE && byte !== APOSTROPHE) head |= ESCAPED;
    at = byte === AMPERSAND ? builtInReferenceEnd(at) : at + 1;
    if (at === 0) return 0;
    at = inline.always(findInValue(at));
  }
  inline.always(write(record, head, valueStart, at, base + start));
  return at + 1;
}

function scanStartTag(start: i32): i32 {
  const slot = inline.always(readName(start + 1));
  if (slot === 0) return 0;
  const name = (headOf(slot) >> NAME_SHIFT) << NAME_SHIFT;
  let at = nameEnd;
  store<i32>(openUsed, start + 1, OPEN);
  store<i32>(openUsed, inline.always(isAsciiName(slot)) ? at - start - 1 : 0, OPEN_LENGTH);
  store<i32>(openUsed, name | ELEMENT_END, OPEN_HEAD);

  let head = name | ELEMENT_START;
  let record = tapeUsed + RECORD_BYTES;
  let count = 0;
  let byte = byteAt(at);
  tagCount++;
  while (isBlank(byte)) {
    do byte = byteAt(++at);
    while (isBlank(byte));
    if (byte === GREATER_THAN || byte === SLASH) break;
    if (count === maxAttributes || record >= TAPE_BYTES) return 0;
    at = inline.always(scanAttribute(at, record));
    if (at === 0) return 0;
    head |= load<i32>(record, TAPE) & NAMESPACED;
    record += RECORD_BYTES;
    count++;
    byte = byteAt(at);
  }

  if (byte === GREATER_THAN) {
    inline.always(write(tapeUsed, head, start, at + 1, count));
    tapeUsed = record;
    openUsed += OPEN_BYTES;
    return at + 1;
  }
  if (byte !== SLASH || byteAt(at + 1) !== GREATER_THAN) return 0;
  inline.always(write(tapeUsed, head | SELF_CLOSING, start, at + 2, count));
  tapeUsed = record;
  return inline.always(add(name | ELEMENT_END | SELF_CLOSING, start, at + 2, 0));
}

/** Stands in for `scanEndTag` when the tag may be anything but `</name>` for the open element. */
function scanEndTagByName(start: i32): i32 {
  const slot = readName(start + 2);
  if (slot === 0) return 0;
  const head = ((headOf(slot) >> NAME_SHIFT) << NAME_SHIFT) | ELEMENT_END;
  const at = skipBlanks(nameEnd);
  if (byteAt(at) !== GREATER_THAN) return 0;
  if (openUsed > 0 && load<i32>(openUsed - OPEN_BYTES, OPEN_HEAD) !== head) return 0;
  openUsed -= OPEN_BYTES;
  return add(head, start, at + 1, 0);
}

function scanEndTag(start: i32): i32 {
  const open = openUsed - OPEN_BYTES;
  if (open >= 0) {
    const length = load<i32>(open, OPEN_LENGTH);
    const end = start + 2 + length;
    if (length > 0 && byteAt(end) === GREATER_THAN) {
      if (inline.always(bytesEqual(SHADOW + load<i32>(open, OPEN), SHADOW + start + 2, length))) {
        openUsed = open;
        return inline.always(add(load<i32>(open, OPEN_HEAD), start, end + 1, 0));
      }
    }
  }
  return scanEndTagByName(start);
}

function scanCommentOrCdata(start: i32): i32 {
  const isComment = load<i32>(start, SHADOW) === COMMENT_OPENER;
  if (!isComment && load<u64>(start, SHADOW + 1) !== CDATA_OPENER) return 0;
  const closer = isComment ? HYPHEN : RIGHT_BRACKET;
  let head = isComment ? COMMENT : CDATA;
  let at = findPair(start + (isComment ? 4 : 9), closer);
  while (byteAt(at) !== closer || byteAt(at + 2) !== GREATER_THAN) {
    if (byteAt(at) === CARRIAGE_RETURN) head |= ESCAPED;
    else if (isComment || byteAt(at) === 0) return giveUp(at);
    at = findPair(at + 1, closer);
  }
  return add(head, start, at + 3, 0);
}

/**
 * Scans the loaded text from `from`, and returns the number of words put on the tape.
 *
 * It pauses wherever the host may have to act: after an end tag whose start it has not seen,
 * and on coming back to top level if `atTopLevel`.
 */
export function scan(from: i32, windowOffset: i32, attributeLimit: i32, atTopLevel: bool): i32 {
  base = windowOffset;
  maxAttributes = attributeLimit;
  tapeUsed = 0;
  openUsed = 0;
  store<i32>(4 * RAN_OUT, 0);
  const leastOpen = atTopLevel ? OPEN_BYTES : 0;
  let at = from;
  let next = 0;
  do {
    if (byteAt(at) !== LESS_THAN) {
      next = inline.always(scanText(at));
      if (next === 0) break;
      at = next;
    }
    const second = byteAt(at + 1);
    if (second === SLASH) next = inline.always(scanEndTag(at));
    else if (second === EXCLAMATION_MARK) next = scanCommentOrCdata(at);
    else next = inline.always(scanStartTag(at));
    if (next === 0) break;
    at = next;
  } while (openUsed >= leastOpen && tapeUsed < TAPE_BYTES - SPARE_BYTES);
  store<i32>(4 * STOPPED_AT, base + at);
  store<i32>(4 * HANDS_OVER, <i32>(next === 0));
  return tapeUsed >> 2;
}

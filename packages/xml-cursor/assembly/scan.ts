// Turns ordinary, well-formed content into tape records. See src/tape/layout.ts.
//
// Each function for a token returns the address past it, or 0 to leave it to the tokenizer.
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
  LOADED,
  MAX_RECORDS,
  NON_ASCII,
  OPEN,
  RAN_OUT,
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
  MATCHED,
  MAX_INDENT,
  NAMESPACED,
  RECORD_WORDS,
  SELF_CLOSING,
  START,
  TEXT,
} from "../src/tape/layout";
import { findings, findRefused, loadedEnd } from "./load";
import {
  claim,
  findName,
  headOf,
  lengthOf,
  NEXT_ATTRIBUTE,
  NEXT_ELEMENT,
  NEXT_SIBLING,
  nameEnd,
  prefixOf,
  readName,
  startsWith,
} from "./names";
import { addressOf, convertTape, offsetOf } from "./offsets";
import { beginTag, bound, isSettled, noteAttribute } from "./pruning";
import { allowControls, builtInReferenceEnd, isCommonReference } from "./references";
import {
  byteAt,
  find,
  findPair,
  isBlank,
  members64,
  SKIPPED_TEXT_STOPS,
  skipBlanks,
  skipRun,
  TEXT_STOPS,
  VALUE_STOPS,
} from "./search";

const RECORD_BYTES = 4 * RECORD_WORDS;
const TAPE_BYTES = MAX_RECORDS * RECORD_BYTES;
/** A scan pauses with this much room left, so that an ordinary tag never meets a full tape. */
const SPARE_BYTES = 64 * RECORD_BYTES;

// An entry of OPEN holds a name, and for pruning the following.
/** The end of the start tag's records, or 0 if they have to stay on the tape. */
const PRUNABLE_TO = OPEN + 4;
const PRUNABLE_FROM = OPEN + 8;
const BOUND_PREFIXES = OPEN + 12;
const OPEN_BYTES = 16;

const EQUALS_QUOTE = 0x223d; // ="
const TWO_BRACKETS = 0x5d5d; // ]]
const COMMENT_OPENER = 0x2d2d213c; // <!--
const CDATA_OPENER: u64 = ((<u64>0x5b415441) << 32) | 0x44435b21; // ![CDATA[

/** Added to an address, this gives the offset in the host's window, as long as all is ASCII. */
let base = 0;
let maxAttributes = 0;
let keepsText = true;
/** 0 unless tags are pruned. */
let pruningScope = 0;
let leastOpen = 0;
let tapeUsed = 0;
let openUsed = 0;
let tagCount = 0;
/** The address of the guess for the next element. */
let elementGuess = 0;

function write(record: i32, head: i32, start: i32, end: i32, extra: i32): void {
  const offset = base;
  store<i32>(record, head, TAPE);
  store<i32>(record, offset + start, TAPE + 4 * START);
  store<i32>(record, offset + end, TAPE + 4 * END);
  store<i32>(record, extra, TAPE + 4 * EXTRA);
}

function add(head: i32, start: i32, end: i32, extra: i32): i32 {
  const record = tapeUsed;
  inline.always(write(record, head, start, end, extra));
  tapeUsed = record + RECORD_BYTES;
  return end;
}

function addText(head: i32, start: i32, end: i32, extra: i32): i32 {
  return keepsText ? inline.always(add(head, start, end, extra)) : end;
}

/** Gives up on a token at a byte that it cannot hold, which may just be the end of the text. */
function giveUp(at: i32): i32 {
  store<i32>(4 * RAN_OUT, <i32>(at === loadedEnd));
  return 0;
}

function tagHead(name: i32, kindAndFlags: i32): i32 {
  return (headOf(name) & ~NAMESPACED) | kindAndFlags;
}

/** Goes on with a text from `from`, where there is something other than markup. */
function scanUnusualText(start: i32, from: i32): i32 {
  const stops = v128.load(TEXT_STOPS);
  let head = TEXT;
  // Such texts tend to be long. Taking all the stops in a wide block misleads the processor less.
  let block = from - 64;
  while (true) {
    block += 64;
    for (let found = inline.always(members64(block, stops)); found !== 0; found &= found - 1) {
      const at = block + <i32>ctz(found);
      const byte = byteAt(at);
      if (byte === AMPERSAND) {
        if (!inline.always(isCommonReference(at)) && builtInReferenceEnd(at) === 0) return 0;
        head = TEXT | ESCAPED;
      } else if (byte === LESS_THAN) return inline.always(addText(head, start, at, 0));
      else if (byte === CARRIAGE_RETURN) head = TEXT | ESCAPED;
      else if (byte === 0) return giveUp(at);
      else if (byte === GREATER_THAN && load<u16>(at - 2) === TWO_BRACKETS) return 0;
    }
  }
}

/** Stands in for `scanText` where no text is kept. */
function skipText(start: i32): i32 {
  const stop = inline.always(find(start, SKIPPED_TEXT_STOPS));
  return byteAt(stop) === LESS_THAN ? stop : scanUnusualText(start, stop);
}

function scanText(start: i32): i32 {
  const lineEnd = start + <i32>(byteAt(start) === CARRIAGE_RETURN);
  if (byteAt(lineEnd) === LINE_FEED) {
    const hasTabs = byteAt(lineEnd + 1) === TAB;
    const end = inline.always(skipRun(lineEnd + 1, hasTabs ? TAB : SPACE));
    const width = end - lineEnd - 1;
    if (byteAt(end) === LESS_THAN && width <= MAX_INDENT) {
      return inline.always(add(TEXT | INDENT, start, end, (width << 1) | <i32>hasTabs));
    }
  }
  const stop = inline.always(find(start, TEXT_STOPS));
  if (byteAt(stop) !== LESS_THAN) return scanUnusualText(start, stop);
  return inline.always(add(TEXT, start, stop, 0));
}

/** Stands in for the end of `scanAttribute`, from the end of the name, on any value. */
function scanUnusualValue(name: i32, start: i32, record: i32): i32 {
  let at = skipBlanks(nameEnd);
  if (byteAt(at) !== EQUALS) return 0;
  at = skipBlanks(at + 1);
  const delimiter = byteAt(at);
  if (delimiter !== DOUBLE_QUOTE && delimiter !== APOSTROPHE) return 0;

  const valueStart = ++at;
  let head = headOf(name);
  for (;;) {
    at = inline.always(find(at, VALUE_STOPS));
    const byte = byteAt(at);
    if (byte === delimiter) break;
    if (byte === 0 || byte === LESS_THAN) return giveUp(at);
    if (byte !== DOUBLE_QUOTE && byte !== APOSTROPHE) head |= ESCAPED;
    at = byte === AMPERSAND ? builtInReferenceEnd(at) : at + 1;
    if (at === 0) return 0;
  }
  write(record, head, valueStart, at, base + start);
  return at + 1;
}

/** Writes the attribute at `start`, whose name has just been read, to `record`. */
function scanAttribute(name: i32, start: i32, record: i32): i32 {
  const valueStart = nameEnd + 2;
  if (name === 0 || !inline.always(claim(name, tagCount))) return 0;
  if (load<u16>(valueStart - 2) === EQUALS_QUOTE) {
    const end = inline.always(find(valueStart, VALUE_STOPS));
    if (byteAt(end) === DOUBLE_QUOTE) {
      inline.always(write(record, headOf(name), valueStart, end, base + start));
      return end + 1;
    }
  }
  return scanUnusualValue(name, start, record);
}

/** Whether the tag that has just been read need not stay on the tape, unless one inside it does. */
function isPrunable(name: i32): bool {
  if (pruningScope === 0) return false;
  store<i32>(openUsed, tapeUsed, PRUNABLE_FROM);
  store<i32>(openUsed, bound, BOUND_PREFIXES);
  const prefix = headOf(name) & NAMESPACED ? inline.always(prefixOf(name, pruningScope)) : 0;
  return openUsed >= leastOpen && inline.always(isSettled(prefix));
}

function scanStartTag(start: i32): i32 {
  const name = inline.always(readName(start + 1, elementGuess));
  if (name === 0) return 0;
  let at = nameEnd;
  let head = tagHead(name, ELEMENT_START);
  let record = tapeUsed + RECORD_BYTES;
  let count = 0;
  if (pruningScope !== 0) inline.always(beginTag(load<i32>(openUsed, BOUND_PREFIXES - OPEN_BYTES)));
  if (byteAt(at) !== GREATER_THAN) {
    let lastName = name;
    tagCount++;
    while (isBlank(byteAt(at))) {
      if (isBlank(byteAt(++at))) at = skipBlanks(at);
      if (byteAt(at) === SLASH || byteAt(at) === GREATER_THAN) break;
      if (count === maxAttributes || record >= TAPE_BYTES) return 0;
      lastName = inline.always(readName(at, lastName + NEXT_ATTRIBUTE));
      at = inline.always(scanAttribute(lastName, at, record));
      if (at === 0) return 0;
      if (headOf(lastName) & NAMESPACED) {
        head |= NAMESPACED;
        if (pruningScope !== 0) noteAttribute(lastName, record, pruningScope);
      }
      record += RECORD_BYTES;
      count++;
    }
  }

  const prunes = inline.always(isPrunable(name));
  if (byteAt(at) === GREATER_THAN) {
    inline.always(write(tapeUsed, head, start, at + 1, count));
    store<i32>(openUsed, name, OPEN);
    store<i32>(openUsed, prunes ? record : 0, PRUNABLE_TO);
    tapeUsed = record;
    openUsed += OPEN_BYTES;
    elementGuess = name + NEXT_ELEMENT;
    return at + 1;
  }
  if (byteAt(at) !== SLASH || byteAt(at + 1) !== GREATER_THAN) return 0;
  elementGuess = name + NEXT_SIBLING;
  if (prunes) return at + 2;
  inline.always(write(tapeUsed, head | SELF_CLOSING, start, at + 2, count));
  tapeUsed = record;
  return inline.always(add(tagHead(name, ELEMENT_END | MATCHED | SELF_CLOSING), start, at + 2, 0));
}

/** Stands in for `scanEndTag` when the tag may be anything but `</name>` for the open element. */
function scanEndTagByName(start: i32): i32 {
  const name = findName(start + 2);
  const at = skipBlanks(nameEnd);
  if (name === 0 || byteAt(at) !== GREATER_THAN) return 0;
  const hasStart = openUsed > 0;
  if (hasStart && load<i32>(openUsed, OPEN - OPEN_BYTES) !== name) return 0;
  openUsed -= OPEN_BYTES;
  elementGuess = name + NEXT_SIBLING;
  return add(tagHead(name, hasStart ? ELEMENT_END | MATCHED : ELEMENT_END), start, at + 1, 0);
}

function scanEndTag(start: i32): i32 {
  // With nothing open this reads the padding, and so the entry that no text matches.
  const name = load<i32>(openUsed, OPEN - OPEN_BYTES);
  if (inline.always(startsWith(start + 2, name))) {
    const end = start + 2 + lengthOf(name);
    if (byteAt(end) === GREATER_THAN) {
      openUsed -= OPEN_BYTES;
      elementGuess = name + NEXT_SIBLING;
      if (load<i32>(openUsed, PRUNABLE_TO) !== tapeUsed) {
        return inline.always(add(tagHead(name, ELEMENT_END | MATCHED), start, end + 1, 0));
      }
      tapeUsed = load<i32>(openUsed, PRUNABLE_FROM);
      return end + 1;
    }
  }
  return scanEndTagByName(start);
}

function scanCommentOrCdata(start: i32): i32 {
  const isComment = load<i32>(start) === COMMENT_OPENER;
  if (!isComment && load<u64>(start, 1) !== CDATA_OPENER) return 0;
  const closer = isComment ? HYPHEN : RIGHT_BRACKET;
  let head = isComment ? COMMENT : CDATA;
  let at = findPair(start + (isComment ? 4 : 9), closer);
  while (byteAt(at) !== closer || byteAt(at + 2) !== GREATER_THAN) {
    if (byteAt(at) === CARRIAGE_RETURN) head |= ESCAPED;
    else if (isComment || byteAt(at) === 0) return giveUp(at);
    at = findPair(at + 1, closer);
  }
  // The reader refuses a CDATA section at top level.
  return openUsed > 0 ? addText(head, start, at + 3, 0) : add(head, start, at + 3, 0);
}

/**
 * Scans the window's text between two offsets, and returns the number of words put on the tape.
 *
 * It pauses wherever the host may have to act: as soon as fewer than `openCount` of the elements
 * that it has opened are open, and so always after an end tag whose start it has not seen.
 */
export function scan(
  from: i32,
  to: i32,
  loadedFrom: i32,
  attributeLimit: i32,
  openCount: i32,
  withText: bool,
  scopeId: i32,
  isVersion11: bool,
  isEncoded: bool,
): i32 {
  keepsText = withText;
  allowControls(isVersion11);
  base = loadedFrom - LOADED;
  maxAttributes = attributeLimit;
  tapeUsed = 0;
  openUsed = 0;
  elementGuess = NEXT_ELEMENT;
  store<i32>(4 * RAN_OUT, 0);
  leastOpen = openCount * OPEN_BYTES;
  pruningScope = scopeId;
  let at = addressOf(from - loadedFrom);
  // A zero makes the token that holds it the tokenizer's.
  const limit = min(addressOf(to - loadedFrom), findRefused(at, isVersion11, isEncoded));
  const covered = byteAt(limit);
  store<u8>(limit, 0);
  let next = 0;
  do {
    if (byteAt(at) !== LESS_THAN) {
      next = withText ? inline.always(scanText(at)) : inline.always(skipText(at));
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
  store<u8>(limit, covered);
  if (findings & NON_ASCII) convertTape(tapeUsed, loadedFrom);
  store<i32>(4 * STOPPED_AT, loadedFrom + offsetOf(at));
  store<i32>(4 * HANDS_OVER, <i32>(next === 0));
  return tapeUsed >> 2;
}

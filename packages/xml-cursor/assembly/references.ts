// Reads the references that need no declaration: `&#…;` and the five predefined entities.
import {
  AMPERSAND,
  APOSTROPHE,
  DOUBLE_QUOTE,
  GREATER_THAN,
  HASH,
  LESS_THAN,
  LOWER_X,
  SEMICOLON,
} from "../src/ascii";
import { byteAt } from "./search";

// The four bytes after the "&", as little-endian words.
const LT = 0x3b746c;
const GT = 0x3b7467;
const AMP = 0x3b706d61;
const QUOT = 0x746f7571;
const APOS = 0x736f7061;

/** What the last reference stands for. */
export let referencedPoint = 0;

/** A bit for each control char that a reference may name. */
let controls = 0;

/** §2.2, rule [2]: XML 1.0 allows tab, LF and CR, and XML 1.1 all but NUL. */
export function allowControls(all: bool): void {
  controls = all ? ~1 : 0x2600;
}

function isXmlChar(point: i32): bool {
  if (point < 0x20) return ((controls >> point) & 1) !== 0;
  return point < 0xd800 || (point >= 0xe000 && point < 0xfffe) || point >= 0x10000;
}

function characterReferenceEnd(ampersand: i32): i32 {
  const radix = byteAt(ampersand + 2) === LOWER_X ? 16 : 10;
  let at = ampersand + (radix === 16 ? 3 : 2);
  let point = 0;
  for (let byte = byteAt(at); byte !== SEMICOLON; byte = byteAt(++at)) {
    let digit = <u32>(byte - 0x30);
    if (digit > 9) digit = min(<u32>((byte | 0x20) - 0x61), 6) + 10;
    if (digit >= <u32>radix) return 0;
    point = point * radix + <i32>digit;
    if (point > 0x10ffff) return 0;
  }
  referencedPoint = point;
  return isXmlChar(point) ? at + 1 : 0;
}

/** Whether this is `&lt;`, `&gt;`, `&amp;` or `&quot;`. It has no branch that could be guessed wrong. */
export function isCommonReference(ampersand: i32): bool {
  const word = load<i32>(ampersand, 1);
  const isAngle = <i32>((word & 0xffffff) === LT) | <i32>((word & 0xffffff) === GT);
  const isQuot = <i32>(word === QUOT) & <i32>(byteAt(ampersand + 5) === SEMICOLON);
  return (isAngle | isQuot | <i32>(word === AMP)) !== 0;
}

/** Returns the offset past the reference, or 0 if it is of another kind or is malformed. */
export function builtInReferenceEnd(ampersand: i32): i32 {
  const word = load<i32>(ampersand, 1);
  if ((word & 0xffffff) === LT || (word & 0xffffff) === GT) {
    referencedPoint = (word & 0xffffff) === LT ? LESS_THAN : GREATER_THAN;
    return ampersand + 4;
  }
  if (word === AMP) {
    referencedPoint = AMPERSAND;
    return ampersand + 5;
  }
  if (word === QUOT || word === APOS) {
    referencedPoint = word === QUOT ? DOUBLE_QUOTE : APOSTROPHE;
    return byteAt(ampersand + 5) === SEMICOLON ? ampersand + 6 : 0;
  }
  return (word & 0xff) === HASH ? characterReferenceEnd(ampersand) : 0;
}

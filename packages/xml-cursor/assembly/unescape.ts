// Builds the value of a text or attribute that is known to be well-formed.
import { AMPERSAND, CARRIAGE_RETURN, LINE_FEED, SPACE } from "../src/ascii";
import { UTF8 } from "../src/kernel/memory";
import { allowControls, builtInReferenceEnd, referencedPoint } from "./references";
import { byteAt, members32 } from "./search";

/** Writes a code point above ASCII as UTF-8, and returns the address past it. */
function writeSequence(at: i32, point: i32): i32 {
  const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  store<u8>(at, (0xff80 >> trailing) | (point >> (6 * trailing)));
  for (let index = 1; index <= trailing; index++) {
    store<u8>(at + index, 0x80 | ((point >> (6 * (trailing - index))) & 0x3f));
  }
  return at + 1 + trailing;
}

/** Writes the value of the source from `from` to `to` to UTF8, and returns where it ends. */
export function unescapeValue(from: i32, to: i32, isAttribute: bool): i32 {
  // "&" and CR, and in an attribute also tab and LF.
  const escapes = isAttribute
    ? i8x16(0, 1, 1, 1, 1, 1, 0x26, 1, 1, 0x09, 0x0a, 1, 1, 0x0d, 1, 1)
    : i8x16(0, 1, 1, 1, 1, 1, 0x26, 1, 1, 1, 1, 1, 1, 0x0d, 1, 1);
  allowControls(true);
  let at = from;
  let end = UTF8;
  while (at < to) {
    v128.store(end, v128.load(at));
    v128.store(end, v128.load(at, 16), 16);
    const found = inline.always(members32(at, escapes));
    // A branch, unlike a count, lets the processor start on the next step at once.
    if (found === 0) {
      at += 32;
      end += 32;
      continue;
    }
    at += ctz(found);
    end += ctz(found);
    if (at >= to) break;
    if (byteAt(at) === AMPERSAND) {
      at = inline.always(builtInReferenceEnd(at));
      if (referencedPoint < 0x80) store<u8>(end++, referencedPoint);
      else end = writeSequence(end, referencedPoint);
    } else {
      const isCrLf = byteAt(at++) === CARRIAGE_RETURN && at < to && byteAt(at) === LINE_FEED;
      at += <i32>isCrLf;
      store<u8>(end++, isAttribute ? SPACE : LINE_FEED);
    }
  }
  return end - (at - to);
}

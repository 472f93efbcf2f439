// Copies, checks and escapes a short value in one pass. This takes much of a writer's time; see the
// write-records and write-sink suites. `| 0` spares a sum the check for overflow.
import { type ByteBuffer, SHORT_TEXT } from "../output/byte-buffer.js";
import { PACKED_HEAD, type Packed, storeHead, WORD } from "../output/packed.js";
import { lengthOf, unitAt } from "../output/units.js";
import { type Context, isNarrow, UNIT_STOPS } from "./contexts.js";
import { LONGEST_REFERENCE, storeReference } from "./escapes.js";

/** For a value that stands in no quotes. */
export const NO_QUOTE = 0;

/**
 * Appends `lead`, `text` and the byte `quote`, if the first two are short and no character needs the
 * escaper. Tells whether it has; if not, it has appended nothing.
 */
export function copyShort(
  buffer: ByteBuffer,
  lead: Packed,
  text: string,
  context: Context,
  quote: number,
): boolean {
  const length = lengthOf(text);
  if (length >= SHORT_TEXT || lead.size > PACKED_HEAD) return false;
  buffer.reserve((PACKED_HEAD + WORD + LONGEST_REFERENCE * length) | 0);
  const { view } = buffer;
  const start = storeHead(view, buffer.used, lead);
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = unitAt(text, index);
    const b = unitAt(text, index + 1);
    const c = unitAt(text, index + 2);
    const d = unitAt(text, index + 3);
    if (((UNIT_STOPS[a] | UNIT_STOPS[b] | UNIT_STOPS[c] | UNIT_STOPS[d]) & context) !== 0) break;
    view.setInt32((start + index) | 0, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  for (; index < length; index++) {
    const unit = unitAt(text, index);
    if ((UNIT_STOPS[unit] & context) !== 0) break;
    view.setUint8((start + index) | 0, unit);
  }
  let end = (start + index) | 0;
  if (index < length) end = storeRest(view, end, text, index, context);
  if (end < 0) return false;
  view.setUint8(end, quote);
  buffer.used = quote === NO_QUOTE ? end : (end + 1) | 0;
  return true;
}

/** Stores `text` from the unit `from` on. Returns where it ends, or -1 if it needs the escaper. */
function storeRest(
  view: DataView,
  start: number,
  text: string,
  from: number,
  context: Context,
): number {
  const length = lengthOf(text);
  let at = start | 0;
  for (let index = from; index < length; index++) {
    const unit = unitAt(text, index);
    if ((UNIT_STOPS[unit] & context) === 0) {
      view.setUint8(at, unit);
      at = (at + 1) | 0;
      continue;
    }
    let size = 0;
    if (unit < 0x80) size = storeReference(view, at, unit);
    else if (!isNarrow(context)) {
      const isHighSurrogate = unit >> 10 === 0x36;
      size = storeSequence(
        view,
        at,
        isHighSurrogate ? (text.codePointAt(index++) as number) : unit,
      );
    }
    if (size === 0) return -1;
    at = (at + size) | 0;
  }
  return at;
}

/** Stores the UTF-8 of a code point from U+0080 up, and returns its size, or 0 if XML forbids it. */
function storeSequence(view: DataView, at: number, code: number): number {
  const lastTwo = 0x8080 | ((code << 2) & 0x3f00) | (code & 0x3f);
  if (code < 0x800) {
    view.setUint16(at, 0x4000 | lastTwo);
    return 2;
  }
  if (code > 0xffff) {
    view.setInt32(at, 0xf0800000 | ((code >> 18) << 24) | ((code << 4) & 0x3f0000) | lastTwo);
    return 4;
  }
  view.setInt32(at, 0xe0000000 | ((code >> 12) << 24) | (lastTwo << 8));
  // XML 1.0 §2.2, rule [2] leaves out the surrogates, U+FFFE and U+FFFF.
  return (code >= 0xd800 && code <= 0xdfff) || code > 0xfffd ? 0 : 3;
}

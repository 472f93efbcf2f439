// The loops that copy, check and escape a value in one pass. They take most of a writer's time;
// see the write-records and write-sink suites.
import type { ByteBuffer } from "../output/byte-buffer.js";
import { type Context, STOPS } from "./contexts.js";

/** The most bytes that an ASCII character's reference has. */
const LONGEST_REFERENCE = 6;

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** Two words for each byte: its reference, with the length in the last byte. All zero if it has none. */
const PACKED_REFERENCES: Int32Array = /* @__PURE__ */ (() => {
  const view = new DataView(new ArrayBuffer(8 * 256));
  for (const [char, reference] of Object.entries(REFERENCES)) {
    const at = 8 * char.charCodeAt(0);
    for (let index = 0; index < reference.length; index++)
      view.setUint8(at + index, reference.charCodeAt(index));
    view.setUint8(at + 7, reference.length);
  }
  return Int32Array.from({ length: 2 * 256 }, (_, index) => view.getInt32(4 * index, true));
})();

/** Stores the reference for an ASCII byte at `at`, and returns its length, or 0 if it has none. */
function storeReference(view: DataView, at: number, byte: number): number {
  const tail = PACKED_REFERENCES[2 * byte + 1];
  view.setInt32(at, PACKED_REFERENCES[2 * byte], true);
  view.setInt32(at + 4, tail, true);
  return tail >> 24;
}

/** Stands in for `copyShort` on ASCII that needs no reference, with one branch for all of it. */
export function copyPlain(buffer: ByteBuffer, text: string, context: Context): boolean {
  const { length } = text;
  buffer.reserve(length);
  const { view, used } = buffer;
  let found = 0;
  let units = 0;
  let index = 0;
  for (; index + 1 < length; index += 2) {
    const first = text.charCodeAt(index);
    const second = text.charCodeAt(index + 1);
    const pair = (first | (second << 8)) & 0xffff;
    units |= first | second;
    found |= STOPS[pair];
    view.setUint16(used + index, pair, true);
  }
  if (index < length) {
    const last = text.charCodeAt(index);
    units |= last;
    found |= STOPS[last] & 0xff;
    view.setUint8(used + index, last);
  }
  if (units > 0x7f || ((found | (found >> 8)) & context) !== 0) return false;
  buffer.used = used + length;
  return true;
}

/** Appends a short `text` and returns true, unless it has a character that needs the escaper. */
export function copyShort(buffer: ByteBuffer, text: string, context: Context): boolean {
  const { length } = text;
  buffer.reserve(LONGEST_REFERENCE * length + 8);
  const { view } = buffer;
  const twoContexts = context * 0x101;
  let { used } = buffer;
  let index = 0;
  while (index < length) {
    const unit = text.charCodeAt(index++);
    if (index < length) {
      const next = text.charCodeAt(index);
      const pair = unit | (next << 8);
      if ((unit | next) < 0x80 && (STOPS[pair] & twoContexts) === 0) {
        view.setUint16(used, pair, true);
        used += 2;
        index++;
        continue;
      }
    }
    const size = storeUnit(view, used, unit, context);
    if (size === 0) return false;
    used += size;
  }
  buffer.used = used;
  return true;
}

/** Stores one UTF-16 unit at `at`, and returns its size, or 0 if it needs the escaper. */
function storeUnit(view: DataView, at: number, unit: number, context: Context): number {
  if (unit < 0x80) {
    if ((STOPS[unit] & context) !== 0) return storeReference(view, at, unit);
    view.setUint8(at, unit);
    return 1;
  }
  if (unit >= 0xd800 || (STOPS[0x80] & context) !== 0) return 0;
  if (unit < 0x800) {
    view.setUint16(at, 0xc080 | ((unit >> 6) << 8) | (unit & 0x3f));
    return 2;
  }
  view.setUint8(at, 0xe0 | (unit >> 12));
  view.setUint16(at + 1, 0x8080 | ((unit << 2) & 0x3f00) | (unit & 0x3f));
  return 3;
}

/**
 * Appends the UTF-8 in `source` from `start` to `end`, with references for markup. Returns `end`, or
 * the offset of another character that `context` stops at. `source` has eight more bytes past `end`.
 */
export function copyEscaped(
  buffer: ByteBuffer,
  source: DataView,
  start: number,
  end: number,
  context: Context,
): number {
  buffer.reserve(LONGEST_REFERENCE * (end - start) + 8);
  const { view } = buffer;
  const fourContexts = Math.imul(context, 0x1010101);
  let at = start;
  let shift = buffer.used - start;
  while (at < end) {
    // Eight bytes are stored before they are judged, so the plain ones before a stop are in place.
    const low = source.getInt32(at, true);
    const high = source.getInt32(at + 4, true);
    view.setInt32(at + shift, low, true);
    view.setInt32(at + shift + 4, high, true);
    const inLow = (STOPS[low & 0xffff] | (STOPS[low >>> 16] << 16)) & fourContexts;
    const inHigh = (STOPS[high & 0xffff] | (STOPS[high >>> 16] << 16)) & fourContexts;
    if ((inLow | inHigh) === 0) {
      at += 8;
      continue;
    }
    // The lowest bit that is set lies in the byte to stop at.
    const found = inLow !== 0 ? inLow : inHigh;
    at += (inLow !== 0 ? 3 : 7) - (Math.clz32(found & -found) >> 3);
    const length = at < end ? storeReference(view, at + shift, source.getUint8(at)) : 0;
    if (length === 0) break;
    shift += length - 1;
    at++;
  }
  if (at > end) at = end;
  buffer.used = at + shift;
  return at;
}

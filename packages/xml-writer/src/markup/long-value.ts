// A long value is encoded by the platform, a segment at a time, and then checked and escaped as it is
// copied from there. `| 0` spares a sum the check for overflow.
import { type ByteBuffer, SEGMENT_LENGTH } from "../output/byte-buffer.js";
import { WORD } from "../output/packed.js";
import { type Context, STOPS } from "./contexts.js";
import { LONGEST_REFERENCE, storeReference } from "./escapes.js";

/** Holds the part of a value that is being escaped. Nothing else runs meanwhile, so one will do. */
export const segment: Uint8Array = /* @__PURE__ */ new Uint8Array(3 * SEGMENT_LENGTH + WORD);
const segmentView = /* @__PURE__ */ new DataView(segment.buffer);

/**
 * Appends the UTF-8 in `segment` from `start` to `end`, with references for markup. Returns `end`,
 * or the offset of another character that `context` stops at.
 */
export function copySegment(
  buffer: ByteBuffer,
  start: number,
  end: number,
  context: Context,
): number {
  buffer.reserve(LONGEST_REFERENCE * (end - start) + WORD);
  const { view } = buffer;
  const fourContexts = Math.imul(context, 0x1010101);
  let at = start | 0;
  let to = buffer.used | 0;
  while (at < end) {
    // Eight bytes are stored before they are judged, so the plain ones before a stop are in place.
    view.setFloat64(to, segmentView.getFloat64(at, true), true);
    const low = segmentView.getInt32(at, true);
    const high = segmentView.getInt32((at + 4) | 0, true);
    const inLow = (STOPS[low & 0xffff] | (STOPS[low >>> 16] << 16)) & fourContexts;
    const inHigh = (STOPS[high & 0xffff] | (STOPS[high >>> 16] << 16)) & fourContexts;
    if ((inLow | inHigh) === 0) {
      at = (at + WORD) | 0;
      to = (to + WORD) | 0;
      continue;
    }
    // The lowest bit that is set lies in the byte to stop at.
    const found = inLow !== 0 ? inLow : inHigh;
    const plain = (inLow !== 0 ? 3 : 7) - (Math.clz32(found & -found) >> 3);
    at = (at + plain) | 0;
    to = (to + plain) | 0;
    const size = storeReference(view, to, segment[at]);
    if (at >= end || size === 0) break;
    at = (at + 1) | 0;
    to = (to + size) | 0;
  }
  const stop = Math.min(at, end);
  buffer.used = to - (at - stop);
  return stop;
}

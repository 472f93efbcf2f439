import { TextFeed } from "@scan/lexers";
import { lengthOf } from "./units.js";

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;
let feed: TextFeed | undefined;

/** Encodes `text` into `target`, which has three bytes for each unit, and returns the byte count. */
export function encodeInto(text: string, target: Uint8Array): number {
  if (encoder === undefined) {
    // Jest's jsdom environment has a Buffer, but no TextEncoder.
    if (!globalThis.TextEncoder) {
      return Buffer.from(target.buffer, target.byteOffset, target.length).write(text);
    }
    encoder = new TextEncoder();
  }
  return encoder.encodeInto(text, target).written | 0;
}

/** The text of whole UTF-8 sequences. */
export function decode(bytes: Uint8Array): string {
  if (!globalThis.Buffer) {
    decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
    return decoder.decode(bytes);
  }
  // In Node, a feed knows quicker ways than TextDecoder.
  if (!feed) {
    feed = new TextFeed();
    // Once it is past its start, a feed does not take U+FEFF for a byte order mark.
    decode(Uint8Array.of(0x20, 0x20, 0x20));
  }
  feed.push(bytes);
  let text = "";
  for (let piece = feed.take(); piece !== ""; piece = feed.take()) text += piece;
  return text;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Judges by a sample of the bytes. */
export function isMostlyAscii(bytes: Uint8Array): boolean {
  const step = (bytes.length >> 5) + 1;
  let others = 0;
  for (let at = 0; at < bytes.length; at += step) others += bytes[at] >> 7;
  return others < 4;
}

/**
 * Stands in for `decode` where the text is wanted as little-endian UTF-16 in `target`, from `start`.
 * Returns where it ends. On mostly ASCII it beats the platform, which allocates twice each time.
 */
export function decodeInto(bytes: Uint8Array, target: Uint8Array, start: number): number {
  const source = viewOf(bytes);
  const units = viewOf(target);
  const end = bytes.length;
  let to = start;
  for (let at = 0; at < end; ) {
    for (; at + 4 <= end; at += 4, to += 8) {
      const four = source.getInt32(at, true);
      if ((four & 0x80808080) !== 0) break;
      units.setInt32(to, (four & 0xff) | ((four & 0xff00) << 8), true);
      units.setInt32(to + 4, ((four >> 16) & 0xff) | ((four >> 8) & 0xff0000), true);
    }
    if (at === end) break;
    let code = bytes[at++];
    if (code >= 0xe0) {
      code = ((code & 0x1f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
      // The bit that is left of a four-byte sequence's lead.
      if (code > 0xffff) {
        units.setUint16(to, 0xd7c0 + ((code & 0x7fff) >> 4), true);
        to += 2;
        code = 0xdc00 | ((code & 0xf) << 6) | (bytes[at++] & 0x3f);
      }
    } else if (code >= 0x80) code = ((code & 0x1f) << 6) | (bytes[at++] & 0x3f);
    units.setUint16(to, code, true);
    to += 2;
  }
  return to;
}

/** A copy that owns its whole `ArrayBuffer`, so that a stream may transfer it. In Node, a `Buffer`. */
export function ownCopy(bytes: Uint8Array): Uint8Array {
  const copy = globalThis.Buffer?.allocUnsafeSlow(bytes.length) ?? new Uint8Array(bytes.length);
  copy.set(bytes);
  return copy;
}

/** Holds the latest ballast, so that no compiler drops its allocation. */
const ballast = /* @__PURE__ */ new Map<0, unknown>();

/**
 * As `ownCopy`, for one of a long run of chunks. V8 frees dead buffers when its young heap fills up,
 * and writing puts next to nothing there, so without ballast 30 MB of them would pile up. A quarter of
 * the chunk's size is enough; more would push the caller's data out of the processor's cache.
 */
export function collectableCopy(bytes: Uint8Array): Uint8Array {
  ballast.set(0, new Array(bytes.length >> 5));
  return ownCopy(bytes);
}

/** Where a part of `text` of at most `length` units ends, without splitting a surrogate pair. */
export function segmentEnd(text: string, start: number, length: number): number {
  const end = start + length;
  if (end >= lengthOf(text)) return lengthOf(text);
  return text.charCodeAt(end) >> 10 === 0x37 && text.charCodeAt(end - 1) >> 10 === 0x36
    ? end - 1
    : end;
}

/** How many UTF-16 units the bytes stand for. */
export function countUnits(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let count = bytes.length;
  for (let at = 0; at < bytes.length; at++) {
    while (at + 4 < bytes.length && (view.getInt32(at) & 0x80808080) === 0) at += 4;
    if (bytes[at] >= 0xf0) count++;
    else if (bytes[at] >> 6 === 2) count--;
  }
  return count;
}

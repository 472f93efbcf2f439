import { TextFeed } from "@scan/lexers";

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;
let feed: TextFeed | undefined;

/** Encodes `text` into `target`, which has three bytes for each unit, and returns the byte count. */
export function encodeInto(text: string, target: Uint8Array): number {
  encoder ??= new TextEncoder();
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
 * and writing puts next to nothing there, so without ballast 30 MB of them would pile up.
 */
export function collectableCopy(bytes: Uint8Array): Uint8Array {
  ballast.set(0, new Array(bytes.length >> 3));
  return ownCopy(bytes);
}

/** Where a part of `text` of at most `length` units ends, without splitting a surrogate pair. */
export function segmentEnd(text: string, start: number, length: number): number {
  const end = start + length;
  if (end >= text.length) return text.length;
  return text.charCodeAt(end) >> 10 === 0x37 && text.charCodeAt(end - 1) >> 10 === 0x36
    ? end - 1
    : end;
}

/** How many UTF-16 units the bytes stand for. */
export function countUnits(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = bytes.length;
  for (let at = 0; at < bytes.length; at++) {
    while (at + 4 < bytes.length && (view.getInt32(at) & 0x80808080) === 0) at += 4;
    if (bytes[at] >= 0xf0) count++;
    else if (bytes[at] >> 6 === 2) count--;
  }
  return count;
}

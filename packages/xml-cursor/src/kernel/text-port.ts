import { type KernelExports, type Slicer, startUtf16Slicer } from "./instance.js";
import { MAX_BYTES, UTF16 } from "./memory.js";

const { versions } = globalThis.process ?? {};

/** Node's own `Buffer`. Bun and Deno imitate it, and bundlers have a slow stand-in. */
const NodeBuffer =
  versions?.node && !versions.bun && !versions.deno ? globalThis.Buffer : undefined;

/** A larger string takes fresh pages from the system, so a long value is made in parts. */
const PART_BYTES = 120 * 1024;

/** Shorter ASCII is made a string by way of UTF-16 before a `TextDecoder` has even started. */
const LEAST_BYTES_SLICED = NodeBuffer ? 0 : 512;

/**
 * What `toString` of a `Buffer` calls. On a short value, getting there takes half as long again.
 * @external
 */
interface SlicedBuffer extends Buffer {
  latin1Slice: Slicer;
  ucs2Slice: Slicer;
}

function inParts(slice: Slicer, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; at += PART_BYTES) text += slice(at, Math.min(at + PART_BYTES, to));
  return text;
}

/** Moves text into the kernel's memory as UTF-8, and makes strings of it, each host's fastest way. */
export class TextPort {
  readonly bytes: Uint8Array;
  /** Unescaping a shorter value in TypeScript is faster than a call to `read`. */
  readonly shortestRead: number;
  readonly #exports: KernelExports;
  readonly #encode: (text: string, at: number, room: number) => number;
  readonly #sliceUtf16: Slicer | undefined;
  /** In Node it takes only ASCII, and elsewhere any UTF-8. */
  readonly #sliceBytes: Slicer;

  constructor(exports: KernelExports) {
    const bytes = new Uint8Array(exports.memory.buffer);
    this.bytes = bytes;
    this.#exports = exports;
    if (NodeBuffer) {
      const buffer = NodeBuffer.from(bytes.buffer) as SlicedBuffer;
      const latin1: Slicer = (from, to) => buffer.latin1Slice(from, to);
      this.#encode = (text, at, room) => buffer.write(text, at, room);
      this.#sliceUtf16 = (from, to) => buffer.ucs2Slice(from, to);
      this.#sliceBytes = (from, to) => inParts(latin1, from, to);
    } else {
      const encoder = new TextEncoder();
      const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
      this.#encode = (text, at, room) =>
        encoder.encodeInto(text, bytes.subarray(at, at + room)).written;
      // The decoders of Bun and Deno are fast on any text.
      this.#sliceUtf16 = versions?.node ? undefined : startUtf16Slicer(exports);
      this.#sliceBytes = (from, to) => decoder.decode(bytes.subarray(from, to));
    }
    this.shortestRead = this.#sliceUtf16 ? 16 : 128;
  }

  /**
   * Writes as much as `room` allows, and returns the address past it. A lone surrogate becomes
   * U+FFFD.
   */
  write(text: string | Uint8Array, at: number, room: number = MAX_BYTES): number {
    if (typeof text === "string") return at + this.#encode(text, at, room);
    this.bytes.set(text, at);
    return at + text.length;
  }

  /** The bytes must be valid. */
  read(from: number, to: number, isAscii: boolean): string {
    const sliceUtf16 = this.#sliceUtf16;
    const isLong = to - from >= LEAST_BYTES_SLICED;
    if (!sliceUtf16 || (isAscii && isLong)) return this.#sliceBytes(from, to);
    const end = this.#exports.toUtf16(from, to);
    return isLong && end - UTF16 === 2 * (to - from)
      ? this.#sliceBytes(from, to)
      : inParts(sliceUtf16, UTF16, end);
  }
}

import type { KernelExports } from "./instance.js";
import { MAX_BYTES, UTF16 } from "./memory.js";

const { versions } = globalThis.process ?? {};

/** Node's own `Buffer`. Bun and Deno imitate it, and bundlers have a slow stand-in. */
const NodeBuffer =
  versions?.node && !versions.bun && !versions.deno ? globalThis.Buffer : undefined;

/** A larger string takes fresh pages from the system, so a long value is made in parts. */
const PART_BYTES = 120 * 1024;

/** A browser's decoder takes fresh pages, several times over, for longer text that is not ASCII. */
const LONGEST_DECODED = 36_000;
const MAX_ARGUMENTS = 8192;

/** What `toString` of a `Buffer` calls. On a short value, getting there takes half as long again. */
interface Slicer extends Buffer {
  latin1Slice(from: number, to: number): string;
  ucs2Slice(from: number, to: number): string;
}

/** Moves text into the kernel's memory as UTF-8, and makes strings of it, each host's fastest way. */
export class TextPort {
  readonly bytes: Uint8Array;
  /** Unescaping a shorter value in TypeScript is faster than a call to `read`. */
  readonly shortestRead: number = NodeBuffer ? 16 : 128;
  readonly #exports: KernelExports;
  readonly #buffer: Slicer | undefined;
  readonly #decoder = NodeBuffer ? undefined : new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #encoder = NodeBuffer ? undefined : new TextEncoder();

  constructor(exports: KernelExports) {
    this.#exports = exports;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.#buffer = NodeBuffer?.from(exports.memory.buffer) as Slicer | undefined;
  }

  /**
   * Writes as much as `room` allows, and returns the address past it. A lone surrogate becomes
   * U+FFFD.
   */
  write(text: string | Uint8Array, at: number, room: number = MAX_BYTES): number {
    if (typeof text !== "string") {
      this.bytes.set(text, at);
      return at + text.length;
    }
    const size = this.#encoder
      ? this.#encoder.encodeInto(text, this.bytes.subarray(at, at + room)).written
      : (this.#buffer as Buffer).write(text, at, room);
    return at + size;
  }

  /** The bytes must be valid. */
  read(from: number, to: number, isAscii: boolean): string {
    const buffer = this.#buffer;
    if (!buffer) return this.#decode(from, to, isAscii);
    const end = isAscii ? 0 : this.#exports.toUtf16(from, to);
    const isNarrow = isAscii || end - UTF16 === 2 * (to - from);
    const last = isNarrow ? to : end;
    let text = "";
    for (let at = isNarrow ? from : UTF16; at < last; at += PART_BYTES) {
      const stop = Math.min(at + PART_BYTES, last);
      text += isNarrow ? buffer.latin1Slice(at, stop) : buffer.ucs2Slice(at, stop);
    }
    return text;
  }

  #decode(from: number, to: number, isAscii: boolean): string {
    const { bytes } = this;
    const suitsDecoder = isAscii || to - from <= LONGEST_DECODED || versions?.node;
    const count = suitsDecoder ? to - from : (this.#exports.toUtf16(from, to) - UTF16) / 2;
    if (count === to - from) return this.#decoder?.decode(bytes.subarray(from, to)) as string;
    const units = new Uint16Array(bytes.buffer, UTF16, count);
    let text = "";
    for (let at = 0; at < count; at += MAX_ARGUMENTS) {
      text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + MAX_ARGUMENTS));
    }
    return text;
  }
}

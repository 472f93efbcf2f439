import { type KernelExports, NodeBuffer } from "./instance.js";
import { MAX_BYTES, UTF16 } from "./memory.js";

/** Moves text into the kernel's memory as UTF-8, and makes strings of it, each host's fastest way. */
export class TextPort {
  readonly bytes: Uint8Array;
  /** Unescaping a shorter value in TypeScript is faster than a call to `read`. */
  readonly shortestRead: number = NodeBuffer ? 16 : 128;
  readonly #exports: KernelExports;
  readonly #buffer: Buffer | undefined;
  readonly #decoder = NodeBuffer ? undefined : new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #encoder = new TextEncoder();

  constructor(exports: KernelExports) {
    this.#exports = exports;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.#buffer = NodeBuffer?.from(exports.memory.buffer);
  }

  /**
   * Writes as much as `room` allows, and returns the address past it. A lone surrogate becomes
   * U+FFFD.
   */
  write(text: string | Uint8Array, at: number, room: number = MAX_BYTES): number {
    if (typeof text === "string") {
      return text
        ? at + this.#encoder.encodeInto(text, this.bytes.subarray(at, at + room)).written
        : at;
    }
    this.bytes.set(text, at);
    return at + text.length;
  }

  /** The bytes must be valid. */
  read(from: number, to: number, isAscii: boolean): string {
    const buffer = this.#buffer;
    if (!buffer) return this.#decoder?.decode(this.bytes.subarray(from, to)) as string;
    const end = isAscii ? 0 : this.#exports.toUtf16(from, to);
    return isAscii || end - UTF16 === 2 * (to - from)
      ? buffer.toString("latin1", from, to)
      : buffer.toString("utf16le", UTF16, end);
  }
}

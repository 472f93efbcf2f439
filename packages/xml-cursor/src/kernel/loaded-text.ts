import { GREATER_THAN, LESS_THAN } from "../ascii.js";
import type { Extent } from "../input/lines.js";
import { BLOCK_LENGTH, type TextWindow, type Utf8Store } from "../input/text-window.js";
import type { KernelExports } from "./instance.js";
import { BAD_BYTES, DOUBTFUL, LOADED, MAX_BYTES, NON_ASCII, UTF8, UTF16 } from "./memory.js";
import { TextPort } from "./text-port.js";

/** The shortest value that is worth copying into the kernel only to unescape it. */
const LONG_VALUE = 512;

/**
 * The text in the kernel's memory. All readers share it, so it holds one window at a time: the
 * only copy of one that came as bytes, or else a part of one that is a string.
 */
export class LoadedText implements Utf8Store {
  readonly port: TextPort;
  // The window's offsets that are loaded.
  start = 0;
  end = 0;
  readonly #exports: KernelExports;
  /** An id, unlike a reference, does not keep a huge string alive. */
  #windowId = 0;
  /** The window, if it may have no other copy of its text. */
  #owner: TextWindow | undefined = undefined;
  #endAddress = LOADED;
  #findings = 0;

  constructor(exports: KernelExports) {
    this.#exports = exports;
    this.port = new TextPort(exports);
  }

  holds(window: TextWindow, start: number, end: number): boolean {
    return this.#windowId === window.id && this.start <= start && end <= this.end;
  }

  /** Loads as much of the window as fits, from `start` on. */
  load(window: TextWindow, start: number): void {
    const parts = (start === 0 && window.parts) || [window.text.slice(start, start + MAX_BYTES)];
    this.#evict();
    let end = LOADED;
    for (const part of parts) {
      // With less room than a char may need, the part before may have been cut short.
      const room = LOADED + MAX_BYTES - end;
      if (room >= 4) end = this.port.write(part, end, room);
    }
    this.#take(window, start, LOADED, end);
  }

  reload(window: TextWindow, bytes: Uint8Array): void {
    this.#evict();
    this.#take(window, 0, LOADED, this.port.write(bytes, LOADED));
  }

  /** Makes the text of `window` from `start` on that of `next`, by moving it to the front. */
  slide(window: TextWindow, start: number, next: TextWindow): void {
    this.#evict();
    const from = this.#address(start);
    if (from > LOADED) {
      this.port.bytes.copyWithin(LOADED, from, this.#endAddress);
      this.#take(next, 0, LOADED, this.#endAddress - from + LOADED);
    }
    this.#windowId = next.id;
    this.#owner = next;
    this.start = 0;
    this.end = window.length - start;
  }

  /** Whether all of the window from `start` on is here, exactly as it is there. */
  canSlide(window: TextWindow, start: number): boolean {
    return this.holds(window, start, window.length) && (this.#owner === window || this.#isExact);
  }

  /**
   * Adds a piece to the window, which starts with a token that is cut short. Tells whether the
   * token may end in the piece, or gives `undefined` if only a string can hold the two.
   */
  append(window: TextWindow, piece: string | Uint8Array): boolean | undefined {
    if (window.length === 0) this.#clear(window);
    else if (!this.holds(window, 0, window.length)) this.load(window, 0);
    const from = this.#endAddress;
    const size = typeof piece === "string" ? 3 * piece.length : piece.length;
    if (from + size > LOADED + MAX_BYTES || !this.canSlide(window, 0)) return undefined;
    this.#take(window, 0, from, this.port.write(piece, from));
    if (typeof piece === "string" ? !this.#isExact : this.#findings & BAD_BYTES) {
      this.#take(window, 0, LOADED, from);
      return undefined;
    }
    this.#owner = window;
    window.growTo(this.end);
    const closer = this.port.bytes[LOADED] === LESS_THAN ? GREATER_THAN : LESS_THAN;
    return this.#exports.holdsByte(from, this.#endAddress, closer) === 1;
  }

  cut(start: number, end: number): string {
    return this.port.read(this.#address(start), this.#address(end), this.isAscii);
  }

  copy(): string | string[] | Uint8Array {
    if (!this.isAscii) return this.port.bytes.slice(LOADED, this.#endAddress);
    if (!this.#owner?.isLong) return this.cut(0, this.end);
    const parts = [];
    for (let at = 0; at < this.end; at += BLOCK_LENGTH) {
      parts.push(this.cut(at, Math.min(at + BLOCK_LENGTH, this.end)));
    }
    return parts;
  }

  decode(bytes: Uint8Array): string {
    return this.port.read(UTF8, this.port.write(bytes, UTF8), false);
  }

  unescape(
    window: TextWindow,
    start: number,
    end: number,
    isAttribute: boolean,
  ): string | undefined {
    const length = end - start;
    let from = UTF16;
    let to: number;
    if (length >= this.port.shortestRead && this.holds(window, start, end)) {
      from = this.#address(start);
      to = this.#address(end);
    } else if (length >= LONG_VALUE && length <= MAX_BYTES) {
      to = this.port.write(window.slice(start, end), from, 2 * MAX_BYTES);
      if (to - from > MAX_BYTES) return undefined;
    } else return undefined;
    return this.port.read(UTF8, this.#exports.unescapeValue(from, to, +isAttribute), false);
  }

  extentBefore(window: TextWindow, index: number): Extent | undefined {
    if (!this.holds(window, 0, index)) return undefined;
    const end = this.#address(index);
    return {
      lineEnds: this.#exports.countLineEnds(end),
      lastLine: this.#exports.countLastLine(end),
    };
  }

  get isAscii(): boolean {
    return (this.#findings & NON_ASCII) === 0;
  }

  /** Whether the text was encoded from a string that may have had lone surrogates. */
  get isEncoded(): boolean {
    return this.#owner === undefined;
  }

  /** False if an encoder may have replaced a lone surrogate. */
  get #isExact(): boolean {
    return (this.#findings & DOUBTFUL) === 0;
  }

  #address(offset: number): number {
    const loaded = offset - this.start;
    return this.isAscii ? LOADED + loaded : this.#exports.addressOf(loaded);
  }

  #evict(): void {
    this.#owner?.moveOut();
    this.#owner = undefined;
  }

  /** Stands in for `load` on an empty window. */
  #clear(window: TextWindow): void {
    this.#evict();
    this.#windowId = window.id;
    this.#endAddress = LOADED;
    this.start = this.end = this.#findings = 0;
  }

  #take(window: TextWindow, start: number, from: number, end: number): void {
    this.#findings = this.#exports.loadText(from, end);
    this.#windowId = window.id;
    this.#endAddress = end;
    this.start = start;
    this.end = start + (this.isAscii ? end - LOADED : this.#exports.offsetOf(end));
  }
}

import { isXmlName } from "@scan/core";
import type { Extent, TextWindow } from "../input/text-window.js";
import type { Limits } from "../options.js";
import { NAME_SHIFT, NAMESPACED } from "../tape/layout.js";
import { currentNameTable, type NameTable } from "../tape/names.js";
import type { Tape } from "../tape/tape.js";
import { instantiate, type KernelExports, TextPort } from "./instance.js";
import {
  BYTES,
  HANDS_OVER,
  MAX_UNITS,
  RAN_OUT,
  SCRATCH,
  SCRATCH_UNITS,
  STOPPED_AT,
  TAPE,
  UNITS,
} from "./memory.js";

const MAX_NAME_LENGTH = 1024;
/** The shortest values that are worth a call to unescape, and worth loading again for it. */
const LONG_VALUE = 128;
const VERY_LONG_VALUE = 4096;

/**
 * The host of the WebAssembly kernel. All readers share one: a scan keeps nothing but caches
 * (the loaded text, the names), and its records are copied to the reader's own tape.
 */
export class Kernel {
  readonly #exports: KernelExports;
  readonly #port: TextPort;
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;
  /** The table that the kernel's name ids are from. */
  #names = currentNameTable();
  // Which part of which window is loaded.
  #windowId = 0;
  #start = 0;
  #end = 0;
  #reachesWindowEnd = false;

  constructor(exports: KernelExports) {
    this.#exports = exports;
    exports.forgetNames();
    this.#port = new TextPort(exports.memory.buffer);
    this.#words = new Int32Array(exports.memory.buffer);
    this.#bytes = new Uint8Array(exports.memory.buffer);
  }

  /** Whether the last scan stopped at a token that only the tokenizer can take. */
  get handsOver(): boolean {
    return this.#words[HANDS_OVER] === 1;
  }

  /** Whether that token is faultless so far, and goes on past the window. */
  get ranOut(): boolean {
    return this.#words[RAN_OUT] === 1 && this.#reachesWindowEnd;
  }

  /** Puts on `tape` what it can of the window from `from` on, and returns where it stopped. */
  scan(
    window: TextWindow,
    from: number,
    tape: Tape,
    limits: Required<Limits>,
    atTopLevel: boolean,
  ): number {
    this.#loadForScan(window, from, Math.floor(Math.min(MAX_UNITS, limits.tokenLength)));
    const names = this.#syncNames();
    const start = this.#start;
    const attributeLimit = Math.min(limits.attributes, MAX_UNITS);
    const count = this.#exports.scan(
      from - start,
      start,
      attributeLimit,
      +atTopLevel,
      +tape.keepsText,
    );
    if (count > 0) {
      tape.writeIn(window, undefined, names.names);
      tape.reserve(count);
      tape.words.set(this.#words.subarray(TAPE >> 2, (TAPE >> 2) + count), tape.length);
      tape.length += count;
    }
    return this.#words[STOPPED_AT];
  }

  /** Stands in for `unescapeRange`; `undefined` where that is faster. */
  unescape(
    window: TextWindow,
    start: number,
    end: number,
    isAttribute: boolean,
  ): string | undefined {
    if (end - start < LONG_VALUE) return undefined;
    if (!this.#holds(window, start, end)) {
      if (end - start < VERY_LONG_VALUE || end - start > MAX_UNITS) return undefined;
      this.#load(window, start, end);
    }
    let value = "";
    for (
      let at = start - this.#start, to = end - this.#start;
      at < to;
      at = this.#words[STOPPED_AT]
    ) {
      value += this.#port.read(SCRATCH, this.#exports.unescapeRun(at, to, isAttribute ? 1 : 0));
    }
    return value;
  }

  /** Gives `undefined` for bad bytes, and where the platform's decoder is faster. */
  decodeUtf8(bytes: Uint8Array): string | undefined {
    if (bytes.length > SCRATCH_UNITS) return undefined;
    this.#bytes.set(bytes, BYTES);
    const count = this.#exports.decodeUtf8(bytes.length);
    return count < 0 ? undefined : this.#port.read(SCRATCH, count);
  }

  extentBefore(window: TextWindow, index: number): Extent | undefined {
    if (!this.#holds(window, 0, index)) return undefined;
    return {
      lineEnds: this.#exports.countLineEnds(index),
      lastLine: this.#exports.countLastLine(index),
    };
  }

  /** Answers the kernel's question about a new name. See assembly/host.ts. */
  describeName(start: number, end: number): number {
    const table = this.#names;
    if (table.isFull || end - start > MAX_NAME_LENGTH) return -1;
    const text = this.#port.read(UNITS + 2 * start, end - start);
    if (!isXmlName(text)) return -1;
    const id = table.idOf(text);
    return (id << NAME_SHIFT) | (table.names[id].isNamespaced ? NAMESPACED : 0);
  }

  #syncNames(): NameTable {
    const table = currentNameTable();
    if (table !== this.#names) this.#exports.forgetNames();
    this.#names = table;
    return table;
  }

  #holds(window: TextWindow, start: number, end: number): boolean {
    return this.#windowId === window.id && this.#start <= start && end <= this.#end;
  }

  /** Never loads more than `capacity`, so no token that the kernel takes is longer than that. */
  #loadForScan(window: TextWindow, from: number, capacity: number): void {
    const { length } = window.text;
    const needed = Math.min(length, from + capacity / 2);
    if (this.#holds(window, from, needed) && this.#end - from <= capacity) return;
    const start = length <= capacity ? 0 : from;
    this.#load(window, start, Math.min(length, start + capacity));
  }

  #load(window: TextWindow, start: number, end: number): void {
    let address = UNITS;
    for (const slice of window.slices(start, end)) {
      this.#port.write(slice, address);
      address += 2 * slice.length;
    }
    this.#exports.prepare(end - start);
    this.#windowId = window.id;
    this.#start = start;
    this.#end = end;
    this.#reachesWindowEnd = end === window.text.length;
  }
}

let shared: Kernel | undefined;
let hasTried = false;

/** The kernel, started on first use; `undefined` where it cannot run. */
export function sharedKernel(): Kernel | undefined {
  if (!hasTried) {
    hasTried = true;
    const exports = instantiate((start, end) => (shared as Kernel).describeName(start, end));
    shared = exports && new Kernel(exports);
  }
  return shared;
}

/** Decodes UTF-8, if the kernel runs and can do that quickly. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  return sharedKernel()?.decodeUtf8(bytes);
}

/** Measures the text before `index`, if the kernel holds it and so can do that quickly. */
export function extentBefore(window: TextWindow, index: number): Extent | undefined {
  return shared?.extentBefore(window, index);
}

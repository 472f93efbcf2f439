import { isXmlName } from "@scan/core";
import type { TextWindow } from "../input/text-window.js";
import type { Limits } from "../options.js";
import { NAME_SHIFT, NAMESPACED } from "../tape/layout.js";
import { currentNameTable, type NameTable } from "../tape/names.js";
import type { Tape } from "../tape/tape.js";
import { instantiate, type KernelExports, TextPort } from "./instance.js";
import { HANDS_OVER, MAX_UNITS, STOPPED_AT, TAPE, UNITS } from "./memory.js";

const MAX_NAME_LENGTH = 1024;

/**
 * The host of the WebAssembly kernel. All readers share one: a scan keeps nothing but caches
 * (the loaded text, the names), and its records are copied to the reader's own tape.
 */
export class Kernel {
  readonly #exports: KernelExports;
  readonly #port: TextPort;
  readonly #words: Int32Array;
  /** The table that the kernel's name ids are from. */
  #names = currentNameTable();
  // Which part of which window is loaded.
  #windowId = 0;
  #start = 0;
  #end = 0;

  constructor(exports: KernelExports) {
    this.#exports = exports;
    this.#port = new TextPort(exports.memory.buffer);
    this.#words = new Int32Array(exports.memory.buffer);
  }

  /** Whether the last scan stopped at a token that only the tokenizer can take. */
  get handsOver(): boolean {
    return this.#words[HANDS_OVER] === 1;
  }

  /** Puts on `tape` what it can of the window from `from` on, and returns where it stopped. */
  scan(
    window: TextWindow,
    from: number,
    tape: Tape,
    limits: Required<Limits>,
    atTopLevel: boolean,
  ): number {
    this.#load(window, from, Math.min(MAX_UNITS, limits.tokenLength));
    const names = this.#syncNames();
    const start = this.#start;
    const attributeLimit = Math.min(limits.attributes, MAX_UNITS);
    const count = this.#exports.scan(from - start, start, attributeLimit, atTopLevel ? 1 : 0);
    if (count > 0) {
      tape.writeIn(window, undefined, names.names);
      tape.reserve(count);
      tape.words.set(this.#words.subarray(TAPE >> 2, (TAPE >> 2) + count), tape.length);
      tape.length += count;
    }
    return this.#words[STOPPED_AT];
  }

  lineEndsBefore(window: TextWindow, index: number): number | undefined {
    const isLoaded = this.#windowId === window.id && this.#start === 0 && index <= this.#end;
    return isLoaded ? this.#exports.countLineEnds(index) : undefined;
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

  /** Never loads more than `capacity`, so no token that the kernel takes is longer than that. */
  #load(window: TextWindow, from: number, capacity: number): void {
    const { text } = window;
    if (this.#windowId === window.id && from >= this.#start && this.#end - from <= capacity) {
      if (this.#end === text.length || this.#end - from >= capacity / 2) return;
    }
    const start = text.length <= capacity ? 0 : from;
    const loaded = text.slice(start, start + capacity);
    this.#port.write(loaded, UNITS);
    this.#exports.prepare(loaded.length);
    this.#windowId = window.id;
    this.#start = start;
    this.#end = start + loaded.length;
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

/** Counts the line ends before `index`, if the kernel holds that text and so can do it quickly. */
export function lineEndsBefore(window: TextWindow, index: number): number | undefined {
  return shared?.lineEndsBefore(window, index);
}

import { isXmlName } from "@scan/core";
import type { TextWindow } from "../input/text-window.js";
import type { CursorOptions, Limits } from "../options.js";
import { NAME_SHIFT, NAMESPACED, RECORD_WORDS } from "../tape/layout.js";
import { currentNameTable, type NameTable } from "../tape/names.js";
import type { Pruning, Tape } from "../tape/tape.js";
import { type KernelExports, startKernel } from "./instance.js";
import { LoadedText } from "./loaded-text.js";
import { HANDS_OVER, MAX_BYTES, MAX_RECORDS, RAN_OUT, STOPPED_AT, TAPE } from "./memory.js";

const MAX_NAME_BYTES = 1024;
/** With this many units to a record, decoding each value alone beats decoding the window. */
const SPARSE_UNITS = 256;

/** Where a scan starts, and the rules that it keeps to. */
export interface ScanStart {
  readonly window: TextWindow;
  readonly at: number;
  readonly limits: Required<Limits>;
  readonly version: string;
}

/**
 * The host of the WebAssembly kernel. All readers share one: a scan leaves nothing in it but the
 * loaded text and the names, and its records are copied to the reader's own tape.
 */
export class Kernel {
  readonly text: LoadedText;
  readonly #exports: KernelExports;
  readonly #words: Int32Array;
  /** The table that the kernel's name ids are from. */
  #names = currentNameTable();
  #reachesWindowEnd = false;
  /** That of the scan under way. */
  #pruning: Pruning | undefined = undefined;

  constructor(exports: KernelExports) {
    this.#exports = exports;
    exports.forgetNames();
    this.text = new LoadedText(exports);
    this.#words = new Int32Array(exports.memory.buffer);
  }

  /** Whether the last scan stopped at a token that only the tokenizer can take. */
  get handsOver(): boolean {
    return this.#words[HANDS_OVER] === 1;
  }

  /** Whether that token is faultless so far, and goes on past the window. */
  get ranOut(): boolean {
    return this.#words[RAN_OUT] === 1 && this.#reachesWindowEnd;
  }

  /** Puts on `tape` what it can of the window, and returns where it stopped. */
  scan({ window, at, limits, version }: ScanStart, tape: Tape, atTopLevel: boolean): number {
    const { text } = this;
    if (!text.holds(window, at, Math.min(window.length, at + MAX_BYTES / 4))) {
      text.load(window, window.length <= MAX_BYTES / 4 ? 0 : at);
    }
    this.#reachesWindowEnd = text.end === window.length;
    const names = this.#syncNames();
    const { pruning } = tape;
    this.#pruning = pruning;
    const count = this.#exports.scan(
      at,
      // No token that the kernel takes can then be too long.
      Math.min(text.end, at + limits.tokenLength),
      text.start,
      Math.min(limits.attributes, MAX_BYTES),
      // What follows a long token gets a window of its own.
      window.isLong && !pruning ? MAX_RECORDS : +atTopLevel,
      +!pruning,
      pruning?.scopeId() ?? 0,
      +(version === "1.1"),
      +text.isEncoded,
    );
    this.#pruning = undefined;
    const end = this.#words[STOPPED_AT];
    if (count > 0) {
      const hasFewValues = (count / RECORD_WORDS) * SPARSE_UNITS < end - at;
      window.isSparse = hasFewValues && (pruning !== undefined || !text.isAscii);
      tape.writeIn(window, undefined, names.names);
      tape.reserve(count);
      tape.words.set(this.#words.subarray(TAPE >> 2, (TAPE >> 2) + count), tape.length);
      tape.length += count;
    }
    return end;
  }

  // The kernel's questions. See assembly/host.ts.
  describeName(start: number, end: number): number {
    const table = this.#names;
    if (table.isFull || end - start > MAX_NAME_BYTES) return -1;
    const text = this.text.port.read(start, end, this.text.isAscii);
    if (!isXmlName(text)) return -1;
    const id = table.idOf(text);
    return (id << NAME_SHIFT) | (table.names[id].isNamespaced ? NAMESPACED : 0);
  }

  describePrefix(head: number): number {
    return (this.#pruning as Pruning).describePrefix(this.#names.names[head >> NAME_SHIFT]);
  }

  #syncNames(): NameTable {
    const table = currentNameTable();
    if (table !== this.#names) this.#exports.forgetNames();
    this.#names = table;
    return table;
  }
}

let shared: Kernel | undefined;
let hasTried = false;

/** The kernel, started on first use; `undefined` where it cannot run or is not wanted. */
export function kernelFor(options: CursorOptions): Kernel | undefined {
  if (options.simd === false) return undefined;
  if (!hasTried) {
    hasTried = true;
    const exports = startKernel({
      describeName: (start, end) => (shared as Kernel).describeName(start, end),
      describePrefix: (head) => (shared as Kernel).describePrefix(head),
    });
    shared = exports && new Kernel(exports);
  }
  return shared;
}

import { encodeInto } from "./utf8.js";

/** The bytes of a double. A store of one may reach past the bytes that count. */
export const WORD = 8;
/** The bytes that a `Packed` has in its own fields. */
export const PACKED_HEAD = 2 * WORD;
/** Longer markup is stored as a string. */
const MAX_UNITS = 64;

const bytes = /* @__PURE__ */ new Uint8Array(3 * MAX_UNITS + PACKED_HEAD);
const view = /* @__PURE__ */ new DataView(bytes.buffer);

/**
 * Markup that is written again and again, as doubles that hold eight bytes of UTF-8 each: the
 * quickest to store. A NaN might lose its bits on the way, but no UTF-8 spells one.
 */
export class Packed {
  /** In bytes. */
  readonly size: number = 0;
  // V8 keeps a field as a bare double only if it has never been anything else.
  readonly first: number = Number.NaN;
  readonly second: number = Number.NaN;
  /** The doubles after those two, or else the text itself if it is too long to pack. */
  readonly rest: readonly number[] | string;

  constructor(text: string) {
    const isLong = text.length > MAX_UNITS;
    const rest: number[] = [];
    this.size = isLong ? text.length : encodeInto(text, bytes);
    this.first = view.getFloat64(0, true);
    this.second = view.getFloat64(WORD, true);
    if (!isLong)
      for (let at = PACKED_HEAD; at < this.size; at += WORD) rest.push(view.getFloat64(at, true));
    this.rest = isLong ? text : rest;
  }
}

/** Stores the first `PACKED_HEAD` bytes of `packed` at `at`, and returns where all of it ends. */
export function storeHead(view: DataView, at: number, packed: Packed): number {
  view.setFloat64(at, packed.first, true);
  view.setFloat64((at + WORD) | 0, packed.second, true);
  return (at + packed.size) | 0;
}

/** The lead of a value that has none. */
export const NOTHING: Packed = /* @__PURE__ */ new Packed("");

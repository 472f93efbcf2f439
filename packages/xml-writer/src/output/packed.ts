import { encodeInto } from "./utf8.js";

/** The bytes that a `Packed` has in its own fields. */
export const PACKED_HEAD = 16;
/** Longer markup is stored as a string. */
const MAX_UNITS = 64;

const bytes = /* @__PURE__ */ new Uint8Array(3 * MAX_UNITS + PACKED_HEAD);
const view = /* @__PURE__ */ new DataView(bytes.buffer);

/** Markup that is written again and again, as little-endian words of UTF-8: the quickest to store. */
export class Packed {
  /** In bytes. */
  readonly size: number;
  readonly first: number;
  readonly second: number;
  readonly third: number;
  readonly fourth: number;
  /** The words after those four, or else the text itself if it is too long to pack. */
  readonly rest: readonly number[] | string;

  constructor(text: string) {
    const isLong = text.length > MAX_UNITS;
    const rest: number[] = [];
    this.size = isLong ? text.length : encodeInto(text, bytes);
    this.first = view.getInt32(0, true);
    this.second = view.getInt32(4, true);
    this.third = view.getInt32(8, true);
    this.fourth = view.getInt32(12, true);
    if (!isLong)
      for (let at = PACKED_HEAD; at < this.size; at += 4) rest.push(view.getInt32(at, true));
    this.rest = isLong ? text : rest;
  }
}

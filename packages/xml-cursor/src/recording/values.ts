import { detach } from "@scan/core";
import type { TextWindow } from "../input/text-window.js";
import { indentation, normalizeLineEnds } from "../tape/values.js";
import {
  ATTRIBUTE,
  ESCAPED,
  FLAGS,
  INDENT,
  LENGTH_BITS,
  LONG,
  MAX_LENGTH,
  STORED,
  TEXT,
  TYPE_MASK,
} from "./layout.js";

/** A run of records whose ranges are in one window, and count from `base` in it. */
export interface Segment {
  readonly window: TextWindow;
  readonly base: number;
  readonly firstRecord: number;
}

/** The last of `items` whose key is at most `wanted`. They are sorted by their keys. */
export function lastUpTo<T>(
  items: readonly T[],
  wanted: number,
  keyOf: (item: T) => number,
): number {
  let low = 0;
  for (let high = items.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(items[middle]) <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Holds what the values of records are made from, and makes them on request. */
export class RecordedValues {
  readonly segments: Segment[] = [];
  readonly strings: string[] = [];
  /** Pairs of a start and an end in a window. */
  readonly longRanges: number[] = [];
  /** Set once the recording is complete. Until then, a new segment may end the last one. */
  recordCount = 0;
  readonly #detaches: boolean;
  readonly #range = { start: 0, end: 0 };
  // The segment that was used last, and the records that it is known to have.
  #segment: Segment | undefined = undefined;
  /** Its text, if values can simply be cut from that. */
  #text: string | undefined = undefined;
  #base = 0;
  #from = 0;
  #to = 0;

  constructor(detaches: boolean) {
    this.#detaches = detaches;
  }

  /** Stands in for `#getInFull` on a plain range near the last one. It is short enough to be inlined. */
  get(record: number, head: number, body: number): string {
    const text = this.#text;
    if (head & FLAGS || record < this.#from || record >= this.#to || text === undefined) {
      return this.#getInFull(record, head, body);
    }
    const start = this.#base + (body >> LENGTH_BITS);
    return text.slice(start, start + (body & MAX_LENGTH));
  }

  #getInFull(record: number, head: number, body: number): string {
    if (head & STORED) return this.strings[body];
    if (head & INDENT) return indentation(body);
    const range = this.#range;
    const window = this.locate(record, head, body, range);
    const { start, end } = range;
    const value =
      head & ESCAPED
        ? this.#unescape(window, start, end, head & TYPE_MASK)
        : window.slice(start, end);
    if (this.#detaches) return detach(value);
    this.#text = window.decoded;
    return value;
  }

  /** Sets `range` to where a value that is neither stored nor an indent is, and returns its window. */
  locate(
    record: number,
    head: number,
    body: number,
    range: { start: number; end: number },
  ): TextWindow {
    if (record < this.#from || record >= this.#to) this.#seek(record);
    const { window, base } = this.#segment as Segment;
    range.start = head & LONG ? this.longRanges[body] : base + (body >> LENGTH_BITS);
    range.end = head & LONG ? this.longRanges[body + 1] : range.start + (body & MAX_LENGTH);
    return window;
  }

  #unescape(window: TextWindow, start: number, end: number, type: number): string {
    if (type !== TEXT && type !== ATTRIBUTE) return normalizeLineEnds(window.slice(start, end));
    return window.unescape(start, end, type === ATTRIBUTE);
  }

  #seek(record: number): void {
    const { segments } = this;
    const index = lastUpTo(segments, record, (segment) => segment.firstRecord);
    this.#segment = segments[index];
    this.#text = undefined;
    this.#base = segments[index].base;
    this.#from = segments[index].firstRecord;
    this.#to = index + 1 < segments.length ? segments[index + 1].firstRecord : this.recordCount;
  }
}

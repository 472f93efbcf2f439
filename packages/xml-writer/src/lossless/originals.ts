import type { LosslessSource, Node } from "@scan/xml-dom";
import { type Original, Spelling } from "./spelling.js";

/** What the output allows to be copied from the source. */
export interface Reuse {
  readonly isXml11: boolean;
  /** Whether the output has the source's DTD, and so its entities and defaults. */
  readonly hasSameDtd: boolean;
  /** Whether the output's encoding has all of a text. Absent if it has all of the source. */
  readonly fits: ((text: string) => boolean) | undefined;
}

/**
 * A text of the source. An entity that holds markup may give it its start and its end:
 *
 *     <!ENTITY e "1<b/>2">      &e;x&e;      "1", <b/>, "2x1", <b/>, "2"
 */
export interface OriginalText {
  readonly fromEntityBefore: string;
  readonly own: Original | undefined;
  readonly fromEntityAfter: string;
}

/** Reads from the source how nodes were spelled, as far as that may be used again. */
export class Originals {
  readonly source: LosslessSource;
  readonly reuse: Reuse;

  constructor(source: LosslessSource, reuse: Reuse) {
    this.source = source;
    this.reuse = reuse;
  }

  /** The record of a node that the source spells out, or -1. */
  recordOf(node: Node): number {
    const record = this.source.recordOf(node);
    return record >= 0 && this.source.ranges.isWritten(record) ? record : -1;
  }

  /** Whether the source from `start` to `end` would mean the same in the output. */
  canCopy(start: number, end: number): boolean {
    return this.reuse.fits?.(this.source.ranges.text(start, end)) ?? true;
  }

  /** The spelling from `start` to `end`, before which its text or value is `before` units long. */
  spelling(start: number, end: number, before = 0): Spelling {
    const { ranges } = this.source;
    const valueOffsetAt = (at: number): number =>
      (ranges.valueLengths.get(start + at) ?? Number.NaN) - before;
    return new Spelling(ranges.text(start, end), this.reuse.isXml11, valueOffsetAt);
  }

  attribute(record: number): Original | undefined {
    const { recording, ranges } = this.source;
    const spelling = this.spelling(ranges.innerStart(record), ranges.innerEnd(record));
    const value = recording.value(record);
    if (value.length !== spelling.valueLength && !this.reuse.hasSameDtd) return undefined;
    return this.#ifReusable({ value, spelling });
  }

  text(record: number): OriginalText {
    const { recording, ranges } = this.source;
    const value = recording.value(record);
    const start = ranges.innerStart(record);
    const from = start > ranges.start(record) ? (ranges.valueLengths.get(start) as number) : 0;
    const spelling = this.spelling(start, ranges.innerEnd(record), from);
    const to = from + spelling.valueLength;
    return {
      fromEntityBefore: value.slice(0, from),
      own: this.#ifReusable({ value: value.slice(from, to), spelling }),
      fromEntityAfter: value.slice(to),
    };
  }

  #ifReusable(original: Original): Original | undefined {
    const { hasSameDtd, fits } = this.reuse;
    if (!hasSameDtd && original.spelling.hasEntities) return undefined;
    return (fits?.(original.spelling.text) ?? true) ? original : undefined;
  }
}

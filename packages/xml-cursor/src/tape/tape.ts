import type { EntityFrame, Place } from "../input/place.js";
import type { TextWindow } from "../input/text-window.js";
import { END, EXTRA, NEXT_SEGMENT, RECORD_WORDS, START } from "./layout.js";
import type { Name } from "./names.js";

/** What the offsets, name ids and string indices of a run of records refer to. */
export interface Segment extends Place {
  readonly names: readonly Name[];
  readonly strings: string[];
}

/** Lets the kernel leave off the tape all nodes in which the reader would have nothing to check. */
export interface Pruning {
  /** Asked before each scan: an id for the namespace scope there, or 0 to keep every tag. */
  scopeId(): number;
  /** What a name with a colon, or `xmlns`, needs or gives in that scope. See kernel/memory.ts. */
  describePrefix(name: Name): number;
}

/** The place of a record. */
export interface Mark {
  at: number;
  segmentIndex: number;
}

/** A tape with views is left to grow this long, since recycling it takes a new buffer. */
const SHARED_WORDS = 4096;

/** This many words fit in V8's heap, so a cursor allocates no buffer until it knows the size. */
const SMALL_WORDS = 16;
const MAX_SPARE_WORDS = 64 * 1024;

/** The buffer of a finished tape. Allocating one takes longer than reading a small document. */
let spareWords: Int32Array | undefined;

/** The records that the kernel and the tokenizer write and the reader takes. See layout.ts. */
export class Tape {
  words: Int32Array;
  /** Words written. */
  length = 0;
  /** The first word that the reader has not taken. */
  next = 0;
  /** The segment that the reader is in. */
  segment: Segment;
  segmentIndex = 0;
  /** While set, records are kept from here on. The tape updates it when they move. */
  pin: Mark | undefined = undefined;
  /** Set if no one will read the nodes. */
  pruning: Pruning | undefined = undefined;
  #segments: Segment[];
  #hasViews = false;

  constructor(words: Int32Array, segments: Segment[], segmentIndex: number) {
    this.words = words;
    this.#segments = segments;
    this.segmentIndex = segmentIndex;
    this.segment = segments[segmentIndex];
  }

  static blank(window: TextWindow): Tape {
    const words = spareWords ?? new Int32Array(SMALL_WORDS);
    const tape = new Tape(words, [{ window, frame: undefined, names: [], strings: [] }], 0);
    spareWords = undefined;
    tape.write(0, 0, 0, 0, 0);
    return tape;
  }

  /** Leaves the buffer to the next tape, and keeps only the record at `at`. Returns its place. */
  release(at: number): number {
    const { words } = this;
    if (this.#hasViews || words.length > MAX_SPARE_WORDS) return at;
    this.words = new Int32Array(RECORD_WORDS);
    this.write(0, words[at], words[at + START], words[at + END], 0);
    this.length = RECORD_WORDS;
    spareWords = words;
    return 0;
  }

  /** A read-only tape of the words from `from` to `to`. They stay as they are for good. */
  view(from: number, to: number, segmentIndex: number): Tape {
    const view = new Tape(this.words, this.#segments, segmentIndex);
    view.next = from;
    view.length = to;
    this.#hasViews = true;
    this.segment.window.retain();
    return view;
  }

  copy(): Tape {
    for (const { window } of this.#segments) window.retain();
    const segments = this.#segments.map(({ window, frame, names, strings }) => ({
      window,
      frame,
      names,
      strings: [...strings],
    }));
    const copy = new Tape(
      this.words.slice(0, this.length + RECORD_WORDS),
      segments,
      this.segmentIndex,
    );
    copy.length = this.length;
    copy.next = this.next;
    return copy;
  }

  /** Drops the records that are not pinned. All must have been read. */
  recycle(): void {
    const { pin, segment } = this;
    if (pin) segment.window.retain();
    const firstWord = pin ? pin.at : this.length;
    const firstSegment = pin ? pin.segmentIndex : this.segmentIndex;
    if (this.#hasViews && firstSegment === 0 && firstWord < SHARED_WORDS) return;

    if (this.#hasViews) this.words = this.words.slice(firstWord, this.length);
    else if (pin && firstWord > 0) this.words.copyWithin(0, firstWord, this.length);
    if (this.#hasViews || firstSegment > 0) this.#segments = this.#segments.slice(firstSegment);
    if (pin) {
      pin.at = 0;
      pin.segmentIndex = 0;
    } else if (segment.strings.length > 0) {
      const { window, frame, names } = segment;
      this.#segments[0] = { window, frame, names, strings: [] };
    }
    this.#hasViews = false;
    this.length -= firstWord;
    this.next = this.length;
    this.moveToSegment(this.segmentIndex - firstSegment);
  }

  moveToSegment(index: number): void {
    this.segmentIndex = index;
    this.segment = this.#segments[index];
  }

  /** Says what the next records refer to. */
  writeIn(window: TextWindow, frame: EntityFrame | undefined, names: readonly Name[]): void {
    const last = this.#segments[this.#segments.length - 1];
    if (last.window === window && last.frame === frame && last.names === names) return;
    this.#segments.push({ window, frame, names, strings: [] });
    this.add(NEXT_SEGMENT, 0, 0, 0);
  }

  /** Makes room for `count` more words. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.words.length) return;
    const words = new Int32Array(Math.max(needed + 4 * RECORD_WORDS, 2 * this.words.length));
    words.set(this.words);
    this.words = words;
  }

  add(head: number, start: number, end: number, extra: number): void {
    this.reserve(RECORD_WORDS);
    this.write(this.length, head, start, end, extra);
    this.length += RECORD_WORDS;
  }

  /** Fills the record at `at`, for which there must be room. */
  write(at: number, head: number, start: number, end: number, extra: number): void {
    const words = this.words;
    words[at] = head;
    words[at + START] = start;
    words[at + END] = end;
    words[at + EXTRA] = extra;
  }

  /** Keeps a value that is not a slice of the text, and returns its index. */
  store(value: string): number {
    return this.#segments[this.#segments.length - 1].strings.push(value) - 1;
  }
}

import { ByteBuffer } from "../output/byte-buffer.js";
import { countUnits, ownCopy } from "../output/utf8.js";

interface Chunk {
  readonly bytes: Uint8Array;
  readonly units: number;
  /** The number of the first edit that starts in it. */
  readonly firstEdit: number;
  /** For each such edit, where it starts and ends, from the start of `bytes`. */
  readonly spans: Uint32Array;
  readonly originals: readonly string[];
}

/** The edits from the number `first` up to `end`. */
interface EditRange {
  readonly first: number;
  readonly end: number;
}

/** How far the output has been read. */
interface Progress {
  /** The index of the first withdrawn range that has not been passed. */
  range: number;
  /** How many bytes of the next chunk belong to a withdrawn edit that began earlier. */
  overhang: number;
  /** The number of the last edit that went out as it was made. */
  lastKept: number;
}

/** Indentation past this many bytes counts towards the lookahead, so that memory stays bounded. */
const FREE_INDENTATION = 256;

/** The length of a chunk in UTF-16 units, as it would be without its edits. */
function unitsAsGiven(bytes: Uint8Array, spans: Uint32Array, originals: string[]): number {
  let units = countUnits(bytes);
  for (let index = 0; index < originals.length; index++) {
    const size = spans[2 * index + 1] - spans[2 * index];
    units += originals[index].length - Math.min(size, FREE_INDENTATION);
  }
  return units;
}

/**
 * Output whose indentation can still be taken back.
 *
 * Whether an element holds text is known only at its end. So each piece of indentation is noted as
 * an edit, with the blanks that it replaced. Text in an element withdraws the edits made since its
 * start, and those are undone as the output is released. Most chunks have none, and pass unread.
 */
export class Draft {
  readonly #lookahead: number;
  readonly #chunks: Chunk[] = [];
  #heldUnits = 0;
  #addedLength = 0;
  // The edits in no chunk yet are those from `#firstPending` to `#pendingEnd`. The arrays are reused.
  readonly #spans: number[] = [];
  readonly #originals: string[] = [];
  #firstPending = 0;
  #pendingEnd = 0;
  /** The number that the next edit will have. */
  editCount = 0;
  /** In order, and apart from each other. */
  readonly #withdrawn: EditRange[] = [];
  readonly #released: Progress = { range: 0, overhang: 0, lastKept: -1 };

  /** `lookahead` is how many UTF-16 units are to be held back. */
  constructor(lookahead: number) {
    this.#lookahead = lookahead;
  }

  /** Whether the lookahead is full even without the oldest chunk. */
  get hasSurplus(): boolean {
    return this.#chunks.length > 0 && this.#heldUnits - this.#chunks[0].units >= this.#lookahead;
  }

  add(bytes: Uint8Array): void {
    const chunk = this.#chunkOf(ownCopy(bytes), this.#addedLength, this.#firstPending);
    this.#chunks.push(chunk);
    this.#heldUnits += chunk.units;
    this.#addedLength += bytes.length;
    this.#firstPending += chunk.originals.length;
    if (this.#firstPending === this.#pendingEnd) this.#firstPending = this.#pendingEnd = 0;
  }

  /** Notes that a range of the bytes yet to be added stands in the place of `original`. */
  edit(start: number, end: number, original: string): void {
    const index = this.#pendingEnd++;
    this.#spans[2 * index] = start;
    this.#spans[2 * index + 1] = end;
    this.#originals[index] = original;
    this.editCount++;
  }

  /** Whether no edit from the number `first` on has gone out. */
  canWithdraw(first: number): boolean {
    return this.#released.lastKept < first;
  }

  /** Gives up the edits from the number `first` on. */
  withdraw(first: number): void {
    const withdrawn = this.#withdrawn;
    const end = this.editCount;
    if (first === end) return;
    while (withdrawn.length > 0 && withdrawn[withdrawn.length - 1].first >= first) withdrawn.pop();
    this.#released.range = Math.min(this.#released.range, withdrawn.length);
    withdrawn.push({ first, end });
  }

  /** Returns the oldest chunk in its final form, as `ByteBuffer.take` returns pieces. */
  release(): Uint8Array[] | undefined {
    const chunk = this.#chunks.shift();
    if (chunk === undefined) return undefined;
    this.#heldUnits -= chunk.units;
    const pieces = this.#settle(chunk, this.#released);
    if (2 * this.#released.range > this.#withdrawn.length) {
      this.#withdrawn.splice(0, this.#released.range);
      this.#released.range = 0;
    }
    return pieces;
  }

  /** The held chunks and then `tail`, as they would be released. */
  *preview(tail: Uint8Array[]): Generator<Uint8Array> {
    const progress = { ...this.#released };
    for (const chunk of this.#chunks) yield* this.#settle(chunk, progress);
    let offset = this.#addedLength;
    let pending = this.#firstPending;
    for (const bytes of tail) {
      const chunk = this.#chunkOf(bytes, offset, pending);
      yield* this.#settle(chunk, progress);
      offset += bytes.length;
      pending += chunk.originals.length;
    }
  }

  /** The bytes at `offset`, with the pending edits from the index `first` on that start in them. */
  #chunkOf(bytes: Uint8Array, offset: number, first: number): Chunk {
    let end = first;
    while (end < this.#pendingEnd && this.#spans[2 * end] < offset + bytes.length) end++;
    const spans = new Uint32Array(2 * (end - first));
    for (let at = 0; at < spans.length; at++) spans[at] = this.#spans[2 * first + at] - offset;
    const originals = this.#originals.slice(first, end);
    return {
      bytes,
      units: Number.isFinite(this.#lookahead) ? unitsAsGiven(bytes, spans, originals) : 0,
      firstEdit: this.editCount - (this.#pendingEnd - first),
      spans,
      originals,
    };
  }

  /** Undoes the withdrawn edits in the chunk that `progress` has come to, and moves past it. */
  #settle({ bytes, firstEdit, spans, originals }: Chunk, progress: Progress): Uint8Array[] {
    const withdrawn = this.#withdrawn;
    let copied = progress.overhang;
    let undone = copied > 0 ? new ByteBuffer() : undefined;
    for (let index = 0; index < originals.length; index++) {
      const edit = firstEdit + index;
      while (progress.range < withdrawn.length && withdrawn[progress.range].end <= edit)
        progress.range++;
      if (progress.range === withdrawn.length || edit < withdrawn[progress.range].first) {
        progress.lastKept = edit;
        continue;
      }
      undone ??= new ByteBuffer();
      undone.appendBytes(bytes.subarray(copied, spans[2 * index]));
      undone.append(originals[index]);
      copied = spans[2 * index + 1];
    }
    progress.overhang = Math.max(0, copied - bytes.length);
    undone?.appendBytes(bytes.subarray(copied));
    return undone?.take() ?? [bytes];
  }
}

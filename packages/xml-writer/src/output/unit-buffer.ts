/**
 * Markup that is written again and again, in the form that is quickest to store: its length in
 * UTF-16 units, and then the units two to a number, the first of each pair in the low half.
 */
export type Packed = readonly number[];

export function pack(text: string): Packed {
  const packed = [text.length];
  for (let index = 0; index < text.length; index += 2) {
    const second = index + 1 < text.length ? text.charCodeAt(index + 1) : 0;
    packed.push(text.charCodeAt(index) | (second << 16));
  }
  return packed;
}

// Sizes in units. The buffer starts small, so that a short document is cheap.
const FIRST_CAPACITY = 512;
const FULL_CAPACITY = 20 * 1024;
/** From this length on, one native call copies a string faster than a loop does. */
const NATIVE_LENGTH = 32;
/** From this length on, a string becomes a piece instead of being copied. */
export const LINKED_LENGTH = 2048;

interface Memory {
  readonly view: DataView;
  /** The same bytes, in Node. */
  readonly native?: Buffer | undefined;
}

const NO_MEMORY: Memory = { view: /* @__PURE__ */ new DataView(new ArrayBuffer(0)) };

/** Left by the last buffer that was read out. Allocating costs more than a short document does. */
let spare = NO_MEMORY;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/**
 * Builds text in a buffer of little-endian UTF-16 units. Joining the many short pieces of XML with
 * `+` costs an object for each piece and a slow walk over them all; see the write-records suite.
 */
export class UnitBuffer {
  /** The text before that in the buffer. No append may split a surrogate pair, so no piece does. */
  readonly #pieces: string[] = [];
  #piecesLength = 0;
  #memory: Memory = NO_MEMORY;
  #view: DataView = NO_MEMORY.view;
  // Both count bytes.
  #used = 0;
  #capacity = 0;

  get length(): number {
    return this.#piecesLength + (this.#used >> 1);
  }

  appendUnit(unit: number): void {
    this.#reserve(1);
    this.#view.setUint16(this.#used, unit, true);
    this.#used += 2;
  }

  appendPacked(packed: Packed): void {
    this.#reserve(packed[0] + 1);
    const view = this.#view;
    const used = this.#used;
    for (let index = 1; index < packed.length; index++) {
      view.setInt32(used + 4 * index - 4, packed[index], true);
    }
    this.#used = used + 2 * packed[0];
  }

  /** Appends `text`, or the part of it from `start` to `end`. */
  append(text: string, start = 0, end: number = text.length): void {
    const length = end - start;
    if (length >= LINKED_LENGTH) {
      this.#cut();
      this.#addPiece(text.slice(start, end));
      return;
    }
    this.#reserve(length);
    let used = this.#used;
    const native = length >= NATIVE_LENGTH ? this.#memory.native : undefined;
    if (native) {
      used += native.write(text.slice(start, end), used, "utf16le");
    } else {
      const view = this.#view;
      for (; start < end; start++, used += 2) view.setUint16(used, text.charCodeAt(start), true);
    }
    this.#used = used;
  }

  /** Appends a short `text`, unless `flags` has a bit of `mask` for one of its units. */
  appendUnless(text: string, flags: Uint8Array, mask: number): boolean {
    const { length } = text;
    this.#reserve(length);
    const view = this.#view;
    const used = this.#used;
    let found = 0;
    let index = 0;
    for (; index + 1 < length; index += 2) {
      const first = text.charCodeAt(index);
      const second = text.charCodeAt(index + 1);
      found |= flags[first] | flags[second];
      view.setInt32(used + 2 * index, first | (second << 16), true);
    }
    if (index < length) {
      const last = text.charCodeAt(index);
      found |= flags[last];
      view.setUint16(used + 2 * index, last, true);
    }
    if ((found & mask) !== 0) return false;
    this.#used = used + 2 * length;
    return true;
  }

  /**
   * Appends the units of `source` from `start` up to the first for which `flags` has a bit of
   * `mask`, and returns its index, or else the length. `source` must not have outgrown its buffer.
   */
  appendUntil(source: UnitBuffer, start: number, flags: Uint8Array, mask: number): number {
    const from = source.#view;
    const end = source.#used;
    let at = 2 * start;
    this.#reserve((end - at) >> 1);
    const view = this.#view;
    const shift = this.#used - at;
    // Four units at a time, with one branch for them all.
    for (; at + 8 <= end; at += 8) {
      const low = from.getInt32(at, true);
      const high = from.getInt32(at + 4, true);
      const found =
        flags[low & 0xffff] | flags[low >>> 16] | flags[high & 0xffff] | flags[high >>> 16];
      if ((found & mask) !== 0) break;
      view.setInt32(at + shift, low, true);
      view.setInt32(at + shift + 4, high, true);
    }
    for (; at < end; at += 2) {
      const unit = from.getUint16(at, true);
      if ((flags[unit] & mask) !== 0) break;
      view.setUint16(at + shift, unit, true);
    }
    this.#used = at + shift;
    return at >> 1;
  }

  /** Takes back all but the first `length` units. */
  truncate(length: number): void {
    if (length >= this.#piecesLength) {
      this.#used = 2 * (length - this.#piecesLength);
      return;
    }
    this.#used = 0;
    while (this.#piecesLength > length) {
      const piece = this.#pieces.pop() as string;
      this.#piecesLength -= piece.length;
      if (this.#piecesLength < length) this.#addPiece(piece.slice(0, length - this.#piecesLength));
    }
  }

  /** Empties the buffer, and gives its text in pieces, so that a long one need not be joined. */
  takePieces(): string[] {
    this.#vacate();
    this.#piecesLength = 0;
    return this.#pieces.splice(0);
  }

  toString(): string {
    this.#vacate();
    return this.#pieces.reduce((text, piece) => text + piece, "");
  }

  #cut(): void {
    if (this.#used > 0) this.#addPiece(this.#decode());
    this.#used = 0;
  }

  #vacate(): void {
    this.#cut();
    if (this.#capacity > spare.view.byteLength) spare = this.#memory;
    this.#use(NO_MEMORY);
  }

  #use(memory: Memory): void {
    this.#memory = memory;
    this.#view = memory.view;
    this.#capacity = memory.view.byteLength;
  }

  #decode(): string {
    const { native } = this.#memory;
    if (native) return native.toString("utf16le", 0, this.#used);
    decoder ??= new TextDecoder("utf-16le", { ignoreBOM: true });
    return decoder.decode(new Uint8Array(this.#view.buffer, 0, this.#used));
  }

  #addPiece(piece: string): void {
    this.#pieces.push(piece);
    this.#piecesLength += piece.length;
  }

  #reserve(units: number): void {
    if (this.#used + 2 * units > this.#capacity) this.#makeRoom(units);
  }

  #makeRoom(units: number): void {
    this.#cut();
    const grown = Math.min(Math.max(8 * this.#capacity, 2 * FIRST_CAPACITY), 2 * FULL_CAPACITY);
    const capacity = Math.max(2 * units, grown);
    if (capacity <= this.#capacity) return;
    if (capacity <= spare.view.byteLength) {
      this.#use(spare);
      spare = NO_MEMORY;
    } else {
      const bytes = new ArrayBuffer(capacity);
      this.#use({ view: new DataView(bytes), native: globalThis.Buffer?.from(bytes) });
    }
  }
}

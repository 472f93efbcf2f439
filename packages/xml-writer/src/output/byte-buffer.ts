import { PACKED_HEAD, type Packed, storeHead, WORD } from "./packed.js";
import { lengthOf, unitAt } from "./units.js";
import { encodeInto, ownCopy, segmentEnd } from "./utf8.js";

// Sizes in bytes. The buffer starts small, so that a short document is cheap.
const FIRST_CAPACITY = 1024;
const FULL_CAPACITY = 32 * 1024;
/**
 * Below this length, copying a string unit by unit beats a call to the platform's encoder. Such a
 * call takes some 50 ns in Node, and 450 in Chromium.
 */
export const SHORT_TEXT: number = /* @__PURE__ */ (() => (globalThis.Buffer ? 44 : 256))();
/** A long string is encoded in parts of this many units, so that each fits in the buffer. */
export const SEGMENT_LENGTH = 768;

interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

function allocate(size: number): Memory {
  const bytes = new Uint8Array(size);
  return { bytes, view: new DataView(bytes.buffer) };
}

const NO_MEMORY = /* @__PURE__ */ allocate(0);

/** Left by the last buffer that was read out. Allocating costs more than a short document does. */
let spare = NO_MEMORY;

/**
 * Builds output as UTF-8. Joining the many short pieces of XML with `+` costs an object for each
 * piece and a slow walk over them all; see the write-records suite.
 */
export class ByteBuffer {
  /** Where the next bytes go, at `used`. To write there, call `reserve` first. */
  view: DataView = NO_MEMORY.view;
  used = 0;
  #bytes = NO_MEMORY.bytes;
  #capacity = 0;
  /** The bytes before those in `view`. No append may split a character, so no piece does. */
  readonly #pieces: Uint8Array[] = [];
  #piecesLength = 0;

  /** In bytes. */
  get length(): number {
    return this.#piecesLength + this.used;
  }

  /** Makes room for `size` more bytes. This may replace `view` and reset `used`. */
  reserve(size: number): void {
    if (this.used + size > this.#capacity) this.#makeRoom(size);
  }

  appendByte(byte: number): void {
    this.reserve(1);
    this.view.setUint8(this.used++, byte);
  }

  appendPacked(packed: Packed): void {
    const { used } = this;
    if (packed.size > PACKED_HEAD || used + PACKED_HEAD > this.#capacity) {
      this.#appendPackedInFull(packed);
    } else this.used = storeHead(this.view, used, packed);
  }

  append(text: string): void {
    const length = lengthOf(text);
    if (length < SHORT_TEXT && this.#appendAscii(text, length)) return;
    for (let start = 0; start < length; ) {
      const end = segmentEnd(text, start, SEGMENT_LENGTH);
      this.reserve(3 * (end - start));
      this.used += encodeInto(text.slice(start, end), this.#bytes.subarray(this.used));
      start = end;
    }
  }

  /** Appends whole UTF-8 sequences from one piece of a buffer. */
  appendBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.#bytes.set(bytes, this.used);
    this.used += bytes.length;
  }

  /** Takes back all but the first `length` bytes. */
  truncate(length: number): void {
    this.used = Math.max(0, length - this.#piecesLength);
    while (this.#piecesLength > length) {
      const piece = this.#pieces.pop() as Uint8Array;
      this.#piecesLength -= piece.length;
      if (this.#piecesLength < length)
        this.#addPiece(piece.subarray(0, length - this.#piecesLength));
    }
  }

  /** The bytes, in pieces that are valid until the next append. */
  peek(): Uint8Array[] {
    return [...this.#pieces, this.#bytes.subarray(0, this.used)];
  }

  /** Empties the buffer, and returns its bytes. Use the first piece before any buffer is written to. */
  take(): Uint8Array[] {
    if (this.#pieces.length > 0) this.#cut();
    else if (this.used > 0) this.#pieces.push(this.#bytes.subarray(0, this.used));
    if (this.#capacity > spare.bytes.length) spare = { bytes: this.#bytes, view: this.view };
    this.#use(NO_MEMORY);
    this.#piecesLength = this.used = 0;
    return this.#pieces.splice(0);
  }

  #appendAscii(text: string, length: number): boolean {
    this.reserve(length);
    const { view, used } = this;
    for (let index = 0; index < length; index++) {
      const unit = unitAt(text, index);
      if (unit > 0x7f) return false;
      view.setUint8(used + index, unit);
    }
    this.used = used + length;
    return true;
  }

  #appendPackedInFull({ size, first, second, rest }: Packed): void {
    if (typeof rest === "string") {
      this.append(rest);
      return;
    }
    this.reserve(size + PACKED_HEAD);
    const { view, used } = this;
    view.setFloat64(used, first, true);
    view.setFloat64(used + WORD, second, true);
    for (let index = 0; index < rest.length; index++) {
      view.setFloat64(used + PACKED_HEAD + WORD * index, rest[index], true);
    }
    this.used = used + size;
  }

  #cut(): void {
    if (this.used > 0) this.#addPiece(this.#bytes.subarray(0, this.used));
    this.used = 0;
  }

  #addPiece(bytes: Uint8Array): void {
    this.#pieces.push(ownCopy(bytes));
    this.#piecesLength += bytes.length;
  }

  #use({ bytes, view }: Memory): void {
    this.#bytes = bytes;
    this.view = view;
    this.#capacity = bytes.length | 0;
  }

  #makeRoom(size: number): void {
    if (this.used + size > FULL_CAPACITY) this.#cut();
    if (this.#capacity === FULL_CAPACITY) return;
    const written = this.#bytes.subarray(0, this.used);
    const capacity = this.used + size > FIRST_CAPACITY ? FULL_CAPACITY : FIRST_CAPACITY;
    const memory = capacity <= spare.bytes.length ? spare : allocate(capacity);
    if (memory === spare) spare = NO_MEMORY;
    this.#use(memory);
    memory.bytes.set(written);
  }
}

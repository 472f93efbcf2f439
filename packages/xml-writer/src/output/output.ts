import type { Draft } from "../layout/draft.js";
import { ByteBuffer } from "./byte-buffer.js";
import { joinText, KeptText } from "./kept-text.js";
import { decode } from "./utf8.js";

/** In bytes. Large enough to make a sink's cost per call small, and small enough to die young. */
const CHUNK_LENGTH = 16 * 1024;
const LONG_TEXT = 2048;

/** Takes whole UTF-8 sequences, whose memory is reused after the call. */
export type Delivery = (bytes: Uint8Array) => void;

/** Gathers output into chunks, and hands them on or keeps them. */
export class Output {
  /** The chunk being gathered. */
  readonly buffer = new ByteBuffer();
  readonly #deliver: Delivery | undefined;
  readonly #draft: Draft | undefined;
  #sealedLength = 0;
  readonly #kept = new KeptText();
  #failure: { readonly error: unknown } | undefined = undefined;

  /** Chunks pass through `draft`, if there is one. */
  constructor(deliver: Delivery | undefined, draft: Draft | undefined) {
    this.#deliver = deliver;
    this.#draft = draft;
  }

  /** The bytes written so far, not counting what the draft changes. */
  get offset(): number {
    return this.#sealedLength + this.buffer.length;
  }

  /** Adds finished markup. If it is long and only to be kept, it is spared the way through UTF-8. */
  appendText(text: string): void {
    if (this.#deliver || this.#draft || text.length < LONG_TEXT) {
      this.buffer.append(text);
      this.spill();
    } else {
      this.#seal();
      this.#kept.addText(text);
    }
  }

  /** Passes the chunk on if it is full. Call this only where a call's output is complete. */
  spill(): void {
    if (this.buffer.length >= CHUNK_LENGTH) this.pass();
  }

  /** Passes on all but the draft's lookahead. */
  pass(): void {
    this.#seal();
    while (this.#draft?.hasSurplus) this.#release();
  }

  /** As `finish`, if there is a sink. Without one, indentation stays open to change. */
  flush(): void {
    if (this.#deliver) this.finish();
  }

  /** Passes on everything. */
  finish(): void {
    while (this.flushChunk());
  }

  /** Passes on the oldest chunk, and tells whether there may be more. */
  flushChunk(): boolean {
    this.#seal();
    return this.#release();
  }

  /** The text that no sink has been given. */
  toString(): string {
    if (!this.#deliver) this.#seal();
    const pieces = this.buffer.length > 0 ? this.buffer.peek() : [];
    let text = this.#kept.toString();
    for (const bytes of this.#draft?.preview(pieces) ?? pieces)
      text = joinText(text, decode(bytes));
    return text;
  }

  /** Returns the text so far and forgets it. This is for output with no sink and no draft. */
  takeText(): string {
    const text = this.toString();
    this.#kept.clear();
    this.#sealedLength = 0;
    return text;
  }

  /** As `takeText`, where the text is not wanted. */
  discard(): void {
    if (this.#sealedLength > 0) this.takeText();
    else this.buffer.truncate(0);
  }

  #seal(): void {
    // A sink that has thrown may have lost a chunk, so what follows would be garbled.
    if (this.#failure) throw this.#failure.error;
    this.#sealedLength += this.buffer.length;
    for (const piece of this.buffer.take()) {
      if (this.#draft) this.#draft.add(piece);
      else this.#emit(piece);
    }
  }

  #release(): boolean {
    const pieces = this.#draft?.release();
    for (const piece of pieces ?? []) this.#emit(piece);
    return pieces !== undefined;
  }

  #emit(bytes: Uint8Array): void {
    try {
      if (this.#deliver) this.#deliver(bytes);
      else this.#kept.add(bytes);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

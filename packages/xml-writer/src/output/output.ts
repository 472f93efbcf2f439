import type { Draft } from "../layout/draft.js";
import { KeptText } from "./kept-text.js";
import { UnitBuffer } from "./unit-buffer.js";

/** Large enough to make a sink's cost per call small, and small enough to die young. */
const CHUNK_LENGTH = 16 * 1024;

/** Gathers text into chunks, and hands them on or keeps them. */
export class Output {
  /** The chunk being gathered. */
  readonly buffer = new UnitBuffer();
  readonly #deliver: ((text: string) => void) | undefined;
  readonly #draft: Draft | undefined;
  readonly #lookahead: number;
  #sealedLength = 0;
  readonly #kept = new KeptText();
  #failure: { readonly error: unknown } | undefined = undefined;

  /** Chunks pass through `draft`, if there is one, and stay `lookahead` units long in it. */
  constructor(
    deliver: ((text: string) => void) | undefined,
    draft: Draft | undefined,
    lookahead: number,
  ) {
    this.#deliver = deliver;
    this.#draft = draft;
    this.#lookahead = lookahead;
  }

  /** The units written so far, not counting the draft's edits. */
  get offset(): number {
    return this.#sealedLength + this.buffer.length;
  }

  /** Passes the chunk on if it is full. Call this only where a call's output is complete. */
  spill(): void {
    if (this.buffer.length >= CHUNK_LENGTH) this.pass();
  }

  /** Passes on all but the lookahead. */
  pass(): void {
    this.#seal();
    while (this.#release(this.#lookahead));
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
    return this.#release(0);
  }

  /** The text that no sink has been given. */
  toString(): string {
    const text = this.buffer.toString();
    return this.#kept.toString() + (this.#draft?.preview(text) ?? text);
  }

  #seal(): void {
    // A sink that has thrown may have lost a chunk, so what follows would be garbled.
    if (this.#failure) throw this.#failure.error;
    this.#sealedLength += this.buffer.length;
    const pieces = this.buffer.takePieces();
    // An edit must not span two chunks.
    if (this.#draft && pieces.length > 0) this.#draft.add(pieces.join(""));
    else for (const piece of pieces) this.#emit(piece);
  }

  #release(keep: number): boolean {
    const chunk = this.#draft?.release(keep);
    if (chunk !== undefined) this.#emit(chunk);
    return chunk !== undefined;
  }

  #emit(chunk: string): void {
    if (chunk === "") return;
    try {
      if (this.#deliver) this.#deliver(chunk);
      else this.#kept.add(chunk);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

import type { Draft } from "../layout/draft.js";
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
  #kept = "";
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

  /** Passes on everything, if there is a sink. */
  flush(): void {
    while (this.#deliver && this.flushChunk());
  }

  /** Passes on the oldest chunk, and tells whether there may be more. */
  flushChunk(): boolean {
    this.#seal();
    return this.#release(0);
  }

  /** The text that no sink has been given. */
  toString(): string {
    const text = this.buffer.toString();
    return this.#kept + (this.#draft?.preview(text) ?? text);
  }

  #seal(): void {
    const text = this.buffer.toString();
    this.#sealedLength += text.length;
    this.buffer.truncate(0);
    if (this.#draft && text !== "") this.#draft.add(text);
    else this.#emit(text);
  }

  #release(keep: number): boolean {
    const chunk = this.#draft?.release(keep);
    if (chunk !== undefined) this.#emit(chunk);
    return chunk !== undefined;
  }

  #emit(chunk: string): void {
    // A sink that has thrown may have lost a chunk, so what follows would be garbled.
    if (this.#failure) throw this.#failure.error;
    if (chunk === "") return;
    try {
      if (this.#deliver) this.#deliver(chunk);
      else this.#kept += chunk;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

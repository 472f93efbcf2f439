import { typeError } from "../argument-error.js";

/** Pulls text from an iterable, in pieces that never end between the halves of a pair. */
export class ChunkSource {
  #chunks: Iterator<string> | undefined;
  /** A high surrogate that waits for the next chunk. */
  #held = "";

  constructor(chunks: Iterable<string>) {
    if (typeof chunks?.[Symbol.iterator] !== "function") {
      throw typeError("a string or a synchronous iterable of strings", chunks);
    }
    this.#chunks = chunks[Symbol.iterator]();
  }

  /** Gives the next piece, or `""` at the end. */
  pull(): string {
    while (this.#chunks) {
      const { done, value } = this.#chunks.next();
      if (done) this.#chunks = undefined;
      else if (typeof value !== "string") {
        this.close();
        throw typeError("each chunk to be a string", value);
      } else if (value !== "") {
        const isCut = (value.charCodeAt(value.length - 1) & 0xfc00) === 0xd800;
        const piece = this.#held + (isCut ? value.slice(0, -1) : value);
        this.#held = isCut ? value.slice(-1) : "";
        if (piece !== "") return piece;
      }
    }
    const last = this.#held;
    this.#held = "";
    return last;
  }

  /** Ends the iterator early. */
  close(): void {
    const chunks = this.#chunks;
    this.#chunks = undefined;
    this.#held = "";
    chunks?.return?.();
  }
}

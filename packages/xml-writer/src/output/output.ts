import type { Draft } from "../layout/draft.js";
import { flatten } from "./flatten.js";

/** Large enough to make a sink's cost per call small, and small enough to die young. */
const CHUNK_LENGTH = 16 * 1024;

/** Gathers text into chunks, and hands them on or keeps them. */
export class Output {
  /** The chunk being gathered. Markup is appended to it directly. */
  text = "";
  readonly #deliver: ((text: string) => void) | undefined;
  readonly #draft: Draft | undefined;
  readonly #lookahead: number;
  #sealedLength = 0;
  #kept = "";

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
    return this.#sealedLength + this.text.length;
  }

  /** Passes the chunk on if it is full. Call this only where a call's output is complete. */
  spill(): void {
    if (this.text.length >= CHUNK_LENGTH) this.pass();
  }

  /** Passes on all but the lookahead. */
  pass(): void {
    this.#seal(this.#lookahead);
  }

  /** Passes on everything, if there is a sink. */
  flush(): void {
    if (this.#deliver) this.#seal(0);
  }

  /** The text that no sink has been given. */
  toString(): string {
    return this.#kept + (this.#draft?.preview(this.text) ?? this.text);
  }

  #seal(keep: number): void {
    const { text } = this;
    const draft = this.#draft;
    this.#sealedLength += text.length;
    this.text = "";
    if (!draft) {
      this.#emit(text);
      return;
    }
    draft.add(flatten(text));
    for (let chunk = draft.release(keep); chunk !== undefined; chunk = draft.release(keep)) {
      this.#emit(chunk);
    }
  }

  #emit(chunk: string): void {
    if (chunk === "") return;
    if (this.#deliver) this.#deliver(chunk);
    else this.#kept += flatten(chunk);
  }
}

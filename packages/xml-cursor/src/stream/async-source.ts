import { type Chunk, isChunk } from "../input/pieces.js";
import { type AsyncXmlInput, openPuller, type Puller } from "./pullers.js";

export type { AsyncXmlInput };

/** The part of an `AbortSignal` that reading uses. */
export interface Abortable {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** Pulls chunks from an asynchronous source, and releases it however the reading ends. */
export class AsyncSource {
  readonly #signal: Abortable | undefined;
  #puller: Puller | undefined;
  #hasEnded = false;
  #failure: { readonly error: unknown } | undefined = undefined;
  #interrupt: ((reason: unknown) => void) | undefined = undefined;

  constructor(input: AsyncXmlInput, signal: Abortable | undefined) {
    this.#signal = signal;
    this.#puller = openPuller(input, (error) => {
      // After its end, a failure of the source is no concern of the document's.
      if (this.#hasEnded || !this.#puller) return;
      this.#failure ??= { error };
      this.#interrupt?.(error);
    });
    signal?.addEventListener("abort", this.#abort);
  }

  throwIfAborted(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  /** The next chunk, or `undefined` at the end. */
  async next(): Promise<Chunk | undefined> {
    this.throwIfAborted();
    const { done, value } = await this.waitFor((this.#puller as Puller).pull());
    if (done) this.#hasEnded = true;
    else if (!isChunk(value)) throw new TypeError("A chunk of input must be a string or bytes");
    return done ? undefined : value;
  }

  /** Waits for `work`, unless the source fails or the signal aborts first. */
  waitFor<Result>(work: Result | PromiseLike<Result>): Promise<Result> {
    // `Promise.race` would keep every chunk alive for as long as the failure's promise is pending.
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      Promise.resolve(work).then(resolve, reject);
      this.throwIfAborted();
      if (this.#failure) reject(this.#failure.error);
    });
  }

  async release(): Promise<void> {
    const puller = this.#puller;
    this.#puller = undefined;
    try {
      await this.waitFor(puller?.release(!this.#hasEnded));
    } catch {
      // The reading has its outcome already, which a failure to clean up must not replace.
    }
    this.#signal?.removeEventListener("abort", this.#abort);
  }

  readonly #abort = (): void => {
    this.#interrupt?.(this.#signal?.reason);
    void this.release();
  };
}

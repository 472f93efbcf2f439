import type { Sink } from "../options.js";
import { type Destination, openDestination, type Writable } from "./destination.js";

/** A sink on a stream, which keeps track of the writes in flight and of the first failure. */
export class StreamSink implements Sink<Uint8Array> {
  /** Called once, when the writes in flight are over. */
  onIdle: (() => void) | undefined = undefined;
  /** Whether the stream has asked for a pause. */
  isFull = false;
  #destination: Destination | undefined = undefined;
  #inFlight = 0;
  #isClosed = false;
  #failure: { readonly error: unknown } | undefined = undefined;
  readonly #waiting: (() => void)[] = [];

  get isIdle(): boolean {
    return this.#inFlight === 0;
  }

  open(writable: Writable): void {
    this.#destination = openDestination(writable, {
      written: () => {
        if (--this.#inFlight > 0) return;
        const { onIdle } = this;
        this.isFull = false;
        this.onIdle = undefined;
        onIdle?.();
        this.#wake();
      },
      closed: () => {
        this.#isClosed = true;
        this.#wake();
      },
      failed: (error) => this.#fail(error),
    });
  }

  /** After a failure, chunks are dropped; `throwIfFailed` reports that. */
  write(bytes: Uint8Array): void {
    if (this.#failure) return;
    this.#inFlight++;
    try {
      if (!this.#destination?.write(bytes) && this.#inFlight > 0) this.isFull = true;
    } catch (error) {
      this.#fail(error);
    }
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** Waits for the writes in flight. */
  settle(): Promise<void> {
    return this.#until(() => this.isIdle);
  }

  /** Waits for the writes in flight, and then closes the stream or lets go of it. */
  async finish(closes: boolean): Promise<void> {
    await this.settle();
    if (closes) {
      this.#destination?.close();
      await this.#until(() => this.#isClosed);
    } else this.#isClosed = true;
    // Closing a file can still fail after the stream has finished.
    this.#destination?.release(closes);
  }

  /** Gives up, and destroys the stream or lets go of it. */
  abort(reason: unknown, closes: boolean): void {
    if (this.#isClosed) return;
    const mayFail = this.#failure !== undefined || !this.isIdle;
    this.#fail(reason);
    if (closes) this.#destination?.abort(reason);
    else this.#destination?.release(mayFail);
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (!this.#failure && !isDone()) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    this.throwIfFailed();
  }

  #fail(error: unknown): void {
    if (!this.#isClosed) this.#failure ??= { error };
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

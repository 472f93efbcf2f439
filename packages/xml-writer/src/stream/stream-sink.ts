import type { Sink } from "../options.js";
import {
  type Destination,
  isStandardStream,
  openDestination,
  type Writable,
} from "./destination.js";

/** A byte stream or a transfer detaches a chunk's whole buffer, and Node's small Buffers share one. */
function withOwnBuffer(bytes: Uint8Array): Uint8Array {
  if (bytes.byteLength === bytes.buffer.byteLength) return bytes;
  const copy = globalThis.Buffer?.allocUnsafeSlow(bytes.length) ?? new Uint8Array(bytes.length);
  copy.set(bytes);
  return copy;
}

/** A sink on a stream, which keeps track of the writes in flight and of the first failure. */
export class StreamSink implements Sink<Uint8Array> {
  /** Called once, when the writes in flight are over. */
  onIdle: (() => void) | undefined = undefined;
  /** Called once, with the first failure. */
  onFailure: ((error: unknown) => void) | undefined = undefined;
  isIdle = true;
  /** Whether the stream has asked for a pause, or has failed. */
  isBlocked = false;
  /** Unset once the stream has been let go. */
  #destination: Destination | undefined = undefined;
  #closes = true;
  #isClosed = false;
  #failure: { readonly error: unknown } | undefined = undefined;
  readonly #waiting: (() => void)[] = [];
  readonly #interrupts = new Set<(error: unknown) => void>();

  /** `close` says whether the end closes the stream, and a failure destroys it. */
  open(writable: Writable, close: boolean | undefined): void {
    this.#closes = close ?? !isStandardStream(writable);
    this.#destination = openDestination(writable, {
      idle: () => {
        if (this.#failure) return;
        const { onIdle } = this;
        this.isIdle = true;
        this.isBlocked = false;
        this.onIdle = undefined;
        onIdle?.();
        this.#wake();
      },
      closed: () => {
        this.#isClosed = true;
        this.#release(true);
      },
      failed: (error) => this.abort(error),
    });
  }

  /** After a failure, chunks are dropped; `throwIfFailed` reports that. */
  write(bytes: Uint8Array): void {
    if (!this.#destination) return;
    this.isIdle = false;
    try {
      if (!this.#destination.write(withOwnBuffer(bytes)) && !this.isIdle) this.isBlocked = true;
    } catch (error) {
      this.abort(error);
    }
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** Waits for the writes in flight. */
  settle(): Promise<void> {
    return this.#until(() => this.isIdle);
  }

  /** Waits for `work`, unless the stream fails first. */
  waitFor<Result>(work: Result | PromiseLike<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#interrupts.add(reject);
      Promise.resolve(work)
        .then(resolve, reject)
        .then(() => this.#interrupts.delete(reject));
      this.throwIfFailed();
    });
  }

  /** Closes the stream, or lets go of it after the writes in flight. */
  async finish(): Promise<void> {
    if (!this.#closes) {
      await this.settle();
      return this.#release(false);
    }
    try {
      this.#destination?.close();
    } catch (error) {
      this.abort(error);
    }
    await this.#until(() => this.#isClosed);
  }

  /** Gives up, and destroys the stream or lets go of it. Only the first reason counts. */
  abort(reason: unknown): void {
    const destination = this.#destination;
    if (!destination) return;
    this.#failure = { error: reason };
    this.isBlocked = true;
    this.#destination = undefined;
    if (this.#closes) destination.abort(reason);
    destination.release(true);
    this.onFailure?.(reason);
    for (const interrupt of this.#interrupts) interrupt(reason);
    this.#wake();
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (!this.#failure && !isDone()) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    this.throwIfFailed();
  }

  #release(mayFail: boolean): void {
    this.#destination?.release(mayFail);
    this.#destination = undefined;
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

import { BaseWriter } from "../base-writer.js";
import type { WriterOptions } from "../options.js";
import type { Writable } from "./destination.js";
import { StreamSink } from "./stream-sink.js";

/** Options of `streamWriter`. The `encoding` is UTF-8 by default. */
export interface StreamWriterOptions extends WriterOptions {
  /** Whether `end` closes the stream and `abort` destroys it. On by default, except for standard output and error. */
  readonly close?: boolean;
}

/** A writer on a stream. Writes never wait, so `await drain()` now and then to bound memory. */
export class StreamWriter extends BaseWriter {
  readonly #sink: StreamSink;
  #ending: Promise<void> | undefined = undefined;

  /** @internal */
  constructor(sink: StreamSink, options: WriterOptions) {
    super(sink, { ...options, encoding: options.encoding ?? "utf-8" });
    this.#sink = sink;
  }

  /** Sends on what has been written, and waits while the stream is full. Rejects if it has failed. */
  async drain(): Promise<void> {
    const sink = this.#sink;
    // While the stream is busy, output gathers into larger chunks, so draining often costs little.
    if (sink.isIdle) this.#pass();
    else sink.onIdle = this.#pass;
    if (sink.isBlocked) await sink.settle();
    sink.throwIfFailed();
  }

  /** Waits for `work`, such as the next record, but rejects at once if the stream fails or on `abort`. */
  waitFor<Result>(work: Result | PromiseLike<Result>): Promise<Result> {
    return this.#sink.waitFor(work);
  }

  /** Checks that the document is complete, and waits until the stream has taken all of it. */
  async end(): Promise<void> {
    this.#sink.throwIfFailed();
    this.markup.end();
    this.#ending ??= this.#finish();
    return this.#ending;
  }

  /** Gives the document up. `drain` and `end` reject with `reason` from then on. */
  abort(reason: unknown = new Error("The writer was aborted")): void {
    this.#sink.abort(reason);
  }

  /** An indenter may have held back much, so that too is sent at the stream's pace. */
  async #finish(): Promise<void> {
    const sink = this.#sink;
    while (this.markup.output.flushChunk()) {
      if (sink.isBlocked) await sink.settle();
    }
    await sink.finish();
  }

  readonly #pass = (): void => {
    try {
      this.markup.output.pass();
    } catch (error) {
      // This also runs in the stream's callback, where nobody could catch the error.
      this.abort(error);
    }
  };
}

/** Makes a writer that sends bytes to a Node writable stream or a web `WritableStream`. */
export function streamWriter(writable: Writable, options: StreamWriterOptions = {}): StreamWriter {
  const sink = new StreamSink();
  // Bad options throw before the stream is locked or listened to.
  const writer = new StreamWriter(sink, options);
  sink.open(writable, options.close);
  return writer;
}

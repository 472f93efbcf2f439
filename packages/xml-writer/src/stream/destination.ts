import { show, WriterError } from "../errors.js";

/** The part of a Node `Writable` that writing uses. */
interface NodeWritable {
  readonly errored?: unknown;
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  end(callback: (error?: Error | null) => void): unknown;
  destroy?(error?: Error): unknown;
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
  off(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

/** The part of a web `WritableStream` that writing uses. */
interface WebWritable {
  getWriter(): {
    readonly desiredSize: number | null;
    readonly closed: Promise<unknown>;
    write(chunk: Uint8Array): Promise<unknown>;
    close(): Promise<unknown>;
    abort(reason?: unknown): Promise<unknown>;
    releaseLock(): void;
  };
}

/** A Node writable stream or a web `WritableStream`. */
export type Writable = NodeWritable | WebWritable;

/** What a stream reports back. */
export interface StreamEvents {
  /** One write is over. */
  written(): void;
  closed(): void;
  failed(error: unknown): void;
}

/** Either kind of stream. */
export interface Destination {
  /** Returns false if the stream is full. */
  write(bytes: Uint8Array): boolean;
  close(): void;
  abort(reason: unknown): void;
  /** Leaves the stream to others. `mayFail` says that a write of ours may yet raise an error. */
  release(mayFail: boolean): void;
}

function nodeDestination(stream: NodeWritable, events: StreamEvents): Destination {
  // Writes that were queued behind a failure report only that the stream is destroyed.
  const onError = (error: unknown): void => events.failed(stream.errored ?? error);
  const onWritten = (error?: Error | null): void => (error ? onError(error) : events.written());
  const onClose = (): void => {
    const error = new Error("The stream was closed before the document was complete");
    onError(Object.assign(error, { code: "ERR_STREAM_PREMATURE_CLOSE" }));
  };
  stream.on("error", onError);
  stream.on("close", onClose);
  return {
    write: (bytes) => stream.write(bytes, onWritten),
    close: () => void stream.end((error) => (error ? onError(error) : events.closed())),
    abort: (reason) => void stream.destroy?.(reason as Error),
    release(mayFail: boolean): void {
      if (!mayFail) stream.off("error", onError);
      stream.off("close", onClose);
    },
  };
}

function webDestination(stream: WebWritable, events: StreamEvents): Destination {
  const writer = stream.getWriter();
  writer.closed.catch(events.failed);
  return {
    write(bytes: Uint8Array): boolean {
      writer.write(bytes).then(events.written, events.failed);
      return (writer.desiredSize ?? 0) > 0;
    },
    close: () => void writer.close().then(events.closed, events.failed),
    abort: (reason) => void writer.abort(reason).catch(events.failed),
    release: () => writer.releaseLock(),
  };
}

/** Standard output and error outlive any one document. */
export function isStandardStream(writable: Writable): boolean {
  return "fd" in writable && (writable.fd === 1 || writable.fd === 2);
}

export function openDestination(writable: Writable, events: StreamEvents): Destination {
  const stream = Object(writable);
  if (typeof stream.getWriter === "function") return webDestination(stream, events);
  if (typeof stream.write === "function" && typeof stream.on === "function") {
    return nodeDestination(stream, events);
  }
  throw new WriterError(
    "bad-type",
    `Expected a Node or web writable stream, not ${show(writable)}`,
  );
}

import type { Destination, StreamEvents } from "./destination.js";

/** The part of a Node `Writable` that writing uses. */
export interface NodeWritable {
  readonly errored?: unknown;
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  end(callback: (error?: Error | null) => void): unknown;
  destroy?(error?: Error): unknown;
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
  off(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

type StreamEvent = "error" | "close" | "drain" | "finish";

/** What Node's own streams have besides. */
interface FullWritable extends NodeWritable {
  readonly autoClose?: boolean;
  readonly destroyed?: boolean;
  /** Set while a file opens or a socket connects. */
  readonly pending?: boolean;
  readonly writableEnded?: boolean;
  readonly _readableState?: unknown;
  readonly _writableState?: { readonly autoDestroy: boolean; readonly emitClose: boolean };
  end(callback?: (error?: Error | null) => void): unknown;
  on(event: StreamEvent, listener: (error?: Error) => void): unknown;
  off(event: StreamEvent, listener: (error?: Error) => void): unknown;
}

function ignore(): void {}

function prematureClose(): Error {
  const error = new Error("The stream was closed before the document was complete");
  return Object.assign(error, { code: "ERR_STREAM_PREMATURE_CLOSE" });
}

/**
 * Whether "close" follows "finish" unasked, as on a file, where closing can still fail. A duplex
 * stream waits for its reader. Nothing public tells, so this looks where Node's `finished` does.
 */
function closesItself({ _readableState, _writableState: state }: FullWritable): boolean {
  return !_readableState && state?.autoDestroy === true && state.emitClose;
}

/** Middleware such as `compression` puts a `write` of its own on a stream, and may never call back. */
function callsBack(stream: FullWritable): boolean {
  const isStream = stream.writableEnded !== undefined;
  return stream.write.length > 1 && !(isStream && Object.hasOwn(stream, "write"));
}

export function nodeDestination(stream: FullWritable, events: StreamEvents): Destination {
  let inFlight = 0;
  let hasRoom = true;
  let isEnding = false;
  let hasFinished = false;
  const awaitsCallbacks = callsBack(stream);
  const awaitsClose = closesItself(stream);

  // Writes that were queued behind a failure report only that the stream is destroyed.
  const fail = (error: unknown): void => events.failed(stream.errored ?? error);
  const onWritten = (error?: Error | null): void => {
    if (error) fail(error);
    else if (--inFlight === 0) events.idle();
  };
  const idleIfRoom = (): void => {
    if (hasRoom) events.idle();
  };
  const onFinish = (error?: Error | null): void => {
    hasFinished = true;
    if (error || !isEnding) fail(error ?? prematureClose());
    else if (!awaitsClose) events.closed();
  };
  const listeners = Object.entries({
    error: fail,
    drain: events.idle,
    finish: () => onFinish(),
    close: () => (hasFinished && !stream.errored ? events.closed() : fail(prematureClose())),
  }) as [StreamEvent, (error?: Error) => void][];
  for (const [event, listener] of listeners) stream.on(event, listener);
  if (stream.destroyed || stream.writableEnded || stream.errored) {
    queueMicrotask(() => fail(prematureClose()));
  }

  return {
    write(bytes: Uint8Array): boolean {
      inFlight++;
      hasRoom = stream.write(bytes, onWritten);
      // Not at once, so that output gathers into larger chunks as it does between callbacks.
      if (!awaitsCallbacks) (globalThis.process?.nextTick ?? queueMicrotask)(idleIfRoom);
      return hasRoom;
    },
    close(): void {
      isEnding = true;
      // Middleware would take a callback for a last chunk. What is no real stream may emit no event.
      if (stream.writableEnded === undefined) stream.end(onFinish);
      else stream.end();
    },
    abort(reason: unknown): void {
      // A descriptor without `autoClose` is the caller's, as is a stream that others have ended.
      if (stream.autoClose === false || (stream.writableEnded && !isEnding)) return;
      stream.destroy?.(reason as Error);
    },
    release(mayFail: boolean): void {
      for (const [event, listener] of listeners) stream.off(event, listener);
      if (!mayFail && !stream.pending) return;
      // An "error" event that nobody hears ends the process. One listener serves all writers.
      stream.off("error", ignore);
      stream.on("error", ignore);
    },
  };
}

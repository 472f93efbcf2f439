import type { Destination, StreamEvents } from "./destination.js";

/** The part of a web `WritableStream` that writing uses. */
export interface WebWritable {
  getWriter(): {
    readonly desiredSize: number | null;
    readonly closed: Promise<unknown>;
    write(chunk: Uint8Array): Promise<unknown>;
    close(): Promise<unknown>;
    abort(reason?: unknown): Promise<unknown>;
    releaseLock(): void;
  };
}

export function webDestination(stream: WebWritable, events: StreamEvents): Destination {
  const writer = stream.getWriter();
  writer.closed.catch(events.failed);
  let inFlight = 0;
  const onWritten = (): void => {
    if (--inFlight === 0) events.idle();
  };
  return {
    write(bytes: Uint8Array): boolean {
      inFlight++;
      writer.write(bytes).then(onWritten, events.failed);
      return (writer.desiredSize ?? 0) > 0;
    },
    close: () => void writer.close().then(events.closed, events.failed),
    abort: (reason) => void writer.abort(reason).catch(events.failed),
    release: () => writer.releaseLock(),
  };
}

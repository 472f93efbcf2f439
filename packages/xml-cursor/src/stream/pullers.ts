import { isLexer } from "@scan/lexers";
import { type Chunk, isChunk, lexerWindows, type XmlInput } from "../input/pieces.js";

/** The part of a web `ReadableStream` that reading uses. Not every browser's is async iterable. */
interface WebStream {
  getReader(): {
    readonly closed?: Promise<unknown>;
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** An async iterable of chunks, such as a Node stream; a web stream; or any synchronous input. */
export type AsyncXmlInput = AsyncIterable<Chunk> | WebStream | XmlInput;

/**
 * An iterable, with what reading uses of it if it is a Node stream.
 * @external
 */
interface IterableSource extends Partial<AsyncIterable<Chunk> & Iterable<Chunk>> {
  readonly autoClose?: boolean;
  readonly method?: string | null;
  readonly readableAborted?: boolean;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<Chunk>;
  on?(event: "error" | "close", listener: (error: unknown) => void): unknown;
  resume?(): unknown;
  destroy?(): unknown;
}

/** Any kind of source. */
export interface Puller {
  pull(): Promise<{ done?: boolean; value?: Chunk }> | IteratorResult<Chunk>;
  /** `isEarly` says that the source has not ended. */
  release(isEarly: boolean): unknown;
}

/** Hears of a failure of the source, even while no chunk is asked for. */
type OnFailure = (error: unknown) => void;

function webPuller(stream: WebStream, onFailure: OnFailure): Puller {
  const reader = stream.getReader();
  reader.closed?.catch(onFailure);
  return {
    pull: () => reader.read(),
    release(): void {
      // Not awaited: cancelling one branch of a `tee` settles only once the other has ended too.
      reader.cancel().catch(onFailure);
      reader.releaseLock();
    },
  };
}

function iterablePuller(source: IterableSource, onFailure: OnFailure): Puller {
  // Destroying these would close what is the caller's: the socket for the reply, or a descriptor.
  const isRequest = typeof source.method === "string";
  const staysOpen = isRequest || source.autoClose === false;
  const iterator =
    (staysOpen && source.iterator?.({ destroyOnReturn: false })) ||
    source[Symbol.asyncIterator]?.() ||
    source[Symbol.iterator]?.();
  if (!iterator) {
    throw new TypeError(
      "XML input must be a stream, an iterable of chunks, a string or bytes; for a fetch response, pass its body",
    );
  }
  // The listener stays, as a file that fails to open reports that even after it was destroyed.
  source.on?.("error", onFailure);
  source.on?.("close", () => {
    if (source.readableAborted) Promise.resolve(iterator.next()).catch(onFailure);
  });
  return {
    pull: () => iterator.next(),
    async release(isEarly: boolean): Promise<void> {
      if (!isEarly) return;
      // A Node stream's iterator would put off `return` until its pending read is over.
      if (!staysOpen) source.destroy?.();
      await iterator.return?.();
      // A client may not read the reply until it has sent all, so the rest is read and dropped.
      if (isRequest) source.resume?.();
    },
  };
}

export function openPuller(input: AsyncXmlInput, onFailure: OnFailure): Puller {
  if (isChunk(input)) return iterablePuller([input], onFailure);
  if (isLexer(input)) {
    const windows = lexerWindows(input);
    return { pull: () => windows.next(), release: () => input.close?.() };
  }
  const source = Object(input);
  return (typeof source.getReader === "function" ? webPuller : iterablePuller)(source, onFailure);
}

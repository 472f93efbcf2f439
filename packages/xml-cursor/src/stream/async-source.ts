import { isLexer } from "@scan/lexers";
import { type Chunk, isChunk, lexerWindows, type XmlInput } from "../input/pieces.js";

/** The part of a web `ReadableStream` that reading uses. Not every browser's is async iterable. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** An async iterable of chunks, such as a Node stream; a web stream; or any synchronous input. */
export type AsyncXmlInput = AsyncIterable<Chunk> | WebStream | XmlInput;

/** The part of an `AbortSignal` that reading uses. */
export interface Abortable {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

interface Puller {
  pull(): Promise<{ done?: boolean; value?: Chunk }> | IteratorResult<Chunk>;
  release(): unknown;
}

function openPuller(input: AsyncXmlInput): Puller {
  if (isChunk(input)) return openPuller([input]);
  if (isLexer(input)) return openPuller(lexerWindows(input));
  const source = Object(input);
  if (typeof source.getReader === "function") {
    const reader = (source as WebStream).getReader();
    return {
      pull: () => reader.read(),
      release: () => reader.cancel().finally(() => reader.releaseLock()),
    };
  }
  const iterator: AsyncIterator<Chunk> | undefined = (
    source[Symbol.asyncIterator] ?? source[Symbol.iterator]
  )?.call(source);
  if (!iterator) {
    throw new TypeError(
      "XML input must be a stream, an iterable of chunks, a string or bytes; for a fetch response, pass its body",
    );
  }
  return {
    pull: () => iterator.next(),
    release: () => {
      // A Node stream's iterator would put off `return` until its pending read is over.
      if (typeof source.destroy === "function") source.destroy();
      return iterator.return?.();
    },
  };
}

/** Pulls chunks from an asynchronous source, and releases it however the reading ends. */
export class AsyncSource {
  readonly #signal: Abortable | undefined;
  #puller: Puller | undefined;
  #interrupt: ((reason: unknown) => void) | undefined = undefined;

  constructor(input: AsyncXmlInput, signal: Abortable | undefined) {
    this.#puller = openPuller(input);
    this.#signal = signal;
    signal?.addEventListener("abort", this.#abort);
  }

  throwIfAborted(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  /** The next chunk, or `undefined` at the end. */
  async next(): Promise<Chunk | undefined> {
    this.throwIfAborted();
    const pulled = (this.#puller as Puller).pull();
    const result = await (this.#signal ? this.#unlessAborted(pulled) : pulled);
    if (!result.done && !isChunk(result.value))
      throw new TypeError("A chunk of input must be a string or bytes");
    return result.done ? undefined : result.value;
  }

  async release(): Promise<void> {
    const puller = this.#puller;
    this.#puller = undefined;
    this.#signal?.removeEventListener("abort", this.#abort);
    try {
      await puller?.release();
    } catch {
      // The reading has its outcome already, which a failure to clean up must not replace.
    }
  }

  /** `Promise.race` would keep every chunk alive for as long as the signal's promise is pending. */
  #unlessAborted<Result>(pulled: Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      Promise.resolve(pulled).then(resolve, reject);
      this.throwIfAborted();
    });
  }

  readonly #abort = (): void => {
    this.#interrupt?.(this.#signal?.reason);
    void this.release();
  };
}

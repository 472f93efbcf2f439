import { isLexer } from "@scan/lexers";
import type { AsyncXmlInput } from "@scan/xml-cursor";
import { isWhole } from "./options.js";

/** The most input that is read before the output gets a chance to hold it up. */
const SLICE_LENGTH = 64 * 1024;

type Piece = string | Uint8Array;

function* slicesOf(chunk: unknown): Generator<Piece> {
  if (!isWhole(chunk)) throw new TypeError("A chunk of input must be a string or bytes");
  let whole = chunk as Piece;
  if (ArrayBuffer.isView(chunk)) {
    whole = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  } else if (typeof chunk !== "string") whole = new Uint8Array(chunk);
  for (let start = 0; start < whole.length; start += SLICE_LENGTH) {
    const end = start + SLICE_LENGTH;
    yield typeof whole === "string" ? whole.slice(start, end) : whole.subarray(start, end);
  }
}

/** Any input, in pieces of a bounded size, with a pause after each. */
export class PacedSource implements AsyncIterable<Piece> {
  readonly #source: AsyncXmlInput;
  readonly #pause: () => Promise<void> | undefined;
  #cancel: (() => void) | undefined = undefined;
  /** The first bytes of the input. Stays empty if that is text. */
  readonly head: number[] = [];

  constructor(source: AsyncXmlInput, pause: () => Promise<void> | undefined) {
    this.#source = source;
    this.#pause = pause;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Piece> {
    for await (const chunk of this.#chunks()) {
      for (const piece of slicesOf(chunk)) {
        if (typeof piece !== "string") this.head.push(...piece.subarray(0, 3 - this.head.length));
        yield piece;
        await this.#pause();
      }
    }
  }

  /** The reader calls this when it stops, even while a chunk is still awaited. */
  destroy(): void {
    this.#cancel?.();
    Object(this.#source).destroy?.();
  }

  async *#chunks(): AsyncGenerator<unknown> {
    const source = this.#source;
    if (isWhole(source)) yield source;
    else if (isLexer(source)) {
      for (let window = source.window(); window !== ""; window = source.window()) {
        source.skip(window.length);
        yield window;
      }
    } else if ("getReader" in source) {
      const reader = source.getReader();
      // The reading has its outcome by then, which a failure to clean up must not replace.
      this.#cancel = () =>
        void reader.cancel().then(
          () => reader.releaseLock(),
          () => {},
        );
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } else yield* source;
  }
}

import type { Chunk } from "../input/pieces.js";
import { NodeView } from "../node-view.js";
import type { CursorOptions } from "../options.js";
import { openPushedReader } from "../reader/open.js";
import type { Reader } from "../reader/reader.js";
import { type Abortable, AsyncSource, type AsyncXmlInput } from "./async-source.js";

/** Options of every way of reading a stream. */
export interface AsyncOptions extends CursorOptions {
  /** Ends the reading with the signal's reason, and releases the source. */
  readonly signal?: Abortable;
}

const FIRST_BYTES = 4;

/** A cursor on the part of a stream that has arrived. */
export class StreamCursor extends NodeView {
  /** The first four bytes of the input, which hold any byte order mark. Empty if it is text. */
  readonly firstBytes: readonly number[];
  readonly #source: AsyncSource;

  /** @internal */
  constructor(reader: Reader, source: AsyncSource, firstBytes: readonly number[]) {
    super(reader);
    this.#source = source;
    this.firstBytes = firstBytes;
  }

  /** Goes to the next node. Returns false if that has not arrived yet, or at the end. */
  read(): boolean {
    return this.reader.step();
  }

  /** Waits for `work`, such as a write, but rejects at once if the source fails or the signal aborts. */
  waitFor<Result>(work: PromiseLike<Result>): Promise<Result> {
    return this.#source.waitFor(work);
  }
}

function noteFirstBytes(firstBytes: number[], chunk: Chunk): void {
  if (typeof chunk === "string" || firstBytes.length === FIRST_BYTES) return;
  const bytes = ArrayBuffer.isView(chunk)
    ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    : new Uint8Array(chunk);
  firstBytes.push(...bytes.subarray(0, FIRST_BYTES - firstBytes.length));
}

/**
 * Reads a stream node by node, awaiting only when the input runs out. Each turn of the loop has the
 * cursor on the next node, the document node first, and `read` goes on through what has arrived:
 *
 * ```ts
 * for await (const cursor of readAsync(stream)) {
 *   do visit(cursor);
 *   while (cursor.read());
 * }
 * ```
 */
export async function* readAsync(
  input: AsyncXmlInput,
  options: AsyncOptions = {},
): AsyncGenerator<StreamCursor, void, undefined> {
  const source = new AsyncSource(input, options.signal);
  try {
    const [reader, pieces] = openPushedReader(options);
    const firstBytes: number[] = [];
    const cursor = new StreamCursor(reader, source, firstBytes);
    let hasBegun = false;
    while (!reader.isAtEnd) {
      const chunk = await source.next();
      if (chunk === undefined) pieces.end();
      else {
        pieces.push(chunk);
        noteFirstBytes(firstBytes, chunk);
      }
      while (hasBegun ? reader.step() : reader.begin()) {
        hasBegun = true;
        yield cursor;
        source.throwIfAborted();
      }
    }
  } finally {
    await source.release();
  }
}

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

/** A cursor on the part of a stream that has arrived. */
export class StreamCursor extends NodeView {
  readonly #source: AsyncSource;

  /** @internal */
  constructor(reader: Reader, source: AsyncSource) {
    super(reader);
    this.#source = source;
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
    const cursor = new StreamCursor(reader, source);
    let hasBegun = false;
    while (!reader.isAtEnd) {
      const chunk = await source.next();
      if (chunk === undefined) pieces.end();
      else pieces.push(chunk);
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

import { BaseWriter } from "./base-writer.js";
import type { Sink, WriterOptions } from "./options.js";

/**
 * Keeps the shapes of a writer's objects alive between documents, as `Cursor.specimen` does for a
 * reader's. Without it, a collection at the wrong moment makes writing half as fast for good.
 */
let specimen: Writer | null | undefined;

/** Writes XML node by node, to a sink or to a string. */
export class Writer extends BaseWriter {
  /** Keeps the text for `toString`. An `encoding` then only says which characters need references. */
  constructor(sink?: undefined, options?: WriterOptions);
  /** Hands bytes to `sink`. */
  constructor(sink: Sink<Uint8Array>, options: WriterOptions & { readonly encoding: string });
  /** Hands strings to `sink`. */
  constructor(sink: Sink | undefined, options?: WriterOptions & { readonly encoding?: undefined });
  /** Hands `sink` bytes if there is an `encoding`, and otherwise strings. */
  constructor(
    sink: { write: (chunk: string | Uint8Array) => unknown } | undefined,
    options?: WriterOptions,
  );
  constructor(sink?: Sink | Sink<Uint8Array>, options: WriterOptions = {}) {
    super(sink, options);
    if (specimen !== undefined) return;
    specimen = null;
    specimen = new Writer(undefined, { indent: 0 }).element("a", { b: "" }, "").end();
  }

  /** Checks that the document is complete, and flushes it. The sink is not closed. */
  end(): this {
    this.markup.end();
    this.markup.output.finish();
    return this;
  }

  /** The text so far. With a sink, only what that has not been given. */
  override toString(): string {
    return this.markup.toString();
  }
}

import { encodingName } from "@scan/lexers";
import {
  type AsyncOptions,
  type AsyncXmlInput,
  readAsync,
  type StreamCursor,
} from "@scan/xml-cursor";
import type { WriterOptions } from "../options.js";
import type { Writable } from "../stream/destination.js";
import { StreamSink } from "../stream/stream-sink.js";
import { StreamWriter, type StreamWriterOptions } from "../stream/stream-writer.js";
import { FormatJob, type Formatter } from "./formatter.js";
import { type FormatOptions, writingOptions } from "./options.js";

/** Options of `formatAsync`. `outputEncoding` and `bom` are by default those of the input. */
export interface FormatAsyncOptions
  extends FormatOptions,
    Pick<StreamWriterOptions, "close">,
    Pick<AsyncOptions, "signal"> {}

type Form = Pick<WriterOptions, "encoding" | "bom">;

/** The encoding that the input is read in, and whether it has a mark. Text has no encoding. */
function inputForm(cursor: StreamCursor, options: FormatOptions): Form {
  const { inputEncoding, hasByteOrderMark } = cursor;
  if (inputEncoding === undefined) return { bom: options.keep === true && hasByteOrderMark };
  // A label such as TIS-620 says more than the name of the decoder that serves it.
  const label = options.encoding ?? cursor.encoding;
  const isExact = label && encodingName(label, options.codecs) === inputEncoding;
  return { encoding: isExact ? label : inputEncoding, bom: hasByteOrderMark };
}

function outputOptions(
  cursor: StreamCursor,
  source: AsyncXmlInput,
  options: FormatOptions,
): WriterOptions {
  const form = options.outputEncoding ? {} : inputForm(cursor, options);
  return {
    ...writingOptions(options, source),
    encoding: options.outputEncoding ?? form.encoding,
    bom: options.bom ?? form.bom,
  };
}

/**
 * As `format`, from any source to a Node or web stream, with backpressure and in bounded memory.
 * The output keeps the input's encoding and byte order mark; text input is written as UTF-8.
 * On a failure the source is released and, unless `close` is false, the stream is destroyed.
 */
export async function formatAsync(
  source: AsyncXmlInput,
  writable: Writable,
  options: FormatAsyncOptions = {},
): Promise<void> {
  const sink = new StreamSink();
  const stop = new AbortController();
  sink.onFailure = (error) => stop.abort(error);
  try {
    sink.open(writable, options.close);
  } catch (error) {
    // The reading then ends at once with this error, and releases the source.
    stop.abort(error);
  }

  const { signal } = options;
  const onAbort = (): void => sink.abort(signal?.reason);
  if (signal?.aborted) onAbort();
  signal?.addEventListener("abort", onAbort);
  try {
    // The declaration has a say in the encoding, so the writer can be made only once that is read.
    let formatter: Formatter<StreamWriter> | undefined;
    const job = new FormatJob(options);
    for await (const cursor of readAsync(source, { ...job.reading, signal: stop.signal })) {
      formatter ??= job.begin(
        cursor,
        outputOptions(cursor, source, options),
        (settled) => new StreamWriter(sink, settled),
      );
      do formatter.copy(cursor);
      while (!sink.isBlocked && cursor.read());
      await cursor.waitFor(formatter.writer.drain());
    }
    formatter?.finish();
    await formatter?.writer.end();
  } catch (error) {
    sink.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

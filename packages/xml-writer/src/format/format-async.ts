import { encodingName } from "@scan/lexers";
import {
  type AsyncOptions,
  type AsyncXmlInput,
  readAsync,
  type StreamCursor,
} from "@scan/xml-cursor";
import { NodeCopier } from "../copy/cursor.js";
import type { WriterOptions } from "../options.js";
import type { Writable } from "../stream/destination.js";
import { StreamSink } from "../stream/stream-sink.js";
import { StreamWriter, type StreamWriterOptions } from "../stream/stream-writer.js";
import { type FormatOptions, readingOptions, writingOptions } from "./options.js";

/** Options of `formatAsync`. `outputEncoding` and `bom` are by default those of the input. */
export interface FormatAsyncOptions
  extends FormatOptions,
    Pick<StreamWriterOptions, "close">,
    Pick<AsyncOptions, "signal"> {}

type Form = Pick<WriterOptions, "encoding" | "bom">;

/** The encoding that the input is read in, given its first bytes. XML 1.0 Appendix F. */
function inputForm(
  head: readonly number[],
  override: string | undefined,
  declared: string | undefined,
): Form {
  if (head.length === 0) return {};
  const start = String.fromCharCode(...head);
  const hasUtf16Mark = /^(?:\xfe\xff|\xff\xfe)/.test(start);
  const hasUtf8Mark = start.startsWith("\xef\xbb\xbf");
  const utf16 = head[0] === 0xfe || head[0] === 0 ? "utf-16be" : "utf-16le";
  if (override !== undefined) {
    const name = encodingName(override);
    if (!name?.startsWith("utf-16"))
      return { encoding: override, bom: hasUtf8Mark && name === "utf-8" };
    return { encoding: name === "utf-16" ? utf16 : name, bom: hasUtf16Mark };
  }
  if (hasUtf16Mark || head[0] === 0 || head[1] === 0) return { encoding: utf16, bom: hasUtf16Mark };
  // Recovery reads on in UTF-8 past a label that is unknown or cannot be right.
  const name = hasUtf8Mark || declared === undefined ? undefined : encodingName(declared);
  return name && !name.startsWith("utf-16") ? { encoding: declared } : { bom: hasUtf8Mark };
}

function openWriter(
  sink: StreamSink,
  { firstBytes, encoding }: StreamCursor,
  source: AsyncXmlInput,
  options: FormatOptions,
): StreamWriter {
  const form = options.outputEncoding ? {} : inputForm(firstBytes, options.encoding, encoding);
  return new StreamWriter(sink, {
    ...writingOptions(options, source),
    encoding: options.outputEncoding ?? form.encoding,
    bom: options.bom ?? form.bom,
  });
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
    let writer: StreamWriter | undefined;
    let copier: NodeCopier | undefined;
    const reading = { ...readingOptions(options), signal: stop.signal };
    for await (const cursor of readAsync(source, reading)) {
      writer ??= openWriter(sink, cursor, source, options);
      copier ??= new NodeCopier(writer);
      do copier.copy(cursor);
      while (!sink.isBlocked && cursor.read());
      await cursor.waitFor(writer.drain());
    }
    await writer?.end();
  } catch (error) {
    sink.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

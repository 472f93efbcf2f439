import { Cursor, type XmlInput } from "@scan/xml-cursor";
import { copyFrom } from "../copy/cursor.js";
import { WriterError } from "../errors.js";
import type { Sink } from "../options.js";
import { Writer } from "../writer.js";
import { FormatJob } from "./formatter.js";
import { type FormatOptions, writingOptions } from "./options.js";

/** Formats a document to a sink, as bytes. Memory is bounded if the input comes in chunks. */
export function format(
  input: XmlInput | Cursor,
  options: FormatOptions & { readonly sink: Sink<Uint8Array>; readonly outputEncoding: string },
): void;
/** Formats a document to a sink, as strings. Memory is bounded if the input comes in chunks. */
export function format(
  input: XmlInput | Cursor,
  options: FormatOptions & { readonly sink: Sink },
): void;
/**
 * Re-indents or minifies a document, or the node that a cursor stands on. Of what a reader sees,
 * only the blanks in element-only content change.
 */
export function format(input: XmlInput | Cursor, options?: FormatOptions): string;
export function format(
  input: XmlInput | Cursor,
  options: FormatOptions & { readonly sink?: Sink<never> } = {},
): string | undefined {
  if (options.keep && input instanceof Cursor) {
    throw new WriterError("bad-option", '"keep" needs the input itself, not a cursor on it');
  }
  const sink = options.sink as Sink<string | Uint8Array> | undefined;
  const job = new FormatJob(options);
  const cursor = input instanceof Cursor ? input : new Cursor(input, job.reading);
  try {
    const keepsMark = options.keep === true && cursor.hasByteOrderMark && options.bom !== false;
    const writing = writingOptions(options, input);
    const formatter = job.begin(cursor, writing, (settled) => new Writer(sink, settled));
    const { writer } = formatter;
    // In text, the mark is a character like any other.
    if (keepsMark && options.outputEncoding === undefined) writer.markup.buffer.append("\uFEFF");
    copyFrom(cursor, formatter, writer);
    formatter.finish();
    writer.end();
    return sink ? undefined : writer.toString();
  } finally {
    if (cursor !== input) cursor.close();
  }
}

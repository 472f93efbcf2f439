import { Cursor, type XmlInput } from "@scan/xml-cursor";
import { writeCursor } from "../copy/cursor.js";
import type { Sink } from "../options.js";
import { Writer } from "../writer.js";
import { type FormatOptions, readingOptions, writingOptions } from "./options.js";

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
  const writer = new Writer(
    options.sink as Sink<string | Uint8Array>,
    writingOptions(options, input),
  );
  const cursor = input instanceof Cursor ? input : new Cursor(input, readingOptions(options));
  try {
    writeCursor(writer, cursor).end();
  } finally {
    if (cursor !== input) cursor.close();
  }
  return options.sink ? undefined : writer.toString();
}

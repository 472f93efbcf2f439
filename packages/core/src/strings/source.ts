import { typeError } from "../argument-error.js";
import { Reader } from "../scanner/reader.js";
import type { Scanner } from "../scanner/scanner.js";

/** What the string functions read: a scanner, which they advance, or a string from its start. */
export type ScanSource = Scanner<unknown> | string;

export function readerOf(source: ScanSource): Reader {
  if (typeof source === "string") return new Reader(source);
  if (source?.reader instanceof Reader) return source.reader;
  throw typeError("a Scanner or a string", source);
}

import { checkString } from "../argument-error.js";
import type { Reader } from "../scanner/reader.js";
import { readerOf, type ScanSource } from "./source.js";

function takeLine(reader: Reader, keepTerminator: boolean): string {
  const line = reader.take("\n", false);
  if (reader.next() === undefined) return line;
  if (keepTerminator) return `${line}\n`;
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}

/** The line end (`\r\n` or `\n`) that comes next, or `""`. */
export function readEol(source: ScanSource): string {
  const reader = readerOf(source);
  return reader.startsWith("\n") || reader.startsWith("\r\n") ? takeLine(reader, true) : "";
}

/** Drops one line end, if one comes next. */
export function skipEol(source: ScanSource): void {
  readEol(source);
}

/** The text up to a line end, which is consumed. A lone `\r` is content. */
export function nextLine(source: ScanSource, keepTerminator = false): string {
  return takeLine(readerOf(source), keepTerminator);
}

/** Yields each line without its line end. A final line end adds no line. */
export function* byLine(source: ScanSource): Generator<string, void> {
  const reader = readerOf(source);
  while (!reader.atEnd) yield takeLine(reader, false);
}

/** How many lines `byLine` would yield. */
export function lineCount(text: string): number {
  checkString(text);
  let count = 0;
  for (let start = 0; start < text.length; count++) {
    const end = text.indexOf("\n", start);
    start = end < 0 ? text.length : end + 1;
  }
  return count;
}

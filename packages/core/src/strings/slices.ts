import { checkCount, checkString } from "../argument-error.js";
import type { Reader } from "../scanner/reader.js";
import { readerOf, type ScanSource } from "./source.js";

function takeSlice(reader: Reader, count: number): string {
  if (count === 0) return "";
  // The last char is taken apart, as a test would pull one more from a lazy source to stop at.
  let left = count - 1;
  const allButLast = reader.take(() => left-- > 0, true);
  return allButLast + (reader.next() ?? "");
}

function* takeSlices(reader: Reader, count: number): Generator<string, void> {
  while (count > 0 && !reader.atEnd) yield takeSlice(reader, count);
}

/** The next `count` chars, or as many as are left. */
export function nextSlice(source: ScanSource, count: number): string {
  checkCount(count);
  return takeSlice(readerOf(source), count);
}

/** Yields groups of `count` chars. The last may be short. */
export function bySlice(source: ScanSource, count: number): Generator<string, void> {
  checkCount(count);
  return takeSlices(readerOf(source), count);
}

/** Whether the unread input starts with `prefix`. Consumes nothing. False at the end. */
export function canRead(source: ScanSource, prefix: string): boolean {
  checkString(prefix);
  return readerOf(source).startsWith(prefix);
}

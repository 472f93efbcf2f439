import { whiteChars } from "../chars/ascii-sets.js";
import type { CharTester } from "../chars/char-tester.js";
import type { Reader } from "../scanner/reader.js";
import { readerOf, type ScanSource } from "./source.js";
import { trimEnd } from "./trim.js";

function takeField(reader: Reader, separator: CharTester, strip: boolean): string {
  const field = reader.take(separator, false);
  reader.next();
  return strip ? trimEnd(field.slice(whiteChars.runEnd(field, 0, true)), whiteChars) : field;
}

/** The text up to a separator, which is consumed. `strip` trims `whiteChars` at both ends. */
export function nextSeparated(source: ScanSource, separator: CharTester, strip = true): string {
  return takeField(readerOf(source), separator, strip);
}

/** Yields each field, empty ones included. A final separator adds no field. */
export function* bySeparated(
  source: ScanSource,
  separator: CharTester,
  strip = true,
): Generator<string, void> {
  const reader = readerOf(source);
  while (!reader.atEnd) yield takeField(reader, separator, strip);
}

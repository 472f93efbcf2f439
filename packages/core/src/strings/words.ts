import { checkString } from "../argument-error.js";
import { decimalChars, hexChars, whiteChars } from "../chars/ascii-sets.js";
import type { CharTester } from "../chars/char-tester.js";
import type { Reader } from "../scanner/reader.js";
import { readerOf, type ScanSource } from "./source.js";

function takeWord(reader: Reader): string {
  reader.skip(whiteChars, true);
  return reader.take(whiteChars, false);
}

/** The leading run of chars that pass `test`. With no test, the next word between `whiteChars`. */
export function nextWord(source: ScanSource, test?: CharTester): string {
  const reader = readerOf(source);
  return test === undefined ? takeWord(reader) : reader.take(test, true);
}

/** Drops the leading run of chars that pass `test`. */
export function skipWord(source: ScanSource, test: CharTester): void {
  readerOf(source).skip(test, true);
}

/** The text before the first char that passes `test`, which is left unread. */
export function nextWordUntil(source: ScanSource, test: CharTester): string {
  return readerOf(source).take(test, false);
}

/** Drops the text before the first char that passes `test`. */
export function skipWordUntil(source: ScanSource, test: CharTester): void {
  readerOf(source).skip(test, false);
}

/** Yields each word between `whiteChars`. */
export function* byWord(source: ScanSource): Generator<string, void> {
  const reader = readerOf(source);
  for (let word = takeWord(reader); word !== ""; word = takeWord(reader)) yield word;
}

/** How many words `byWord` would yield. */
export function wordCount(text: string): number {
  checkString(text);
  let count = 0;
  for (let index = whiteChars.runEnd(text, 0, true); index < text.length; count++) {
    index = whiteChars.runEnd(text, whiteChars.runEnd(text, index, false), true);
  }
  return count;
}

/** The leading decimal digits, as a string. */
export function readDecNumber(source: ScanSource): string {
  return nextWord(source, decimalChars);
}

/** The leading hexadecimal digits, as a string. */
export function readHexNumber(source: ScanSource): string {
  return nextWord(source, hexChars);
}

/** Drops leading `whiteChars`. */
export function stripLeftWhites(source: ScanSource): void {
  skipWord(source, whiteChars);
}

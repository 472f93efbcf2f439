import { chunksOf } from "@scan/testkit";
import { nextWord, type Pos, Scanner } from "../src/index.js";

/** The ways to put a scanner on a text. All must behave alike. */
export const sources: [string, (text: string) => Scanner][] = [
  ["a string", (text) => new Scanner(text)],
  ["chars", (text) => new Scanner(text[Symbol.iterator]())],
  ["single units", (text) => new Scanner(chunksOf(text, 1))],
  ["uneven chunks", (text) => new Scanner(chunksOf(text, 3).flatMap((chunk) => ["", chunk]))],
];

/** Writes a result as `value@line:column`. */
export function at({ value, line, column }: Pos<unknown, unknown>) {
  return `${JSON.stringify(value)}@${line}:${column}`;
}

export function rest(scanner: Scanner<unknown>) {
  return nextWord(scanner, () => true);
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** A source that records what is asked of it. */
export function watched(chunks: Iterable<string>) {
  const log = { pulled: 0, closed: false };
  function* source() {
    try {
      for (const chunk of chunks) {
        log.pulled++;
        yield chunk;
      }
    } finally {
      log.closed = true;
    }
  }
  return { log, scanner: new Scanner(source()) };
}

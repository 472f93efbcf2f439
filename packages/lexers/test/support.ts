import { chunksOf, utf8 } from "@scan/testkit";
import { BufferedLexer, ForwardLexer, RangeLexer, SliceLexer } from "../src/index.js";

/** A cloneable iterator such as a user might write. */
export function cloneable(items, index = 0) {
  return {
    next: () => (index < items.length ? { done: false, value: items[index++] } : { done: true }),
    clone: () => cloneable(items, index),
  };
}

export function* once(items) {
  yield* items;
}

const withGaps = (chunks) => ["", ...chunks.flatMap((chunk) => [chunk, ""])];

/** Each lexer with each kind of source that it takes. */
export const kinds = [
  ["SliceLexer", SliceLexer, (text) => text, true],
  ["RangeLexer on a generator", RangeLexer, once, false],
  ["RangeLexer on a string", RangeLexer, (text) => text, true],
  ["ForwardLexer on an iterator", ForwardLexer, (text) => cloneable([...text]), true],
  ["ForwardLexer on a string", ForwardLexer, (text) => text, true],
  ["BufferedLexer on units", BufferedLexer, (text) => withGaps(chunksOf(text, 1)), true],
  ["BufferedLexer on a generator", BufferedLexer, (text) => once(chunksOf(text, 3)), false],
  ["BufferedLexer on whole bytes", BufferedLexer, utf8, true],
  ["BufferedLexer on single bytes", BufferedLexer, (text) => once(chunksOf(utf8(text), 1)), false],
].map(([name, Kind, source, saveable]) => ({ name, Kind, source, saveable }));

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** Reads all that is left, through bulk access. */
export function drain(lexer) {
  let text = "";
  for (let window = lexer.window(); window !== ""; window = lexer.window()) {
    text += window;
    lexer.skip(window.length);
  }
  return text;
}

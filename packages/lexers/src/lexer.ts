import { BufferedLexer, type BufferedLexerOptions, type ChunkInput } from "./buffered-lexer.js";
import { SliceLexer } from "./slice-lexer.js";

/** Gives a `SliceLexer` on a string. */
export function lexer(input: string, options?: BufferedLexerOptions): SliceLexer;
/** Gives a `BufferedLexer` on bytes, or on chunks of text or bytes. */
export function lexer(
  input: Exclude<ChunkInput, string>,
  options?: BufferedLexerOptions,
): BufferedLexer;
/** Gives the lexer that suits `input`, with the input attached. */
export function lexer(
  input: ChunkInput,
  options?: BufferedLexerOptions,
): SliceLexer | BufferedLexer;
export function lexer(
  input: ChunkInput,
  options?: BufferedLexerOptions,
): SliceLexer | BufferedLexer {
  if (typeof input === "string") return new SliceLexer(input, options);
  const buffered = new BufferedLexer(undefined, options);
  // Unlike the constructor, this refuses `undefined`.
  buffered.setSource(input);
  return buffered;
}

import { ScanError } from "@scan/core";
import { type BufferedLexerOptions, type ChunkInput, chunksIn } from "./buffered-lexer.js";
import { ChunkReader } from "./chunk-reader.js";
import { Trail } from "./trail.js";

/** Options of `textChunks`. */
export type TextChunksOptions = Pick<BufferedLexerOptions, "encoding" | "codecs" | "file">;

/**
 * Decodes bytes, or chunks of bytes or text, into strings for a `Scanner`, and drops a leading byte
 * order mark. It reads lazily, and throws a `ScanError` on reaching bytes that are not valid.
 */
export function textChunks(input: ChunkInput, options: TextChunksOptions = {}): Iterable<string> {
  return { [Symbol.iterator]: () => decode(input, options) };
}

function* decode(input: ChunkInput, options: TextChunksOptions): Generator<string, void> {
  const { encoding, codecs, file } = options;
  const reader = new ChunkReader(chunksIn(input), { encoding, codecs });
  const trail = new Trail();
  try {
    let text = reader.read();
    // Reading a file as a string leaves its mark in.
    if (text[0] === "\ufeff" && !reader.hasDecoded) text = text.slice(1) || reader.read();
    for (; text !== ""; text = reader.read()) {
      trail.add(text);
      yield text;
    }
  } finally {
    reader.close();
  }
  if (reader.fault)
    throw new ScanError("invalid-bytes", reader.fault, trail.position(file), trail.excerpt());
}

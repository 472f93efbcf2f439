import { DocumentInput } from "../input/document-input.js";
import { createFeed } from "../input/encoding.js";
import { openPieces, PushedPieces, type XmlInput } from "../input/pieces.js";
import type { CursorOptions } from "../options.js";
import { Source } from "../tokenizer/source.js";
import { Tokenizer } from "../tokenizer/tokenizer.js";
import { Reader } from "./reader.js";

/** A reader that pulls its input. */
export function openReader(input: XmlInput, options: CursorOptions): Reader {
  const feed = createFeed(options.encoding, options.file, options.simd, options.codecs);
  const document = new DocumentInput(openPieces(input, feed), feed, options.file);
  return new Reader(new Tokenizer(new Source(document, options)));
}

/** A reader, and the pieces to push its input into. Step until it waits before each push. */
export function openPushedReader(options: CursorOptions): [Reader, PushedPieces] {
  const feed = createFeed(options.encoding, options.file, options.simd, options.codecs);
  const pieces = new PushedPieces(feed);
  const document = new DocumentInput(pieces, feed, options.file);
  return [new Reader(new Tokenizer(new Source(document, options))), pieces];
}

import type { TextFeed } from "@scan/lexers";
import { DocumentInput } from "../input/document-input.js";
import { createFeed } from "../input/encoding.js";
import { openPieces, type Pieces, PushedPieces, type XmlInput } from "../input/pieces.js";
import { kernelFor } from "../kernel/kernel.js";
import type { CursorOptions } from "../options.js";
import { Source } from "../tokenizer/source.js";
import { Tokenizer } from "../tokenizer/tokenizer.js";
import { Reader } from "./reader.js";

function readerOf(pieces: Pieces, feed: TextFeed, options: CursorOptions): Reader {
  const document = new DocumentInput(pieces, feed, options.file, kernelFor(options)?.text);
  return new Reader(new Tokenizer(new Source(document, options)));
}

/** A reader that pulls its input. */
export function openReader(input: XmlInput, options: CursorOptions): Reader {
  const feed = createFeed(options.encoding, options.file, options.codecs);
  return readerOf(openPieces(input, feed), feed, options);
}

/** A reader, and the pieces to push its input into. Step until it waits before each push. */
export function openPushedReader(options: CursorOptions): [Reader, PushedPieces] {
  const feed = createFeed(options.encoding, options.file, options.codecs);
  const pieces = new PushedPieces(feed);
  return [readerOf(pieces, feed, options), pieces];
}

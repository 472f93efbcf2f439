import { ScanError } from "@scan/core";
import { isLexer, isSaveableLexer, type Lexer, type TextFeed } from "@scan/lexers";

/** A part of a document. Parts may be cut anywhere, even inside a character. */
export type Chunk = string | Uint8Array | ArrayBuffer;

/** A whole document, its chunks, or a lexer that holds it. */
export type XmlInput = Chunk | Iterable<Chunk> | Lexer<never>;

/** Text, or whole sequences of UTF-8 that are valid only until the next piece is taken. */
export type Piece = string | Uint8Array;

/** Hands out a document a piece at a time. */
export interface Pieces {
  /** The next piece; `""` if it has not arrived yet; `undefined` at the end. */
  take(): Piece | undefined;
  close(): void;
  readonly isSaveable: boolean;
  /** Why the text broke off with a lone surrogate, if decoding failed in a lexer. */
  readonly badBytes?: string;
}

export function isChunk(input: unknown): input is Chunk {
  return (
    typeof input === "string" ||
    ArrayBuffer.isView(input) ||
    (typeof input === "object" && input !== null && "byteLength" in input)
  );
}

/** Pieces of the chunks that the caller pushes. */
export class PushedPieces implements Pieces {
  readonly isSaveable: boolean;
  readonly #feed: TextFeed;
  #ended = false;

  constructor(feed: TextFeed, isSaveable = false) {
    this.#feed = feed;
    this.isSaveable = isSaveable;
  }

  push(chunk: Chunk): void {
    this.#feed.push(chunk);
  }

  end(): void {
    this.#feed.end();
    this.#ended = true;
  }

  take(): Piece | undefined {
    const piece = this.#feed.takePiece();
    return piece === "" && this.#ended ? undefined : piece;
  }

  close(): void {}
}

/** Pieces of the chunks that are pulled from an iterable as they are needed. */
class PulledPieces extends PushedPieces {
  #chunks: Iterator<Chunk> | undefined;

  constructor(feed: TextFeed, chunks: Iterable<Chunk>, isSaveable: boolean) {
    super(feed, isSaveable);
    this.#chunks = chunks[Symbol.iterator]();
  }

  override take(): Piece | undefined {
    for (;;) {
      const piece = super.take();
      if (piece !== "") return piece;
      const result = this.#chunks?.next();
      if (result && !result.done) this.push(result.value);
      else {
        this.#chunks = undefined;
        this.end();
      }
    }
  }

  override close(): void {
    const chunks = this.#chunks;
    this.#chunks = undefined;
    chunks?.return?.();
  }
}

/** A lexer's unread input, through its bulk access. */
export function* lexerWindows(lexer: Lexer<never>): Generator<string> {
  for (let window = lexer.window(); window !== ""; window = lexer.window()) {
    lexer.skip(window.length);
    yield window;
  }
}

/** Pieces of a lexer's unread input. */
class LexerPieces extends PulledPieces {
  badBytes: string | undefined = undefined;
  readonly #lexer: Lexer<never>;

  constructor(feed: TextFeed, lexer: Lexer<never>) {
    super(feed, lexerWindows(lexer), isSaveableLexer(lexer));
    this.#lexer = lexer;
  }

  override take(): Piece | undefined {
    try {
      return super.take();
    } catch (error) {
      if (!(error instanceof ScanError && error.code === "invalid-bytes")) throw error;
      // The lexer counts lines by other rules, so the tokenizer has to place the fault.
      this.badBytes = error.reason;
      return "\uDC00";
    }
  }

  override close(): void {
    super.close();
    this.#lexer.close?.();
  }
}

interface Link {
  readonly piece: Piece | undefined;
  next: Link | undefined;
}

/** One of several readers of the same pieces, which stay in memory until the last has had them. */
export class SharedPieces implements Pieces {
  readonly isSaveable = true;
  readonly #source: Pieces;
  #last: Link;

  /** Joins the readers of `pieces`, or becomes the first of them. */
  constructor(pieces: Pieces) {
    const isShared = pieces instanceof SharedPieces;
    this.#source = isShared ? pieces.#source : pieces;
    this.#last = isShared ? pieces.#last : { piece: "", next: undefined };
  }

  get badBytes(): string | undefined {
    return this.#source.badBytes;
  }

  take(): Piece | undefined {
    this.#last.next ??= { piece: this.#source.take(), next: undefined };
    this.#last = this.#last.next;
    return this.#last.piece;
  }

  /** The source stays open for the other readers. Being saveable, it holds only memory. */
  close(): void {
    this.#last = { piece: "", next: undefined };
  }
}

export function openPieces(input: XmlInput, feed: TextFeed): Pieces {
  if (isChunk(input)) {
    const whole = new PushedPieces(feed, true);
    whole.push(input);
    whole.end();
    return whole;
  }
  if (isLexer(input)) return new LexerPieces(feed, input);
  if (typeof input?.[Symbol.iterator] === "function") return new PulledPieces(feed, input, false);
  throw new TypeError(
    "XML input must be a string, bytes, an iterable of chunks or a lexer; for a stream, use a function such as selectAsync or xmlToObjectAsync",
  );
}

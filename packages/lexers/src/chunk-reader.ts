import { TextFeed, type TextFeedOptions } from "./decoding/index.js";

/** A piece of input: text, or bytes to decode. */
export type Chunk = string | Uint8Array | ArrayBuffer;

/** A sequence of pieces of text. */
export interface PieceReader {
  /** Once `read` has given `""`: what is wrong with the next byte, if the input goes on. */
  readonly fault: string | undefined;
  /** Gives the next piece, or `""` at the end and before a bad byte. */
  read(): string;
  close(): void;
}

/** With the `u` flag, this matches no half of a pair: only the feed's markers for bad bytes. */
const BAD_BYTE_MARKER = /[\uDC00-\uDCFF]/u;

/** Reads chunks as text, up to their first bad byte. */
export class ChunkReader implements PieceReader {
  fault: string | undefined = undefined;
  readonly #feed: TextFeed;
  #chunks: Iterator<Chunk> | undefined;

  constructor(chunks: Iterator<Chunk>, options: TextFeedOptions) {
    this.#chunks = chunks;
    this.#feed = new TextFeed(options);
  }

  /** Whether any bytes have been read. Their byte order mark is dropped. */
  get hasDecoded(): boolean {
    return this.#feed.encoding !== undefined;
  }

  read(): string {
    if (this.fault !== undefined) return "";
    const piece = this.#take();
    const bad = this.hasDecoded ? piece.search(BAD_BYTE_MARKER) : -1;
    if (bad < 0) return piece;
    this.fault = this.#feed.describeBadByte(piece.charCodeAt(bad));
    this.close();
    return piece.slice(0, bad);
  }

  close(): void {
    const chunks = this.#chunks;
    this.#chunks = undefined;
    chunks?.return?.();
  }

  #take(): string {
    for (;;) {
      const piece = this.#feed.take();
      if (piece !== "" || this.#chunks === undefined) return piece;
      const next = this.#chunks.next();
      if (next.done) {
        this.#chunks = undefined;
        this.#feed.end();
      } else this.#push(next.value);
    }
  }

  #push(chunk: Chunk): void {
    try {
      this.#feed.push(chunk);
    } catch (error) {
      this.close();
      throw error;
    }
  }
}

interface Link {
  readonly piece: string;
  next?: Link;
}

/**
 * One of several readers of the same pieces. A decoder's state cannot be copied, so the reader
 * that is ahead decodes, and leaves a chain of pieces that lives only while another is behind.
 */
export class SharedReader implements PieceReader {
  readonly #source: PieceReader;
  #link: Link;

  constructor(source: PieceReader) {
    this.#source = source instanceof SharedReader ? source.#source : source;
    this.#link = source instanceof SharedReader ? source.#link : { piece: "" };
  }

  get fault(): string | undefined {
    return this.#source.fault;
  }

  read(): string {
    const next = this.#link.next ?? { piece: this.#source.read() };
    if (next.piece !== "") {
      this.#link.next = next;
      this.#link = next;
    }
    return next.piece;
  }

  /** Leaves the source open for the other readers. */
  close(): void {}
}

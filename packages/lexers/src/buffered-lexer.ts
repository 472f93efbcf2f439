import { type Chunk, ChunkReader, type PieceReader, SharedReader } from "./chunk-reader.js";
import type { LexerOptions } from "./contract.js";
import type { Codecs } from "./decoding/index.js";
import { isCloneable, iterate } from "./iterators.js";
import { WindowLexer } from "./window-lexer.js";

/** What a `BufferedLexer` reads: one chunk, or any number of them. */
export type ChunkInput = Chunk | Iterable<Chunk> | Iterator<Chunk>;

/** Options of `BufferedLexer` and `lexer`. */
export interface BufferedLexerOptions extends LexerOptions {
  /** The encoding of bytes that have no byte order mark. UTF-8 by default. */
  readonly encoding?: string;
  /** Decoders for encodings that the platform lacks or has in part. iconv-lite fits. */
  readonly codecs?: Codecs;
}

/** The chunks of `input`, which may itself be one. */
export function chunksIn(input: ChunkInput): Iterator<Chunk> {
  return iterate<Chunk>(isChunk(input) ? [input] : (input as Iterable<Chunk>));
}

function isChunk(input: ChunkInput): input is Chunk {
  if (typeof input === "string" || ArrayBuffer.isView(input)) return true;
  return Object.prototype.toString.call(input).endsWith("ArrayBuffer]");
}

/**
 * A lexer over chunks of text or bytes, which holds one chunk and the pending token.
 * Saveable on whole bytes, an array of chunks or a cloneable iterator.
 */
export class BufferedLexer<Input extends ChunkInput = ChunkInput> extends WindowLexer<Input> {
  readonly #decoding: Pick<BufferedLexerOptions, "encoding" | "codecs">;
  #chunks: Iterator<Chunk> | undefined = undefined;
  #reader: PieceReader | undefined = undefined;
  #parts: string[] = [];

  constructor(input?: NoInfer<Input>, options: BufferedLexerOptions = {}) {
    super(options);
    this.#decoding = { encoding: options.encoding, codecs: options.codecs };
    if (input !== undefined) this.setSource(input);
  }

  get saveable(): boolean {
    return isCloneable(this.#chunks);
  }

  /** @internal */
  protected open(input: Input): string {
    const chunks = chunksIn(input);
    if (chunks !== this.#chunks) this.release();
    this.#chunks = chunks;
    this.#reader = new ChunkReader(chunks, this.#decoding);
    return "";
  }

  /** @internal */
  protected override pull(): string {
    return this.#reader ? this.#popBuffer(this.#reader) : "";
  }

  /** @internal */
  protected fork(options: LexerOptions): BufferedLexer<Input> {
    const copy = new BufferedLexer<Input>(undefined, { ...options, ...this.#decoding });
    if (this.#reader) {
      this.#reader = new SharedReader(this.#reader);
      copy.#reader = new SharedReader(this.#reader);
    }
    copy.#chunks = this.#chunks;
    copy.#parts = [...this.#parts];
    return copy;
  }

  /** @internal */
  protected override keep(part: string): void {
    this.#parts.push(part);
  }

  /** @internal */
  protected override kept(): string {
    const parts = this.#parts;
    // The text stays joined, so that calling `get` as a token grows does not join it all again.
    if (parts.length > 1) parts[0] += parts.splice(1).join("");
    return parts[0];
  }

  /** @internal */
  protected override forget(): void {
    if (this.reuseBuffer) this.#parts.length = 0;
    else this.#parts = [];
  }

  /** @internal */
  protected override release(): void {
    this.#reader?.close();
    this.#reader = undefined;
  }

  #popBuffer(reader: PieceReader): string {
    const piece = reader.read();
    if (piece === "" && reader.fault) throw this.errorHere("invalid-bytes", reader.fault);
    return piece;
  }
}

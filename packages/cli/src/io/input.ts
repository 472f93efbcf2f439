import {
  type BigIntStats,
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readSync,
} from "node:fs";
import type { Readable } from "node:stream";
import type { Gunzip } from "node:zlib";
import { Refusal } from "../report/failure.js";

/** The argument that stands for standard input. */
export const STANDARD_INPUT = "-";

const GZIP_MAGIC = [0x1f, 0x8b];
const READ_SIZE = 256 * 1024;
const CHUNK_SIZE = 64 * 1024;

function startsLikeGzip(bytes: Uint8Array): boolean {
  return GZIP_MAGIC.every((byte, index) => bytes[index] === byte);
}

/** The name of an argument in messages. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** The bytes of one document: a file, a pipe or standard input, compressed or not. */
export class Input {
  readonly name: string;
  /** What was opened, as it was then. */
  readonly stats: BigIntStats;
  /** The bytes to be read, if it is a regular file. */
  readonly size: number | undefined;
  /** Counts bytes as they are stored, before decompression. */
  bytesRead = 0;
  /** Known from the start for a regular file, and from the first bytes for anything else. */
  isCompressed = false;
  /** Called when a chunk has been dealt with, before waiting for the next. */
  readonly afterChunk: (() => void)[] = [];
  readonly #descriptor: number;
  /** The first bytes of a regular file. */
  readonly #head: Uint8Array | undefined;
  /** Once there is a stream, closing the descriptor is up to that. */
  #source: Readable | undefined;
  #gunzip: Gunzip | undefined;
  #isOpen = true;

  constructor(readonly path: string) {
    this.name = nameOf(path);
    this.#descriptor = path === STANDARD_INPUT ? 0 : openSync(path, "r");
    try {
      // After a plain `stat` of a pipe, Node 20 stops following links when it loads a module.
      this.stats = fstatSync(this.#descriptor, { bigint: true });
      if (this.stats.isDirectory()) throw new Refusal("is a folder");
      if (!this.stats.isFile()) return;
      this.size = Number(this.stats.size);
      this.#head = this.#read(Buffer.allocUnsafeSlow(CHUNK_SIZE));
      this.isCompressed = startsLikeGzip(this.#head);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Whether `chunks` will do, which is faster than `stream`. */
  get isPlainFile(): boolean {
    return this.size !== undefined && !this.isCompressed;
  }

  /** Whether a compressed file that has been read goes on after its gzip data. */
  get hasTail(): boolean {
    return this.#gunzip !== undefined && this.#gunzip.bytesWritten < (this.size ?? 0);
  }

  *chunks(): Generator<Uint8Array> {
    // Unlike `fileChunks`, this reuses its buffer: fresh memory costs about as much as checking.
    const buffer = Buffer.allocUnsafeSlow(READ_SIZE);
    for (let chunk = this.#head as Uint8Array; chunk.length > 0; chunk = this.#read(buffer)) {
      yield chunk;
      for (const listener of this.afterChunk) listener();
    }
  }

  async *stream(): AsyncGenerator<Uint8Array> {
    const stored = this.#storedChunks();
    const first = await stored.next();
    if (first.done) return;
    const all = prepend(first.value, stored);
    this.isCompressed = startsLikeGzip(first.value);
    if (this.isCompressed) this.#gunzip = await gunzip(all);
    for await (const chunk of this.#gunzip ?? all) {
      yield chunk;
      for (const listener of this.afterChunk) listener();
    }
  }

  /** All of it at once. */
  async bytes(): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.stream()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** Lets the process end even if the other end of a pipe stays open. */
  close(): void {
    if (this.#source) this.#source.destroy();
    else if (this.#isOpen && this.path !== STANDARD_INPUT) closeSync(this.#descriptor);
    this.#isOpen = false;
  }

  #read(buffer: Uint8Array): Uint8Array {
    const size = readSync(this.#descriptor, buffer);
    this.bytesRead += size;
    return buffer.subarray(0, size);
  }

  /** A file stream would wait for a pipe in a thread, and nothing can call that wait off. */
  async #openStream(): Promise<Readable> {
    const fd = this.#descriptor;
    if (this.path === STANDARD_INPUT) return process.stdin;
    if (!this.stats.isFIFO()) return createReadStream("", { fd });
    const { Socket } = await import("node:net");
    return new Socket({ fd, readable: true, writable: false });
  }

  /** The first chunk is long enough to tell gzip by, unless the whole input is shorter. */
  async *#storedChunks(): AsyncGenerator<Uint8Array> {
    if (this.#head?.length) yield this.#head;
    if (!this.#isOpen) return;
    this.#source = await this.#openStream();
    let short: Uint8Array | undefined;
    for await (const chunk of this.#source) {
      this.bytesRead += chunk.length;
      const bytes: Uint8Array = short ? Buffer.concat([short, chunk]) : chunk;
      short = this.bytesRead < GZIP_MAGIC.length ? bytes : undefined;
      if (!short) yield bytes;
    }
    if (short) yield short;
  }
}

async function* prepend<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}

async function gunzip(chunks: AsyncIterable<Uint8Array>): Promise<Gunzip> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([
    import("node:stream"),
    import("node:zlib"),
  ]);
  // A failure destroys the returned stream, so whoever reads it gets the error.
  return pipeline(chunks, createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
}

import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import type { Readable } from "node:stream";

/** The argument that stands for standard input. */
export const STANDARD_INPUT = "-";

const GZIP_MAGIC = [0x1f, 0x8b];
const READ_SIZE = 256 * 1024;
const CHUNK_SIZE = 64 * 1024;

function startsLikeGzip(bytes: Uint8Array): boolean {
  return GZIP_MAGIC.every((byte, index) => bytes[index] === byte);
}

function isGzipFile(path: string): boolean {
  const head = new Uint8Array(GZIP_MAGIC.length);
  const file = openSync(path, "r");
  try {
    readSync(file, head);
    return startsLikeGzip(head);
  } finally {
    closeSync(file);
  }
}

/** The name of an argument in messages. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** The bytes of one document: a file, a pipe or standard input, compressed or not. */
export class Input {
  readonly name: string;
  /** The bytes to be read, if it is a regular file. */
  readonly size: number | undefined;
  /** Counts bytes as they are stored, before decompression. */
  bytesRead = 0;
  /** Known from the start for a regular file, and from the first bytes for anything else. */
  isCompressed = false;
  /** Called when a chunk has been dealt with, before waiting for the next. */
  readonly afterChunk: (() => void)[] = [];
  #source: Readable | undefined;

  constructor(readonly path: string) {
    this.name = nameOf(path);
    const stats = path === STANDARD_INPUT ? undefined : statSync(path);
    if (!stats?.isFile()) return;
    this.size = stats.size;
    this.isCompressed = isGzipFile(path);
  }

  /** Whether `chunks` will do, which is faster than `stream`. */
  get isPlainFile(): boolean {
    return this.size !== undefined && !this.isCompressed;
  }

  *chunks(): Generator<Uint8Array> {
    // Unlike `fileChunks`, this reuses its buffer: fresh memory costs about as much as checking.
    const buffer = Buffer.allocUnsafeSlow(READ_SIZE);
    const file = openSync(this.path, "r");
    try {
      for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) {
        this.bytesRead += size;
        yield buffer.subarray(0, size);
        for (const listener of this.afterChunk) listener();
      }
    } finally {
      closeSync(file);
    }
  }

  async *stream(): AsyncGenerator<Uint8Array> {
    const stored = this.#storedChunks();
    const first = await stored.next();
    if (first.done) return;
    const all = prepend(first.value, stored);
    this.isCompressed = startsLikeGzip(first.value);
    for await (const chunk of this.isCompressed ? await gunzip(all) : all) {
      yield chunk;
      for (const listener of this.afterChunk) listener();
    }
  }

  /** Lets the process end even if the other end of a pipe stays open. */
  close(): void {
    this.#source?.destroy();
  }

  /** The first chunk is long enough to tell gzip by, unless the whole input is shorter. */
  async *#storedChunks(): AsyncGenerator<Uint8Array> {
    this.#source = this.path === STANDARD_INPUT ? process.stdin : createReadStream(this.path);
    let head: Uint8Array | undefined;
    for await (const chunk of this.#source) {
      this.bytesRead += chunk.length;
      const bytes: Uint8Array = head ? Buffer.concat([head, chunk]) : chunk;
      head = this.bytesRead < GZIP_MAGIC.length ? bytes : undefined;
      if (!head) yield bytes;
    }
    if (head) yield head;
  }
}

async function* prepend<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}

async function gunzip(chunks: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([
    import("node:stream"),
    import("node:zlib"),
  ]);
  // A failure destroys the returned stream, so whoever reads it gets the error.
  return pipeline(chunks, createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
}

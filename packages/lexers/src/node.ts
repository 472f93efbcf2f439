import { closeSync, openSync, readSync } from "node:fs";
import { misuse } from "./misuse.js";

const DEFAULT_CHUNK_SIZE = 64 * 1024;

/**
 * A file as chunks of at most `size` bytes, each in memory of its own. Every iteration opens the
 * file at its first step, and closes it at the end, on an error, or when the reader stops early.
 */
export function fileChunks(
  path: string | URL,
  size: number = DEFAULT_CHUNK_SIZE,
): Iterable<Uint8Array> {
  if (!Number.isInteger(size) || size < 1) {
    throw misuse("bad-count", `The chunk size must be a positive integer, not ${size}`);
  }
  return { [Symbol.iterator]: () => readChunks(path, size) };
}

function* readChunks(path: string | URL, size: number): Generator<Uint8Array, void> {
  const file = openSync(path, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafeSlow(size);
      const length = readSync(file, chunk, 0, size, null);
      if (length === 0) return;
      // A short read is copied, so that no chunk exposes memory that was never written.
      yield length === size ? chunk : Buffer.from(new Uint8Array(chunk.subarray(0, length)).buffer);
    }
  } finally {
    closeSync(file);
  }
}

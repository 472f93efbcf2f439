import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** Each char of the text as one byte. */
export function bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** What `make` gives for each index, joined. */
export function repeated(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("");
}

/** A folder with these files, which lasts until the end of the test. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scan-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A one-pass source that tells how far it was read and whether it was let go. */
export class WatchedSource implements Iterable<string> {
  pulled = 0;
  isReleased = false;
  readonly #chunks: Iterable<string>;

  constructor(chunks: Iterable<string>) {
    this.#chunks = chunks;
  }

  *[Symbol.iterator]() {
    try {
      for (const chunk of this.#chunks) {
        this.pulled++;
        yield chunk;
      }
    } finally {
      this.isReleased = true;
    }
  }

  async *async() {
    yield* this;
  }
}

/** `head`, and then `chunk` again and again. It gives up rather than let a test run for ever. */
export function* endless(head: string, chunk: string): Generator<string> {
  yield head;
  for (let count = 0; count < 100_000; count++) yield chunk;
  throw new Error("The reader never stopped");
}

import { WriterError } from "../errors.js";
import { decode, decodeInto, isMostlyAscii } from "./utf8.js";

/** Up to this many units, linking chunks is as quick as anything. */
const SHORT_TEXT = 64 * 1024;
/** In bytes. The system backs only the pages that are written to. */
const STORE_SIZE = 16 * 1024 * 1024;
const WIDE_UNIT = /[^\0-\xff]/;

/** A store that no writer is using. The collector takes it if none comes for it. */
let spare: WeakRef<Buffer> | undefined;
/** Holds each store that is given back until one collection has passed. */
let reprieve: FinalizationRegistry<Buffer> | undefined;

function borrowStore(): Buffer {
  const store = spare?.deref() ?? Buffer.allocUnsafeSlow(STORE_SIZE);
  spare = undefined;
  return store;
}

/**
 * Long texts bring on collections themselves. If the first of those took the store, a program that
 * writes one text after another would spend half its time on fresh pages.
 */
function giveBack(store: Buffer): void {
  spare = new WeakRef(store);
  reprieve ??= new FinalizationRegistry(() => {});
  reprieve.register({}, store);
}

/** Joins output, which may pass the length of the engine's longest string. */
export function joinText(head: string, tail: string): string {
  try {
    return head + tail;
  } catch {
    const reason = "The output is too long for one string; write it to a sink or a stream";
    throw new WriterError("output-limit", reason);
  }
}

/**
 * The text of a writer that has no sink.
 *
 * Chunks that stay on the heap are copied by the collector, and again when the text is first read,
 * which together takes longer than writing them did. So in Node a long text gathers outside the
 * heap, and becomes a string in one step.
 */
export class KeptText {
  // The text is `#head`, and then either the chunks that wait or what is in the store.
  #head = "";
  readonly #waiting: string[] = [];
  #waitingLength = 0;
  #store: Buffer | undefined = undefined;
  /** In bytes. */
  #used = 0;
  /** One byte for each unit, as V8 has it, until a unit needs two. */
  #encoding: "latin1" | "utf16le" = "latin1";

  /** Takes whole UTF-8 sequences. */
  add(bytes: Uint8Array): void {
    const store = this.#store;
    if (store && this.#encoding === "utf16le" && isMostlyAscii(bytes)) {
      if (this.#used + 2 * bytes.length > STORE_SIZE) this.#empty(store);
      this.#used = decodeInto(bytes, store, this.#used);
    } else this.addText(decode(bytes));
  }

  addText(chunk: string): void {
    if (this.#store) {
      this.#write(this.#store, chunk);
      return;
    }
    this.#waiting.push(chunk);
    this.#waitingLength += chunk.length;
    if (this.#waitingLength < SHORT_TEXT) return;
    if (!globalThis.Buffer) {
      this.toString();
      return;
    }
    this.#store = borrowStore();
    for (const waiting of this.#takeWaiting()) this.#write(this.#store, waiting);
  }

  toString(): string {
    for (const waiting of this.#takeWaiting()) this.#head = joinText(this.#head, waiting);
    const store = this.#store;
    if (store) {
      this.#empty(store);
      this.#store = undefined;
      giveBack(store);
    }
    return this.#head;
  }

  /** Forgets what `toString` has returned. */
  clear(): void {
    this.#head = "";
  }

  #takeWaiting(): string[] {
    this.#waitingLength = 0;
    return this.#waiting.splice(0);
  }

  #write(store: Buffer, chunk: string): void {
    if (this.#encoding === "latin1" && WIDE_UNIT.test(chunk)) this.#widen(store);
    if (this.#used + 2 * chunk.length <= STORE_SIZE) {
      this.#used += store.write(chunk, this.#used, this.#encoding);
    } else {
      this.#empty(store);
      this.#head = joinText(this.#head, chunk);
    }
  }

  /** Works from the end, so that no piece is overwritten before it has been moved. */
  #widen(store: Buffer): void {
    if (2 * this.#used > STORE_SIZE) this.#empty(store);
    for (let end = this.#used; end > 0; end -= SHORT_TEXT) {
      const start = Math.max(0, end - SHORT_TEXT);
      store.write(store.toString("latin1", start, end), 2 * start, "utf16le");
    }
    this.#used *= 2;
    this.#encoding = "utf16le";
  }

  #empty(store: Buffer): void {
    this.#head = joinText(this.#head, store.toString(this.#encoding, 0, this.#used));
    this.#used = 0;
  }
}

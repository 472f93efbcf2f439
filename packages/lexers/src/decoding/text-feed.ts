import { ScanError } from "@scan/core";
import { misuse } from "../misuse.js";
import type { Codecs } from "./codecs.js";
import { copyTail, type Decoder, joinBytes, NO_BYTES } from "./decoder.js";
import { createDecoder, encodingName, markedEncoding } from "./encodings.js";
import { decodeSequences, Utf8Decoder } from "./utf8.js";

/** Options of {@link TextFeed}. */
export interface TextFeedOptions {
  /** The encoding of bytes that have no byte order mark. UTF-8 by default. */
  readonly encoding?: string;
  /** Decoders for encodings that the platform lacks or has in part. */
  readonly codecs?: Codecs;
  /**
   * Chooses the encoding instead. Gets the bytes so far (three or more, unless `ended`) and the
   * encoding that their byte order mark names. Returns a label, or `undefined` to wait for more.
   */
  readonly detect?: (
    head: Uint8Array,
    marked: string | undefined,
    ended: boolean,
  ) => string | undefined;
  /** An ASCII char after which to cut a large chunk, so that few tokens cross two pieces. */
  readonly cutAfter?: string;
  /**
   * Tried before Node's decoder on whole UTF-8 sequences that are not all ASCII. Must give
   * `undefined` for bad bytes, and may for any.
   */
  readonly decodeUtf8?: (bytes: Uint8Array) => string | undefined;
}

/** Small enough to stay in the processor's cache and out of V8's large-object space. */
const PIECE_LENGTH = 32 * 1024;
const CUT_SEARCH_LENGTH = 2048;

/**
 * Advanced: turns chunks of bytes or text, pushed in any sizes, into pieces of text of a bounded
 * size that never split a surrogate pair. Call `take` until it gives `""`, then `push` or `end`.
 *
 * A byte order mark is dropped from bytes. A bad byte is never replaced silently: it stays in the
 * text as a lone low surrogate (`/\p{Cs}/u` finds it), and `describeBadByte` words the fault.
 */
export class TextFeed {
  /** The standard name of the bytes' encoding. `undefined` until it is known, and for strings. */
  encoding: string | undefined = undefined;
  /** Whether a byte order mark has been dropped. */
  hasByteOrderMark = false;
  readonly #options: TextFeedOptions;
  #chunk: string | Uint8Array = "";
  #taken = 0;
  /** Bytes that wait for the encoding to be known. */
  #head = NO_BYTES;
  #decoder: Decoder | undefined = undefined;
  /** Text that goes before the next piece. */
  #held = "";
  #atStart = true;
  #ended = false;

  constructor(options: TextFeedOptions = {}) {
    this.#options = options;
  }

  /** Adds a chunk. Its memory may be reused once `take` has given `""`. */
  push(chunk: string | Uint8Array | ArrayBuffer): void {
    const isText = typeof chunk === "string";
    if (isText && chunk === "") return;
    while (this.#taken < this.#chunk.length) {
      // The caller has not taken all of the last chunk, so its rest joins the next piece.
      const piece = this.#cutPiece();
      this.#held = piece + this.#held;
    }
    if (isText) this.#flushBytes();
    this.#chunk = isText ? chunk : asBytes(chunk);
    this.#taken = 0;
    if (typeof this.#chunk !== "string" && !this.#decoder) this.#detect(this.#chunk, false);
  }

  /** Says that no chunk follows. Go on calling `take` for what was held back. */
  end(): void {
    this.#ended = true;
  }

  /** Gives the next piece, or `""` when all that has been pushed is used up. */
  take(): string {
    while (this.#taken < this.#chunk.length) {
      const piece = this.#cutPiece();
      if (piece !== "") return piece;
    }
    this.#chunk = "";
    if (!this.#ended) return "";
    this.#flushBytes();
    const rest = this.#held;
    this.#held = "";
    return rest;
  }

  /**
   * Like `take`, but leaves UTF-8 undecoded and unchecked. Such a piece ends with a whole sequence,
   * and may be a view of the chunk.
   */
  takePiece(): string | Uint8Array {
    const chunk = this.#chunk;
    const decoder = this.#decoder;
    if (typeof chunk === "string" || this.#held !== "" || !(decoder instanceof Utf8Decoder)) {
      return this.take();
    }
    while (this.#taken < chunk.length) {
      let piece = decoder.wholeSequences(this.#nextRun(chunk) as Uint8Array, false);
      if (this.#atStart && piece.length > 0) {
        this.#atStart = false;
        this.hasByteOrderMark = markedEncoding(piece) === "utf-8";
        if (this.hasByteOrderMark) piece = piece.subarray(3);
      }
      if (piece.length > 0) return piece;
    }
    return this.take();
  }

  /** The text that `take` would have given for bytes from `takePiece`. */
  decodePiece(piece: Uint8Array): string {
    return decodeSequences(piece, this.#options.decodeUtf8);
  }

  /** Words the fault behind a lone surrogate in a piece; `undefined` if the input was strings. */
  describeBadByte(unit: number): string | undefined {
    if (this.encoding === undefined || unit >> 8 !== 0xdc) return undefined;
    const byte = unit & 0xff;
    const subject = byte ? `Byte 0x${byte.toString(16).toUpperCase()}` : "A byte sequence";
    return `${subject} is not valid ${this.encoding.toUpperCase()}; if the input is in another encoding, name that in the "encoding" option`;
  }

  #detect(run: Uint8Array, ended: boolean): void {
    const head = joinBytes(this.#head, run);
    const { detect, codecs, encoding = "utf-8" } = this.#options;
    const marked = markedEncoding(head);
    let label: string | undefined;
    if (ended || head.length >= 3) {
      if (detect) label = detect(head, marked, ended);
      // The mark of UTF-32 begins like that of UTF-16.
      else
        label = marked && !encodingName(encoding, codecs)?.startsWith("utf-32") ? marked : encoding;
    }
    this.#head = label === undefined ? copyTail(head, 0) : NO_BYTES;
    this.#chunk = label === undefined ? "" : head;
    if (label === undefined) return;

    this.encoding = label === "utf-8" ? label : encodingName(label, codecs);
    if (this.encoding === undefined) {
      const reason = `The "encoding" option names "${label}", which cannot be decoded here`;
      const start = { line: 1, column: 1, offset: 0, file: undefined };
      throw new ScanError("unsupported-encoding", reason, start);
    }
    this.#decoder = createDecoder(this.encoding, head, this.#options.decodeUtf8, codecs);
  }

  /** Ends a run of byte chunks, so that a sequence which they left unfinished is not lost. */
  #flushBytes(): void {
    const head = this.#head;
    if (head.length > 0) this.#detect(NO_BYTES, true);
    this.#chunk = "";
    this.#held += this.#decode(head, true);
  }

  #decode(bytes: Uint8Array, last: boolean): string {
    const text = this.#decoder?.decode(bytes, last) ?? "";
    if (!this.#atStart || text === "") return text;
    this.#atStart = false;
    this.hasByteOrderMark = text.charCodeAt(0) === 0xfeff;
    return this.hasByteOrderMark ? text.slice(1) : text;
  }

  #cutPiece(): string {
    const run = this.#nextRun(this.#chunk);
    const piece = this.#held + (typeof run === "string" ? run : this.#decode(run, false));
    const endsInsidePair = piece !== "" && (piece.charCodeAt(piece.length - 1) & 0xfc00) === 0xd800;
    this.#held = endsInsidePair ? piece.slice(-1) : "";
    return endsInsidePair ? piece.slice(0, -1) : piece;
  }

  #nextRun(chunk: string | Uint8Array): string | Uint8Array {
    const start = this.#taken;
    const end = this.#pieceEnd(chunk, start + PIECE_LENGTH);
    this.#taken = end;
    if (end - start === chunk.length) return chunk;
    return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
  }

  #pieceEnd(chunk: string | Uint8Array, limit: number): number {
    // A rest that earlier cuts have left over would make a needlessly small piece.
    if (limit + CUT_SEARCH_LENGTH >= chunk.length) return chunk.length;
    const { cutAfter } = this.#options;
    if (cutAfter === undefined) return limit;
    const from = limit - CUT_SEARCH_LENGTH;
    const found =
      typeof chunk === "string"
        ? chunk.slice(from, limit).lastIndexOf(cutAfter)
        : chunk.subarray(from, limit).lastIndexOf(cutAfter.charCodeAt(0));
    if (found >= 0) return from + found + 1;
    // A cut inside a sequence of UTF-8 would have the next run copied to join the two halves.
    let end = limit;
    while (typeof chunk !== "string" && end > limit - 3 && chunk[end] >> 6 === 2) end--;
    return end;
  }
}

function asBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  // These tests, unlike `instanceof`, also know buffers from another realm.
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  const kind = Object.prototype.toString.call(chunk).slice("[object ".length, -1);
  if (kind.endsWith("ArrayBuffer")) return new Uint8Array(chunk as ArrayBuffer);
  throw misuse("bad-source", `A chunk of input must be a string or bytes, not ${kind}`);
}

import { BAD_UNIT, copyTail, type Decoder, joinBytes, NO_BYTES } from "./decoder.js";

/**
 * Encodings from a library; iconv-lite fits. They serve for multi-byte legacy encodings, UTF-32,
 * and those that the platform lacks. No other encoding is ever asked of them.
 */
export interface Codecs {
  encodingExists(encoding: string): boolean;
  /** A decoder for successive runs of bytes, which gives U+FFFD for bad ones. */
  getDecoder(
    encoding: string,
    options?: { stripBOM: boolean },
  ): { write(bytes: Uint8Array): string; end(): string | undefined };
  encode(text: string, encoding: string): Uint8Array;
}

/** No encoding takes more bytes for U+FFFD. */
const LONGEST_SPELLING = 4;

function countOf(spelling: Uint8Array, bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (spelling.every((byte, index) => bytes[at + index] === byte)) count++;
  }
  return count;
}

/** Decodes with a caller's codec. */
export function codecDecoder(name: string, codecs: Codecs): Decoder {
  // The feed drops the mark itself, and notes that there was one.
  const decoder = codecs.getDecoder(name, { stripBOM: false });
  // Only in a form of Unicode can U+FFFD be a character of the input. It is one as often as its bytes occur.
  const spelling = name.startsWith("utf") ? codecs.encode("\ufffd", name) : undefined;
  let tail = NO_BYTES;
  return {
    decode(run: Uint8Array, last: boolean): string {
      // A codec may keep the bytes, and may need them to be a Buffer.
      const bytes = globalThis.Buffer ? Buffer.from(run) : run.slice();
      const text = decoder.write(bytes) + ((last && decoder.end()) || "");
      const recent = spelling ? joinBytes(tail, run) : NO_BYTES;
      tail = copyTail(recent, Math.max(0, recent.length - LONGEST_SPELLING + 1));
      let spelt = spelling && text.includes("\ufffd") ? countOf(spelling, recent) : 0;
      return text.replace(/[\ufffd\p{Cs}]/gu, (char) =>
        char === "\ufffd" && spelt-- > 0 ? char : BAD_UNIT,
      );
    },
  };
}

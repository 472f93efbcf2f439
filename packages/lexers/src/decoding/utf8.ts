import { BAD_BYTE, copyTail, type Decoder, joinBytes, NO_BYTES } from "./decoder.js";
import { nativeBuffers, nativeText } from "./native.js";

/** Decodes whole sequences, or gives `undefined` for bad bytes. `shortcut` may be tried first. */
export type DecodeValid = (bytes: Uint8Array, shortcut?: DecodeValid) => string | undefined;

/** The platform's fastest way. */
let decodeValid: DecodeValid | undefined;

function chooseDecodeValid(): DecodeValid {
  const native = nativeBuffers();
  if (native?.transcode) {
    return (bytes, shortcut) => {
      if (native.isAscii(bytes)) return nativeText(bytes, "latin1");
      const text = shortcut?.(bytes);
      if (text !== undefined || !native.isUtf8(bytes)) return text;
      return native.transcode(bytes, "utf8", "utf16le").toString("utf16le");
    };
  }
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      return undefined;
    }
  };
}

function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Returns where a sequence that the end of `bytes` cuts short begins, or else that end. */
function endOfWholeSequences(bytes: Uint8Array): number {
  const end = bytes.length;
  for (let at = end - 1; at >= 0 && at >= end - 3 && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at + sequenceLength(bytes[at]) > end ? at : end;
  }
  return end;
}

/** The smallest code point that needs a sequence of each length; anything less is overlong. */
const SMALLEST = [0, 0, 0x80, 0x800, 0x10000];

/** Stands in for `decodeValid` on a run that holds bad bytes. */
function decodeMarkingBadBytes(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const length = sequenceLength(lead);
    let point = length === 1 ? lead : lead & (0xff >> length);
    let taken = 1;
    for (; taken < length && (bytes[at + taken] & 0xc0) === 0x80; taken++) {
      point = (point << 6) | (bytes[at + taken] & 0x3f);
    }
    const isScalar = point >= SMALLEST[length] && point <= 0x10ffff && point >> 11 !== 0x1b;
    const isValid = lead < 0x80 || (length > 1 && taken === length && isScalar);
    text += String.fromCodePoint(isValid ? point : BAD_BYTE | lead);
    at += isValid ? length : 1;
  }
  return text;
}

/** Decodes bytes that no others continue. */
export function decodeSequences(bytes: Uint8Array, shortcut: DecodeValid | undefined): string {
  if (bytes.length === 0) return "";
  decodeValid ??= chooseDecodeValid();
  return decodeValid(bytes, shortcut) ?? decodeMarkingBadBytes(bytes);
}

/** Decodes UTF-8. */
export class Utf8Decoder implements Decoder {
  readonly #shortcut: DecodeValid | undefined;
  #carried = NO_BYTES;

  constructor(shortcut: DecodeValid | undefined) {
    this.#shortcut = shortcut;
  }

  decode(run: Uint8Array, last: boolean): string {
    return decodeSequences(this.wholeSequences(run, last), this.#shortcut);
  }

  /** The bytes that `decode` would decode now. An unfinished sequence waits for the next run. */
  wholeSequences(run: Uint8Array, last: boolean): Uint8Array {
    const bytes = joinBytes(this.#carried, run);
    const end = last ? bytes.length : endOfWholeSequences(bytes);
    this.#carried = copyTail(bytes, end);
    return end === bytes.length ? bytes : bytes.subarray(0, end);
  }
}

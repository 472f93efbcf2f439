import { byteTable, type Codecs, encodingName } from "@scan/lexers";
import { show, WriterError } from "../errors.js";
import { codecCharset } from "./codec-charset.js";
import { ownCopy } from "./utf8.js";

/** An encoding that can be written. */
export interface Charset {
  /** As `encodingName` gives it, with the byte order settled. */
  readonly name: string;
  /** What a declaration calls it. */
  readonly label: string;
  /** Whether it has a code point from U+007F up. Absent if it has them all. */
  readonly has?: (code: number) => boolean;
  /** Whether some readers lack a code point that it has, so that a reference is safer. */
  readonly isDisputed?: (code: number) => boolean;
  /** The caller's, by which a reader would know the encoding's labels. */
  readonly codecs?: Codecs;
  /** The text must hold only characters that the encoding has. The bytes own their buffer. */
  encode(text: string): Uint8Array;
}

const UTF_8: Charset = {
  name: "utf-8",
  label: "UTF-8",
  encode: (text) => ownCopy(globalThis.Buffer?.from(text) ?? new TextEncoder().encode(text)),
};

function utf16(isLittleEndian: boolean): Charset {
  const encode = (text: string): Uint8Array => {
    if (globalThis.Buffer) {
      const bytes = Buffer.allocUnsafeSlow(2 * text.length);
      bytes.write(text, "utf16le");
      return isLittleEndian ? bytes : bytes.swap16();
    }
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let index = 0; index < text.length; index++) {
      view.setUint16(2 * index, text.charCodeAt(index), isLittleEndian);
    }
    return new Uint8Array(view.buffer);
  };
  return { name: isLittleEndian ? "utf-16le" : "utf-16be", label: "UTF-16", encode };
}

/** Bytes that the Encoding Standard and the encoding's own standard read differently. */
const DISPUTED_BYTES: Readonly<Record<string, readonly number[]>> = {
  "koi8-u": [0xae, 0xbe],
  "windows-1255": [0xca],
  macintosh: [0xc6],
  "x-mac-cyrillic": [0xff],
};

/** The byte of each code point from U+007F up, found by turning the reader's own table round. */
function upperBytes(chars: string, name: string, label: string): Map<number, number> {
  const isCodePage = name.startsWith("windows-");
  // TIS-620, for one, is read as a Windows code page, but lacks what that adds from 0x80 on.
  const firstByte = isCodePage && !label.includes(name.slice("windows-".length)) ? 0xa1 : 0x80;
  // Decoders disagree on the bytes that an encoding leaves unassigned.
  const unassigned = isCodePage ? /\p{Cc}|\p{Co}|\p{Cs}/u : /\p{Co}|\p{Cs}/u;
  const bytes = new Map<number, number>();
  for (let byte = firstByte; byte < chars.length; byte++) {
    if (unassigned.test(chars[byte])) continue;
    bytes.set(chars.charCodeAt(byte), byte);
  }
  if (chars[0x7f] === "\x7f") bytes.set(0x7f, 0x7f);
  return bytes;
}

function singleByte(chars: string, name: string, label: string): Charset {
  const upper = upperBytes(chars, name, label);
  const encode = (text: string): Uint8Array => {
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      bytes[index] = unit < 0x7f ? unit : (upper.get(unit) ?? unencodable(text[index], name));
    }
    return bytes;
  };
  return {
    name,
    label: name.startsWith("windows-") ? name : name.toUpperCase(),
    has: (code) => upper.has(code),
    isDisputed: (code) => DISPUTED_BYTES[name]?.includes(upper.get(code) as number) === true,
    encode,
  };
}

/** Everything else has been checked by the time that it is encoded. */
function unencodable(char: string, name: string): never {
  const reason = `The printer wrote ${show(char)}, which ${name} does not have`;
  throw new WriterError("unencodable-character", reason);
}

/** The encoding that `label` names. Plain "UTF-16" and "UTF-32" are little-endian. */
export function charsetOf(label: string, codecs?: Codecs): Charset {
  if (label === "utf-8") return UTF_8;
  const name = typeof label === "string" ? encodingName(label, codecs) : undefined;
  if (name === "utf-8") return UTF_8;
  if (name?.startsWith("utf-16")) return utf16(name !== "utf-16be");
  const chars = name && byteTable(name);
  if (chars) return singleByte(chars, name, label);
  const supplied = name && codecs && codecCharset(name, label, codecs);
  if (supplied) return supplied;
  const problem = name ? "can be read but not written" : "is unknown";
  const remedy = codecs ? "write" : 'supply it with "codecs", or write';
  const reason = `The encoding ${show(label)} ${problem}; ${remedy} UTF-8, UTF-16 or a single-byte encoding`;
  throw new WriterError("unsupported-encoding", reason);
}

/** Whether a declaration may call `charset` by `label`. */
export function isLabelOf(label: string, charset: Charset): boolean {
  const name = encodingName(label, charset.codecs);
  const leavesOrderOpen = name === "utf-16" || name === "utf-32";
  return name === charset.name || (leavesOrderOpen && charset.name.startsWith(name));
}

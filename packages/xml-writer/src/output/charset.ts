import { encodingName, TextFeed } from "@scan/lexers";
import { show, WriterError } from "../errors.js";

/** An encoding that can be written. */
export interface Charset {
  /** As `encodingName` gives it, with UTF-16's byte order settled. */
  readonly name: string;
  /** What a declaration calls it. */
  readonly label: string;
  /** Whether it has a code point from U+007F up. Absent if it has them all. */
  readonly has?: (code: number) => boolean;
  /** The text must hold only characters that the encoding has. */
  encode(text: string): Uint8Array;
}

const SINGLE_BYTE = /^(?:us-ascii|iso-8859-|windows-|koi8-|ibm866|macintosh|x-mac-)/;

/** Room for a chunk of any UTF-8. */
const SCRATCH_SIZE = 128 * 1024;
let scratch: Buffer | undefined;

function encodeUtf8(text: string): Uint8Array {
  if (!globalThis.Buffer) return new TextEncoder().encode(text);
  if (3 * text.length > SCRATCH_SIZE) return Buffer.from(text);
  // Node's `Buffer.from` and `TextEncoder` measure the text first, which takes most of their time.
  scratch ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE);
  return Buffer.from(scratch.subarray(0, scratch.write(text)));
}

const UTF_8: Charset = { name: "utf-8", label: "UTF-8", encode: encodeUtf8 };

function utf16(isLittleEndian: boolean): Charset {
  const encode = (text: string): Uint8Array => {
    if (globalThis.Buffer) {
      const bytes = Buffer.from(text, "utf16le");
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

/** The byte of each code point from U+007F up, found by turning the reader's own table round. */
function upperBytes(name: string, label: string): Map<number, number> {
  const feed = new TextFeed({ encoding: name });
  feed.push(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  feed.end();
  const chars = feed.take();
  const isCodePage = name.startsWith("windows-");
  // TIS-620, for one, is read as a Windows code page, but lacks what that adds from 0x80 on.
  const firstByte = isCodePage && !label.includes(name.slice("windows-".length)) ? 0xa1 : 0x80;
  const bytes = new Map<number, number>();
  for (let byte = firstByte; byte < chars.length; byte++) {
    // Decoders disagree on the bytes that an encoding leaves unassigned.
    const isUnassigned = (isCodePage ? /\p{Cc}|\p{Co}|\p{Cs}/u : /\p{Co}|\p{Cs}/u).test(
      chars[byte],
    );
    if (!isUnassigned) bytes.set(chars.charCodeAt(byte), byte);
  }
  if (chars[0x7f] === "\x7f") bytes.set(0x7f, 0x7f);
  return bytes;
}

function singleByte(name: string, label: string): Charset {
  const upper = upperBytes(name, label);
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
    encode,
  };
}

/** Everything else has been checked by the time that it is encoded. */
function unencodable(char: string, name: string): never {
  const reason = `The printer wrote ${show(char)}, which ${name} does not have`;
  throw new WriterError("unencodable-character", reason);
}

/** The encoding that `label` names. Plain "UTF-16" is little-endian. */
export function charsetOf(label: string): Charset {
  if (label === "utf-8") return UTF_8;
  const name = typeof label === "string" ? encodingName(label) : undefined;
  if (name === "utf-8") return UTF_8;
  if (name?.startsWith("utf-16")) return utf16(name !== "utf-16be");
  if (name && SINGLE_BYTE.test(name)) return singleByte(name, label);
  // The variants of Shift_JIS, GBK and the like differ, so bytes that suit one reader fail another.
  const problem = name ? "can be read but not written" : "is unknown";
  const reason = `The encoding ${show(label)} ${problem}; write UTF-8, UTF-16 or a single-byte encoding`;
  throw new WriterError("unsupported-encoding", reason);
}

/** Whether a declaration may call `charset` by `label`. */
export function isLabelOf(label: string, charset: Charset): boolean {
  const name = encodingName(label);
  return name === charset.name || (name === "utf-16" && charset.name.startsWith(name));
}

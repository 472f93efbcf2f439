import { type Codecs, codecDecoder } from "./codecs.js";
import type { Decoder } from "./decoder.js";
import { aliasedName } from "./labels.js";
import { PlatformDecoder, platformName } from "./platform.js";
import { isSingleByte, singleByteDecoder } from "./single-byte.js";
import { type DecodeValid, Utf8Decoder } from "./utf8.js";
import { Utf16Decoder } from "./utf16.js";

/**
 * Returns the lower-case standard name for an encoding label, or `undefined` if neither this
 * platform nor `codecs` can decode it. `"utf-16"` and `"utf-32"` leave the byte order open.
 */
export function encodingName(label: string, codecs: Codecs | undefined): string | undefined;
/** The same without codecs, which also fits `labels.map(encodingName)`. */
export function encodingName(label: string): string | undefined;
export function encodingName(label: string, codecs?: Codecs): string | undefined {
  const lowerCase = label.trim().toLowerCase();
  if (lowerCase === "utf-8") return lowerCase;
  const name = aliasedName(lowerCase) ?? platformName(lowerCase) ?? lowerCase;
  const isBuiltIn =
    /^utf-(?:8|16(?:[bl]e)?)$/.test(name) || isSingleByte(name) || platformName(name);
  // iconv-lite also has Node's ways of writing bytes as text, which are no character encodings.
  return isBuiltIn || (!/hex|base|binary/.test(name) && codecs?.encodingExists?.(name))
    ? name
    : undefined;
}

/** Gives the encoding whose byte order mark starts `head`. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  return head[0] === 0xfe && head[1] === 0xff ? "utf-16be" : undefined;
}

/** Makes a decoder for a name that `encodingName` gave. `head` settles an open byte order. */
export function createDecoder(
  name: string,
  head: Uint8Array,
  decodeUtf8?: DecodeValid,
  codecs?: Codecs,
): Decoder {
  if (name === "utf-8") return new Utf8Decoder(decodeUtf8);
  const order = head[0] === 0xfe || head[0] === 0 ? "be" : "le";
  const exact = /^utf-(?:16|32)$/.test(name) ? name + order : name;
  if (/^utf-16[bl]e$/.test(exact)) return new Utf16Decoder(exact === "utf-16be");
  if (isSingleByte(name)) return singleByteDecoder(name);
  // Of the multi-byte encodings, the platform has this one in full.
  const isComplete = name === "gb18030" && platformName(name);
  return !isComplete && codecs?.encodingExists(exact)
    ? codecDecoder(exact, codecs)
    : new PlatformDecoder(name);
}

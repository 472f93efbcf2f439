import type { Decoder } from "./decoder.js";
import { legacyDecoder } from "./legacy.js";
import { type DecodeValid, Utf8Decoder } from "./utf8.js";
import { Utf16Decoder } from "./utf16.js";

/** Labels that the web's table lacks, or maps to a merely similar encoding. */
const EXACT_LABELS: readonly (readonly [RegExp, string])[] = [
  [/^utf-?8$/, "utf-8"],
  [/^(?:utf-?16|(?:iso-10646-)?ucs-?2|unicode)$/, "utf-16"],
  [/^utf-?16-?le$/, "utf-16le"],
  [/^utf-?16-?be$/, "utf-16be"],
  [/^(?:(?:us-?|cs)?ascii|ansi_x3\.4-19[68][68]|iso646-us)$/, "us-ascii"],
  [
    /^(?:iso[-_]?8859[-_]?1(?::1987)?|(?:csiso)?latin-?1|l1|iso-ir-100|(?:ibm|cp)819)$/,
    "iso-8859-1",
  ],
  [/^(?:windows|(?:x-)?cp)-?1252$/, "windows-1252"],
  [/^(?:iso[-_]?8859[-_]?9(?::1989)?|(?:csiso)?latin-?5|l5|iso-ir-148)$/, "iso-8859-9"],
  [/^iso[-_]?8859[-_]?11$/, "iso-8859-11"],
];

/**
 * Gives the lower-case standard name for an encoding label, or `undefined` if this platform
 * cannot decode it. `"utf-16"` leaves the byte order open.
 */
export function encodingName(label: string): string | undefined {
  const lowerCase = label.trim().toLowerCase();
  for (const [pattern, name] of EXACT_LABELS) if (pattern.test(lowerCase)) return name;
  try {
    return new TextDecoder(lowerCase).encoding;
  } catch {
    return undefined;
  }
}

/** Gives the encoding whose byte order mark starts `head`. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  return head[0] === 0xfe && head[1] === 0xff ? "utf-16be" : undefined;
}

/** Makes a decoder for a name that `encodingName` gave. `head` settles an open byte order. */
export function createDecoder(name: string, head: Uint8Array, decodeUtf8?: DecodeValid): Decoder {
  if (name === "utf-8") return new Utf8Decoder(decodeUtf8);
  if (name === "utf-16") return new Utf16Decoder(head[0] === 0xfe || head[0] === 0);
  return name.startsWith("utf-16") ? new Utf16Decoder(name === "utf-16be") : legacyDecoder(name);
}

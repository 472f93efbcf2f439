import { BAD_BYTE, type Decoder, unitsToString } from "./decoder.js";
import { nativeBuffers, nativeText } from "./native.js";
import { platformName } from "./platform.js";

const SINGLE_BYTE = /^(?:us-ascii|iso-8859-|windows-|koi8-|ibm866|macintosh|x-mac-)/;

/** Bytes 0x80 to 0x9F of windows-1252. Node's own decoder gets these wrong in some releases. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The bytes on which Node's tables depart from the Encoding Standard. */
const CORRECTIONS: Readonly<Record<string, Readonly<Record<number, number>>>> = {
  "windows-1253": { 170: BAD_BYTE },
  "windows-1255": { 202: 0x05ba },
  "koi8-u": { 174: 0x045e, 190: 0x040e },
};

/** What a byte from 0x80 up means. */
function upperHalf(name: string): (byte: number) => number {
  if (name === "us-ascii") return (byte) => BAD_BYTE | byte;
  if (name === "iso-8859-1") return (byte) => byte;
  if (name === "windows-1252") return (byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte;
  const platform = new TextDecoder(name);
  return (byte) => {
    // The web reads two parts of ISO 8859 as code pages, which have letters where ISO has controls.
    if (byte < 0xa0 && name.startsWith("iso")) return byte;
    const unit = CORRECTIONS[name]?.[byte] ?? platform.decode(Uint8Array.of(byte)).charCodeAt(0);
    // Node gives private-use chars for what Thai leaves unassigned.
    if (platform.encoding === "windows-874" && unit >= 0xe000) return BAD_BYTE | byte;
    return unit === 0xfffd ? BAD_BYTE : unit;
  };
}

/** Whether `name` is a single-byte encoding that needs no codec. */
export function isSingleByte(name: string): boolean {
  return SINGLE_BYTE.test(name) && (/ascii|8859-1$|1252/.test(name) || !!platformName(name));
}

const tables = /* @__PURE__ */ new Map<string, Uint16Array>();

function tableOf(name: string): Uint16Array {
  let table = tables.get(name);
  if (!table) {
    const upper = upperHalf(name);
    table = new Uint16Array(256).map((_, byte) => (byte < 0x80 ? byte : upper(byte)));
    tables.set(name, table);
  }
  return table;
}

/**
 * Returns the character of each of the 256 bytes, with a lone surrogate for a byte that has none.
 * `name` is from `encodingName`. Returns `undefined` unless it is a built-in single-byte encoding.
 */
export function byteTable(name: string): string | undefined {
  return isSingleByte(name) ? unitsToString(tableOf(name)) : undefined;
}

export function singleByteDecoder(name: string): Decoder {
  const table = tableOf(name);
  const native = nativeBuffers();
  const isLatin1 = name === "iso-8859-1";
  return {
    decode(bytes: Uint8Array): string {
      if (native && (isLatin1 || native.isAscii(bytes))) return nativeText(bytes, "latin1");
      const units = new Uint16Array(bytes.length);
      for (let index = 0; index < bytes.length; index++) units[index] = table[bytes[index]];
      return unitsToString(units);
    },
  };
}

import { BAD_BYTE, type Decoder, unitsToString } from "./decoder.js";
import { nativeBuffers, nativeText } from "./native.js";
import { PlatformDecoder } from "./platform.js";

/** Bytes 0x80 to 0x9F of windows-1252. Node's own decoder gets these wrong in some releases. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** What a byte from 0x80 up means, in the encodings that `TextDecoder` does not get exact. */
function upperHalf(encoding: string): ((byte: number) => number) | undefined {
  switch (encoding) {
    case "us-ascii":
      return (byte) => BAD_BYTE | byte;
    case "iso-8859-1":
      return (byte) => byte;
    case "windows-1252":
      return (byte) => (byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte);
    case "iso-8859-9":
    case "iso-8859-11": {
      // The web reads these as Windows code pages, which have letters where ISO has controls.
      const codePage = new TextDecoder(encoding);
      return (byte) => {
        const unit = byte < 0xa0 ? byte : codePage.decode(Uint8Array.of(byte)).charCodeAt(0);
        // An unassigned byte comes back as U+FFFD, or from Node as a private-use char.
        return unit >= 0xe000 ? BAD_BYTE | byte : unit;
      };
    }
    default:
      return undefined;
  }
}

function tableDecoder(upper: (byte: number) => number, isLatin1: boolean): Decoder {
  const table = new Uint16Array(256).map((_, byte) => (byte < 0x80 ? byte : upper(byte)));
  const native = nativeBuffers();
  return {
    decode(bytes: Uint8Array): string {
      if (native && (isLatin1 || native.isAscii(bytes))) return nativeText(bytes, "latin1");
      const units = new Uint16Array(bytes.length);
      for (let index = 0; index < bytes.length; index++) units[index] = table[bytes[index]];
      return unitsToString(units);
    },
  };
}

/** Makes a decoder for an encoding that is not a form of Unicode. */
export function legacyDecoder(encoding: string): Decoder {
  const upper = upperHalf(encoding);
  return upper ? tableDecoder(upper, encoding === "iso-8859-1") : new PlatformDecoder(encoding);
}

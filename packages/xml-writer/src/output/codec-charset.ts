import type { Codecs } from "@scan/lexers";
import type { Charset } from "./charset.js";
import { ownCopy } from "./utf8.js";

const PLAIN_ASCII = /* @__PURE__ */ String.fromCharCode(
  0x09,
  0x0a,
  0x0d,
  ...Array.from({ length: 0x5f }, (_, index) => 0x20 + index),
);

type Repertoire = (bytes: Uint8Array) => boolean;

/** One byte of ASCII, or two from A1 up with a first that is at most `lastLead`. */
function isEuc(bytes: Uint8Array, lastLead: number): boolean {
  return bytes[0] < 0x80 || (bytes[0] >= 0xa1 && bytes[0] <= lastLead && bytes[1] >= 0xa1);
}

/**
 * Codecs take these labels for a vendor's larger set. Other readers refuse what the vendor added,
 * so that is written as references.
 */
const REPERTOIRES: readonly (readonly [label: RegExp, Repertoire])[] = [
  [/2312|euc.?cn/i, (bytes) => isEuc(bytes, 0xf7)],
  [/euc.?kr/i, (bytes) => isEuc(bytes, 0xfd)],
  [/^(?:x-|cs)?s(?:hift.?)?jis$/i, ([lead]) => lead !== 0x80 && lead !== 0x87 && lead < 0xeb],
  [/big.?5$/i, ([lead]) => lead < 0x80 || (lead >= 0xa1 && lead <= 0xf9)],
];

/** An encoding from the caller's codecs, unless they lack it or a reader could not find its label. */
export function codecCharset(name: string, label: string, codecs: Codecs): Charset | undefined {
  const exact = name === "utf-32" ? "utf-32le" : name;
  if (!codecs.encodingExists(exact)) return undefined;
  const encode = (text: string): Uint8Array => ownCopy(codecs.encode(text, exact));
  if (exact.startsWith("utf-32")) return { name: exact, label: "UTF-32", codecs, encode };
  if (String.fromCharCode(...encode(PLAIN_ASCII)) !== PLAIN_ASCII) return undefined;

  const isInRepertoire = REPERTOIRES.find(([pattern]) => pattern.test(label))?.[1];
  // A codec writes a stand-in for what it lacks, so the test is whether a character comes back.
  const comesBack = (char: string): boolean => {
    const bytes = codecs.encode(char, exact);
    const decoder = codecs.getDecoder(exact);
    return (
      decoder.write(bytes) + (decoder.end() ?? "") === char && (isInRepertoire?.(bytes) ?? true)
    );
  };
  const known = new Map<number, boolean>();
  const has = (code: number): boolean => {
    if (!known.has(code)) known.set(code, comesBack(String.fromCodePoint(code)));
    return known.get(code) as boolean;
  };
  // The label is kept, since it says which variant is meant.
  return { name, label: /^[A-Za-z][\w.-]*$/.test(label) ? label : name, has, codecs, encode };
}

import type { Codecs } from "@scan/lexers";
import type { Charset } from "./charset.js";
import { ownCopy } from "./utf8.js";

const PLAIN_ASCII = /* @__PURE__ */ String.fromCharCode(
  0x09,
  0x0a,
  0x0d,
  ...Array.from({ length: 0x5f }, (_, index) => 0x20 + index),
);

/**
 * Codecs take these labels for a vendor's larger set, whose additions other readers refuse. The
 * second pattern finds them by their bytes, in hexadecimal.
 */
const ADDITIONS: readonly (readonly [label: RegExp, bytes: RegExp])[] = [
  [/2312|euc.?cn/i, /^(?:[89]|a0|f[89a-f]|..(?:[4-9]|a0)|a2a|a6[ef]|a8(?:b[b-f]|c0))/],
  [/gbk|936/i, /^(?:fe|a8b[cf]|a9(?:8[9a-f]|9[0-5]))/],
  [/euc.?kr/i, /^(?:[89]|a0|fe|..(?:[4-9]|a0))/],
  [/euc.?jp/i, /^(?:ad|f[5-9a-f])/],
  [/^(?:x-|cs)?s(?:hift.?)?jis$/i, /^(?:87|e[b-f]|f)/],
  [/big.?5$/i, /^(?:[89]|a0|a3[c-f]|c6[a-f]|c[78]|f[a-f])/],
];

type Standing = "standard" | "disputed" | "missing";

function inHex(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 2), (byte) => byte.toString(16)).join("");
}

/** An encoding from the caller's codecs, unless they lack it or a reader could not find its label. */
export function codecCharset(name: string, label: string, codecs: Codecs): Charset | undefined {
  const exact = name === "utf-32" ? "utf-32le" : name;
  if (!codecs.encodingExists(exact)) return undefined;
  const encode = (text: string): Uint8Array => ownCopy(codecs.encode(text, exact));
  if (exact.startsWith("utf-32")) return { name: exact, label: "UTF-32", codecs, encode };
  if (String.fromCharCode(...encode(PLAIN_ASCII)) !== PLAIN_ASCII) return undefined;

  const additions = ADDITIONS.find(([pattern]) => pattern.test(label))?.[1];
  const judge = (char: string): Standing => {
    const bytes = codecs.encode(char, exact);
    const decoder = codecs.getDecoder(exact);
    // A codec writes a stand-in for what it lacks, so the test is whether a character comes back.
    if (decoder.write(bytes) + (decoder.end() ?? "") !== char) return "missing";
    return /\p{Cc}|\p{Co}/u.test(char) || additions?.test(inHex(bytes)) ? "disputed" : "standard";
  };
  const known = new Map<number, Standing>();
  const standing = (code: number): Standing => {
    if (!known.has(code)) known.set(code, judge(String.fromCodePoint(code)));
    return known.get(code) as Standing;
  };
  return {
    name,
    // The label is kept, since it says which variant is meant.
    label: /^[A-Za-z][\w.-]*$/.test(label) ? label : name,
    has: (code) => standing(code) !== "missing",
    isDisputed: (code) => standing(code) === "disputed",
    codecs,
    encode,
  };
}

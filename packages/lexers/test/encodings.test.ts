import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { chunksOf, everySplit } from "@scan/testkit";
import iconv from "iconv-lite";
import { describe, expect, test, vi } from "vitest";
import { byteTable, type Codecs, encodingName, lexer, textChunks } from "../src/index.js";
import { drain, thrownBy } from "./support.js";

const codecs: Codecs = iconv;
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const decode = (input, options) => [...textChunks(input, options)].join("");
const withReplacements = (table) => table.replace(/[\udc00-\udcff]/g, "\ufffd");

test.each([
  ["utf-8", "csUTF8 cp65001 unicode-1-1-utf-8 UTF_8"],
  ["utf-16", "csUTF16 UTF_16 csUnicode"],
  ["utf-16le", "csUTF16LE UnicodeLittleUnmarked X-UTF-16LE UCS-2LE"],
  ["utf-16be", "csUTF16BE UnicodeBigUnmarked UCS-2BE"],
  ["us-ascii", "us IBM367 cp367 iso-ir-6 ISO_646.irv:1991 csASCII ISO646-US"],
  ["iso-8859-1", "ISO8859_1 8859_1 IBM-819 cp28591 ISO-Latin-1"],
  ["iso-8859-2", "ISO8859_2 latin-2 cp912 cp28592"],
  ["iso-8859-7", "ISO8859_7 greek8 ELOT_928 IBM813"],
  ["iso-8859-9", "ISO8859_9 latin5 cp920 cp28599"],
  ["iso-8859-10", "latin6 ISO_8859-10:1992 iso-ir-157"],
  ["iso-8859-13", "csISO885913 latin7"],
  ["iso-8859-14", "iso-ir-199 ISO_8859-14:1998 latin8 iso-celtic l8 csISO885914"],
  ["iso-8859-15", "latin9 Latin-9 latin0 csISO885915 ISO8859_15 cp28605"],
  ["windows-874", "cp874 MS874 x-windows-874 cswindows874 csTIS620 tis620"],
  ["windows-1250", "Cp1250 cswindows1250 win1250 windows1250"],
  ["windows-1251", "ansi-1251 WIN-1251"],
  ["windows-1252", "cswindows1252 IBM-1252"],
  ["macintosh", "MacRoman x-MacRoman csMacintosh mac"],
  ["x-mac-cyrillic", "MacCyrillic x-MacUkraine"],
  ["koi8-r", "KOI8R cp20866 csKOI8R"],
  ["koi8-u", "KOI8_U csKOI8U"],
  ["shift_jis", "cp932 MS932 Windows-31J csWindows31J csShiftJIS MS_Kanji"],
  ["euc-jp", "EUC_JP eucJP Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese"],
  ["iso-2022-jp", "ISO2022JP csISO2022JP cp50220"],
  ["euc-kr", "cp949 MS949 x-windows-949 UHC EUC_KR KS_C_5601-1987 csKSC56011987"],
  ["gbk", "cp936 MS936 windows-936 csGBK EUC-CN csGB2312"],
  ["gb18030", "csGB18030 cp54936"],
  ["big5", "cp950 MS950 Big5_HKSCS csBig5HKSCS"],
])("%s is also spelt %s", (name, labels) => {
  for (const label of labels.split(" ")) expect(encodingName(label), label).toBe(name);
});

test.each(["ANSI", "latin11", "iso-8859-12", "windows-1259", "cs", "hex", "base64", "__proto__"])(
  "%s names nothing",
  (label) => expect(encodingName(label, codecs)).toBeUndefined(),
);

describe("single-byte tables", () => {
  test.each([
    ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
    ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
    ...["ibm866", "koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic"],
  ])("%s is that of the Encoding Standard", (name) => {
    expect(withReplacements(byteTable(name))).toBe(new StandardDecoder(name).decode(ALL_BYTES));
  });

  test.each(["us-ascii", "iso-8859-1", "iso-8859-9", "iso-8859-11"])(
    "%s, which the web reads as a code page, is that of iconv-lite",
    (name) => {
      expect(withReplacements(byteTable(name))).toBe(iconv.decode(Buffer.from(ALL_BYTES), name));
    },
  );

  test.each([
    ["windows-874", 0xdb],
    ["windows-1253", 0xaa],
  ])("%s lacks the byte %i", (encoding, byte) => {
    expect(thrownBy(() => decode(Uint8Array.of(byte), { encoding })).code).toBe("invalid-bytes");
  });

  test("other encodings have none", () => {
    expect(["utf-8", "shift_jis", "windows-437"].map(byteTable)).toEqual(Array(3).fill(undefined));
  });
});

describe("codecs", () => {
  test.each([
    ["ISO-8859-16", "61 ba fe a4", "așț€"],
    ["IBM437", "61 82 c9 e1", "aé╔ß"],
    ["windows-949", "61 8c63 c7d1", "a똠한"],
    ["Big5-HKSCS", "61 9def a4a4", "a嘅中"],
    ["gb18030", "61 8431a437 9439fc36", "a\ufffd😀"],
    ["ISO-2022-JP", "61 1b2442 467c 1b2842", "a日"],
    ["UTF-32", "0000feff 0001f600 0000fffd", "😀\ufffd"],
    ["UTF-32", "fffe0000 00f60100", "😀"],
    ["UTF-32LE", "61000000 fdff0000", "a\ufffd"],
  ])("read %s at every split", (encoding, digits, text) => {
    const bytes = Uint8Array.from(Buffer.from(digits.replaceAll(" ", ""), "hex"));
    for (const chunks of [...everySplit(bytes), chunksOf(bytes, 1)]) {
      expect(drain(lexer(chunks, { encoding, codecs }))).toBe(text);
    }
  });

  test.each([
    ["windows-949", "61 8c 20"],
    ["windows-949", "61 8c"],
    ["UTF-32BE", "00000061 00110000"],
    ["UTF-32BE", "00000061 0000d800 00000061"],
    ["UTF-32BE", "00000061 0000"],
  ])("report bad bytes in %s: %s", (encoding, digits) => {
    const bytes = Buffer.from(digits.replaceAll(" ", ""), "hex");
    const error = thrownBy(() => decode(bytes, { encoding, codecs }));
    expect([error.code, error.position.column]).toEqual(["invalid-bytes", 2]);
  });

  test("give one name to each spelling of a code page", () => {
    const names = ["IBM437", "cp437", "windows-437", "x-IBM437"].map((label) =>
      encodingName(label, codecs),
    );
    expect(names).toEqual(Array(4).fill("cp437"));
  });

  test.each(["UTF-8", "UTF-16", "latin1", "cp1252", "koi8-r"])(
    "are not asked of %s",
    (encoding) => {
      const encodingExists = vi.fn();
      decode(Uint8Array.of(0x61, 0x61), { encoding, codecs: { ...codecs, encodingExists } });
      expect(encodingExists).not.toHaveBeenCalled();
    },
  );
});

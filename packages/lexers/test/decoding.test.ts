import { isUtf8 } from "node:buffer";
import { runInNewContext } from "node:vm";
import { chunksOf, everySplit, Random, randomChunks, utf8 } from "@scan/testkit";
import { afterAll, beforeAll, describe, expect, type MockInstance, test, vi } from "vitest";
import type * as Lexers from "../src/index.js";
import { thrownBy } from "./support.js";

const hex = (digits) => Uint8Array.from(Buffer.from(digits.replaceAll(" ", ""), "hex"));
const utf16le = (text) => Uint8Array.from(Buffer.from(text, "utf16le"));
const utf16be = (text) => Uint8Array.from(Buffer.from(text, "utf16le").swap16());
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const TEXT = "aé€😀\ufffd\ufeff\r\n\0z";

// The bytes of the legacy encodings are those that GNU iconv writes.
const VALID = [
  ["utf-8", utf8(TEXT), TEXT],
  ["utf-16le", utf16le(TEXT), TEXT],
  ["utf-16be", utf16be(TEXT), TEXT],
  ["utf-16", utf16le(TEXT), TEXT],
  ["utf-16", utf16be(TEXT), TEXT],
  ["us-ascii", ALL_BYTES.slice(0, 128), String.fromCharCode(...ALL_BYTES.slice(0, 128))],
  ["iso-8859-1", ALL_BYTES, String.fromCharCode(...ALL_BYTES)],
  ["windows-1252", hex("61 80 82 83 84 85 86 87 88 89 8a 8b 8c 8e e9"), "a€‚ƒ„…†‡ˆ‰Š‹ŒŽé"],
  ["windows-1252", hex("91 92 93 94 95 96 97 98 99 9a 9b 9c 9e 9f"), "‘’“”•–—˜™š›œžŸ"],
  ["iso-8859-2", hex("a3 f3 64 bc"), "Łódź"],
  ["iso-8859-9", hex("80 d0 fd"), "\x80Ğı"],
  ["iso-8859-11", hex("80 a1"), "\x80ก"],
  ["iso-8859-15", hex("a4"), "€"],
  ["koi8-r", hex("cd c9 d2"), "мир"],
  ["windows-1251", hex("ec e8 f0"), "мир"],
  ["ibm866", hex("ac a8 e0 1a 1c 7f"), "мир\x1a\x1c\x7f"],
  ["shift_jis", hex("61 93fa 967b 955c b1 1a 1c 7f"), "a日本表ｱ\x1a\x1c\x7f"],
  ["euc-jp", hex("61 c6fc cbdc 8eb1 8fb0a1"), "a日本ｱ丂"],
  ["iso-2022-jp", hex("61 1b2442 467c 4b5c 1b2842 31"), "a日本1"],
  ["gbk", hex("61 d6d0 cec4"), "a中文"],
  ["gb18030", hex("61 d6d0 9439fc36 8431a437 31"), "a中😀\ufffd1"],
  ["big5", hex("61 a4a4 a4e5"), "a中文"],
  ["euc-kr", hex("61 c7d1 b1db"), "a한글"],
];

// A marker is U+DC00 plus the bad byte, where that is known.
const INVALID = [
  ["utf-8", "61 ff 62", "a\udcffb"],
  ["utf-8", "61 80 62", "a\udc80b"],
  ["utf-8", "c0 af c3a9", "\udcc0\udcafé"],
  ["utf-8", "e0 80 af", "\udce0\udc80\udcaf"],
  ["utf-8", "ed a0 80", "\udced\udca0\udc80"],
  ["utf-8", "f4 90 80 80", "\udcf4\udc90\udc80\udc80"],
  ["utf-8", "e2 82 f09f9880", "\udce2\udc82😀"],
  ["utf-8", "61 f0 9f 98", "a\udcf0\udc9f\udc98"],
  ["utf-8", "ef bb", "\udcef\udcbb"],
  ["utf-16le", "6100 3dd8 6200", "a\udc00b"],
  ["utf-16le", "3dd8 3dd8 00de 00de", "\udc00😀\udc00"],
  ["utf-16be", "0061 d83d", "a\udc00"],
  ["utf-16be", "0061 00", "a\udc00"],
  ["us-ascii", "61 e9 62", "a\udce9b"],
  ["iso-8859-11", "61 db", "a\udcdb"],
  ["iso-8859-7", "61 ff", "a\udc00"],
  ["shift_jis", "93fa 93", "日\udc00"],
  ["gbk", "61 ff 62", "a\udc00b"],
  ["gb18030", "61 61 61 81 30 81 3c", "aaa\udc000\udc00<"],
];

describe.each(["with", "without"])("%s Node's buffer routines", (mode) => {
  let TextFeed: typeof Lexers.TextFeed;
  let encodingName: typeof Lexers.encodingName;
  let lookUp: MockInstance;

  beforeAll(async () => {
    vi.resetModules();
    lookUp = vi.spyOn(process, "getBuiltinModule");
    if (mode === "without") lookUp.mockReturnValue(undefined);
    ({ TextFeed, encodingName } = await import("../src/index.js"));
  });
  afterAll(() => lookUp.mockRestore());

  function takeAll(feed) {
    const pieces = [];
    for (let piece = feed.take(); piece !== ""; piece = feed.take()) pieces.push(piece);
    return pieces;
  }

  /** Wipes each chunk of bytes after use, as a source that reuses its buffer would. */
  function piecesOf(chunks, options?) {
    const feed = new TextFeed(options);
    const pieces = chunks.flatMap((chunk) => {
      const copy = chunk.slice();
      feed.push(copy);
      const taken = takeAll(feed);
      copy.fill?.(0x21);
      return taken;
    });
    feed.end();
    return [...pieces, ...takeAll(feed)];
  }

  const decode = (chunks, encoding?) => piecesOf(chunks, { encoding }).join("");
  const splits = (input) => [...everySplit(input), chunksOf(input, 1), chunksOf(input, 2)];

  test("the decoder looks for them", () => {
    expect(decode([utf8("abc")])).toBe("abc");
    expect(lookUp.mock.results.at(-1).value !== undefined).toBe(mode === "with");
  });

  test.each(VALID)("%s is exact at every split, case %#", (encoding, bytes, text) => {
    for (const chunks of splits(bytes)) expect(decode(chunks, encoding)).toBe(text);
  });

  test.each(INVALID)("%s marks the bad bytes in %s", (encoding, digits, text) => {
    for (const chunks of splits(hex(digits))) expect(decode(chunks, encoding)).toBe(text);
  });

  test.each([utf8, utf16le, utf16be])(
    "one byte order mark wins and is dropped: $name",
    (encode) => {
      for (const text of ["", "\ufeffé"]) {
        for (const chunks of splits(encode(`\ufeff${text}`))) {
          expect(decode(chunks, "iso-8859-1")).toBe(text);
        }
      }
    },
  );

  test("random UTF-8 is marked exactly when it is invalid, and no byte is lost", () => {
    const parts = ["61", "c3a9", "e282ac", "f09f9880", "80", "c3", "e0", "ed", "a0", "f0", "f8"];
    for (let seed = 0; seed < 2000; seed++) {
      const random = new Random(seed);
      const bytes = hex(random.list(0, 6, () => random.pick(parts)).join(""));
      const text = decode(randomChunks(bytes, random));
      expect(text.isWellFormed()).toBe(isUtf8(bytes));
      const restored = [...text].flatMap((char) =>
        char.isWellFormed() ? [...utf8(char)] : char.charCodeAt(0) & 0xff,
      );
      expect(restored).toEqual([...bytes]);
    }
  });

  test.each([
    ["euc-kr", "8c63", "똠"],
    ["big5", "9def", "嘅"],
  ])("an extension of %s is decoded rightly or marked as bad", (encoding, bytes, char) => {
    expect(decode([hex(bytes)], encoding)).toMatch(new RegExp(`^(?:${char}$|\\p{Cs})`, "u"));
  });

  test.each(["gb18030", "euc-jp", "iso-2022-jp", "shift_jis", "big5", "euc-kr"])(
    "random bytes in %s read as the platform reads them whole",
    (encoding) => {
      const bad = ["big5", "euc-kr"].includes(encoding) ? /[\x80-\x9f\p{Co}\ufffd]/gu : /\ufffd/g;
      const alphabet = hex("81 30 1b 24 42 28 8f a1 ff 41 0a 4e 2e");
      for (let seed = 0; seed < 1000; seed++) {
        const random = new Random(seed);
        const choices = random.list(2, 8, () => random.pick(alphabet));
        const bytes = Uint8Array.from(random.list(0, 40, () => random.pick(choices)));
        const whole = new TextDecoder(encoding).decode(bytes).replace(bad, "\udc00");
        expect(decode(randomChunks(bytes, random, 3), encoding), `seed ${seed}`).toBe(whole);
      }
    },
  );

  test.each([
    ["text", (text) => text, undefined],
    ["UTF-8", utf8, "utf-8"],
    ["UTF-16", utf16le, "utf-16le"],
  ])("a large chunk of %s comes in bounded pieces of whole chars", (_, encode, encoding) => {
    const text = `a${"😀".repeat(100_000)}`;
    const pieces = piecesOf([encode(text)], { encoding });
    expect(pieces.join("") === text).toBe(true);
    expect(pieces.every((piece) => piece.isWellFormed() && piece.length < 40_000)).toBe(true);
  });

  test("cutAfter chooses where pieces end", () => {
    const text = "<abcdé>".repeat(20_000);
    for (const chunk of [text, utf8(text)]) {
      const pieces = piecesOf([chunk], { cutAfter: ">" });
      expect(pieces.length).toBeGreaterThan(1);
      expect(pieces.every((piece) => piece.endsWith(">"))).toBe(true);
    }
  });

  test("decodeUtf8 is tried before Node's decoder, and may decline", () => {
    const decodeUtf8 = (bytes) => (bytes.length === 2 ? "own" : undefined);
    const chunks = ["abc", "é", "€"].map(utf8);
    expect(piecesOf(chunks, { decodeUtf8 }).join("")).toBe(mode === "with" ? "abcown€" : "abcé€");
  });

  test("strings pass unchanged, and bytes before them are not lost", () => {
    const text = "\ufeff😀\udc80\ud83d";
    for (const chunks of splits(text)) expect(decode(chunks)).toBe(text);
    expect(decode([hex("61 c3"), "b", utf8("é")])).toBe("a\udcc3bé");
  });

  test("a chunk that was not taken is not lost to the next", () => {
    const feed = new TextFeed();
    for (const chunk of chunksOf(utf8("abcé😀z"), 4)) feed.push(chunk);
    feed.end();
    expect(takeAll(feed).join("")).toBe("abcé😀z");
  });

  test("text is handed on as soon as it is whole", () => {
    for (const encoding of ["utf-8", "shift_jis", "gb18030", "iso-2022-jp"]) {
      const feed = new TextFeed({ encoding });
      feed.push(utf8("<a1>"));
      expect(feed.take()).toBe("<a1>");
    }
  });

  test("views and buffers of any realm are bytes, and nothing else is", () => {
    const foreign = runInNewContext("Uint8Array.of(97, 98, 99, 100)");
    const feed = new TextFeed();
    for (const chunk of [foreign.subarray(1), foreign.buffer, new DataView(foreign.buffer, 3)]) {
      feed.push(chunk);
    }
    expect(takeAll(feed).join("")).toBe("bcdabcdd");
    expect(thrownBy(() => feed.push([97])).code).toBe("bad-source");
  });

  test("detect may wait for more bytes, and is told of the end", () => {
    const calls = [];
    const detect = (head, marked, ended) => {
      calls.push([head.length, marked, ended]);
      return ended ? "latin1" : undefined;
    };
    expect(piecesOf(chunksOf(hex("fffe e9 61"), 1), { detect }).join("")).toBe("ÿþéa");
    expect(calls).toEqual([3, 4, 4].map((length, call) => [length, "utf-16le", call === 2]));
  });

  test("a fault is worded only for bytes", () => {
    const feed = new TextFeed({ encoding: "ASCII" });
    expect(feed.describeBadByte(0xdce9)).toBeUndefined();
    feed.push(utf8("abc"));
    expect(feed.encoding).toBe("us-ascii");
    expect(feed.describeBadByte(0xdce9)).toMatch(/^Byte 0xE9 is not valid US-ASCII/);
    expect(feed.describeBadByte(0xdc00)).toMatch(/^A byte sequence is not valid/);
    expect(feed.describeBadByte(0xd800)).toBeUndefined();
  });

  test.each([
    [" UTF8 ", "utf-8"],
    ["UTF-16", "utf-16"],
    ["UTF-16BE", "utf-16be"],
    ["latin1", "iso-8859-1"],
    ["ISO_8859-1:1987", "iso-8859-1"],
    ["ANSI_X3.4-1968", "us-ascii"],
    ["cp1252", "windows-1252"],
    ["ISO-8859-15", "iso-8859-15"],
    ["sjis", "shift_jis"],
    ["utf-32", undefined],
    ["iso-2022-kr", undefined],
    ["", undefined],
  ])("the label %j names %s", (label, name) => {
    expect(encodingName(label)).toBe(name);
  });
});

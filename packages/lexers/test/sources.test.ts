import { chunksOf, everySplit, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { BufferedLexer, ForwardLexer, lexer, RangeLexer, SliceLexer } from "../src/index.js";
import { cloneable, drain, once, thrownBy } from "./support.js";

function watched(items) {
  const log = { pulled: 0, closed: false };
  function* source() {
    try {
      for (const item of items) {
        log.pulled++;
        yield item;
      }
    } finally {
      log.closed = true;
    }
  }
  return [source(), log];
}

describe.each([RangeLexer, BufferedLexer])("$name", (Kind) => {
  test("pulls no further than the delimiter", () => {
    const [source, log] = watched("ab;cd");
    new Kind(source).advanceUntil(";", true);
    expect(log.pulled).toBe(3);
  });

  test.each([
    ["close", (reader) => reader.close()],
    ["setSource", (reader) => reader.setSource([])],
    ["an item of the wrong type", (reader) => expect(() => drain(reader)).toThrow(TypeError)],
  ])("ends its source on %s", (_, action) => {
    const [source, log] = watched(["a", 7, "b"]);
    const reader = new Kind(source);
    reader.testAndAdvance("a");
    action(reader);
    expect(log.closed).toBe(true);
  });

  test("looks past empty items", () => {
    expect([new Kind([]).empty, new Kind(["", ""]).empty]).toEqual([true, true]);
    expect(new Kind(["", "", "a"]).empty).toBe(false);
  });

  test("never ends a window inside a pair, yet keeps a lone half", () => {
    const reader = new Kind([..."a".repeat(4095), "\ud83d", "", "\ude00", "\ud83d"]);
    const windows = [];
    while (!reader.empty) {
      windows.push(reader.window());
      reader.skip(windows.at(-1).length);
    }
    expect(windows.flatMap((window) => [...window]).slice(4094)).toEqual(["a", "😀", "\ud83d"]);
  });
});

describe("ForwardLexer", () => {
  test("reads a token again only in get", () => {
    let reads = 0;
    const counting = (inner) => ({
      next: () => ++reads && inner.next(),
      clone: () => counting(inner.clone()),
    });
    const reader = new ForwardLexer(counting(cloneable("abcdef;")));
    reader.advanceUntil(";", false);
    expect(reads).toBe(7);
    expect(reader.get()).toBe("abcdef");
    expect(reads).toBeGreaterThan(7);
  });

  test("takes a cloneable iterator that is also iterable", () => {
    const chars = { ...cloneable("ab"), [Symbol.iterator]: () => once("ab") };
    expect(drain(new ForwardLexer(chars))).toBe("ab");
  });

  test("refuses a one-pass iterator", () => {
    expect(thrownBy(() => new ForwardLexer(once("a"))).code).toBe("bad-source");
  });
});

describe("lexer", () => {
  test("chooses by the input", () => {
    expect(lexer("é")).toBeInstanceOf(SliceLexer);
    const bytes = utf8("é");
    for (const input of [bytes, bytes.buffer, Buffer.from("é"), [bytes], once("é"), new Set("é")]) {
      const reader = lexer(input);
      expect(reader).toBeInstanceOf(BufferedLexer);
      expect(drain(reader)).toBe("é");
    }
    expect(thrownBy(() => lexer(undefined)).code).toBe("bad-source");
  });

  test("decodes as the option says, unless there is a byte order mark", () => {
    const encoding = "windows-1252";
    expect(drain(lexer(Uint8Array.of(0x80), { encoding }))).toBe("€");
    expect(drain(lexer(Buffer.from("\ufeff€", "utf16le"), { encoding }))).toBe("€");
    const unknown = thrownBy(() => drain(lexer(utf8("abc"), { encoding: "klingon" })));
    expect(unknown.code).toBe("unsupported-encoding");
  });

  test("keeps a U+FFFD that the bytes spell, and lone surrogates in strings", () => {
    expect(drain(lexer(utf8("\ufffd🐀")))).toBe("\ufffd🐀");
    expect(drain(lexer(["a\udc80"]))).toBe("a\udc80");
  });

  test.each([
    [[0xff, 0x61], "0xFF"],
    [[0xe2, 0x82], "0xE2"],
  ])("reads up to the bad bytes %j, then throws there, at any split", (bad, shown) => {
    const bytes = Uint8Array.of(...utf8("a\né😀;"), ...bad);
    for (const chunks of [...everySplit(bytes), chunksOf(bytes, 1)]) {
      const reader = lexer(chunks, { file: "f", errorHandler() {} });
      reader.advanceUntil(";", true);
      expect(reader.get()).toBe("a\né😀;");
      for (const one of [reader.save(), reader, reader]) {
        expect(thrownBy(() => one.advanceUntil(";", false))).toMatchObject({
          code: "invalid-bytes",
          reason: expect.stringContaining(`Byte ${shown} is not valid UTF-8`),
          position: { line: 2, column: 4, offset: 6, file: "f" },
        });
      }
    }
  });

  test("ends its source at a bad byte", () => {
    const [source, log] = watched([Uint8Array.of(97, 98, 0x80), utf8("c")]);
    expect(thrownBy(() => drain(lexer(source))).code).toBe("invalid-bytes");
    expect(log).toEqual({ pulled: 1, closed: true });
  });
});

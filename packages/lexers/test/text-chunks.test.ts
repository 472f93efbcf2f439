import { Scanner } from "@scan/core";
import { chunksOf, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { textChunks } from "../src/index.js";
import { thrownBy } from "./support.js";

const TEXT = "é😀\ufeff\nz";

test.each([
  ["a string", (text) => text],
  ["strings", (text) => chunksOf(text, 1)],
  ["bytes", utf8],
  ["single bytes", (text) => chunksOf(utf8(text), 1)],
])("gives a Scanner %s, without one leading mark", (_, form) => {
  for (const text of [TEXT, ""]) {
    expect([...textChunks(form(text))].join("")).toBe(text);
    expect([...textChunks(form(`\ufeff\ufeff${text}`))].join("")).toBe(`\ufeff${text}`);
  }
  const line = new Scanner(textChunks(form(`\ufeff${TEXT}`))).getLine();
  expect(line).toMatchObject({ value: "é😀\ufeff", line: 1, column: 1 });
});

test("the mark decides the encoding, or else the option does", () => {
  const options = { encoding: "latin1" };
  expect([...textChunks(Buffer.from("\ufeffé", "utf16le"), options)]).toEqual(["é"]);
  expect([...textChunks(Uint8Array.of(0xe9), options)]).toEqual(["é"]);
});

test("a bad byte is an error at its place, after the text before it", () => {
  const chunks = textChunks(Uint8Array.of(0x61, 0x0a, 0x62, 0xff), { file: "f.ini" });
  const scanner = new Scanner(chunks);
  expect(scanner.getLine().value).toBe("a");
  expect(thrownBy(() => scanner.getLine())).toMatchObject({
    code: "invalid-bytes",
    position: { file: "f.ini", line: 2, column: 2 },
  });
});

test("it pulls lazily, and closing the Scanner releases the source", () => {
  const events = [];
  function* source() {
    try {
      for (const chunk of ["abc", "def"]) {
        events.push(chunk);
        yield utf8(chunk);
      }
    } finally {
      events.push("released");
    }
  }
  const scanner = new Scanner(textChunks(source()));
  scanner.discard();
  scanner.close();
  expect(events).toEqual(["abc", "released"]);
});

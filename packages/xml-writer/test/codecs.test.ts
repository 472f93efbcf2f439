import { canonical, libxmlCanonical } from "@scan/testkit";
import { Cursor } from "@scan/xml-cursor";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { format, Writer } from "../src/index.js";
import { formatToBytes } from "./formatting.js";
import { codeOf, writtenBytes } from "./support.js";

const codecs = iconv;
const TEXT = "a\\~日本語 한글 é€①喆똠🙂".repeat(2000);

test.each([
  "Shift_JIS",
  "cp932",
  "EUC-JP",
  "gb2312",
  "GBK",
  "gb18030",
  "Big5",
  "EUC-KR",
  "cp949",
  "IBM437",
  "ISO-8859-16",
  "UTF-32",
  "UTF-32BE",
])("%s is written, and kept by formatAsync", async (encoding) => {
  const build = (w) => w.element("a", { b: "日€" }, TEXT);
  const bytes = writtenBytes(build, { encoding, codecs, indent: 2 });
  const expected = `<a b="日€">${TEXT}</a>`;
  expect(canonical(new Cursor(bytes, { codecs })) === expected).toBe(true);
  expect(libxmlCanonical(iconv.decode(bytes, encoding).replace(/^<\?.*\?>/, "")) === expected).toBe(
    true,
  );
  expect((await formatToBytes([bytes], { codecs })).equals(bytes)).toBe(true);
});

test.each([
  ["gb2312", "GBK", "喆"],
  ["EUC-KR", "cp949", "똠"],
  ["Shift_JIS", "cp932", "①"],
])("%s has a reference for what only %s has", (narrow, wide, char) => {
  const write = (encoding) => `${new Writer(undefined, { encoding, codecs }).element("a", char)}`;
  expect(write(narrow)).toBe(
    `<?xml version="1.0" encoding="${narrow}"?><a>&#${char.charCodeAt(0)};</a>`,
  );
  expect(`${new Writer(undefined, { encoding: narrow, codecs }).writeComment(char)}`).toContain(
    char,
  );
  expect(write(wide)).toContain(`<a>${char}</a>`);
});

test.each([
  ["windows-1253", "ª"],
  ["koi8-u", "ў"],
])("%s has a reference for %s, which readers disagree on", (encoding, char) => {
  expect(`${writtenBytes((w) => w.element("a", char), { encoding })}`).toContain(
    `&#${char.charCodeAt(0)};`,
  );
});

test("an encoding in which a reader could not find the label is refused", () => {
  expect(codeOf(() => new Writer(undefined, { encoding: "utf-7", codecs }))).toBe(
    "unsupported-encoding",
  );
});

test.each(["utf-8", "utf-16", "latin1", "gbk"])(
  "each chunk of %s owns its buffer",
  (outputEncoding) => {
    const chunks = [];
    format(`<a>${"<b/>".repeat(5000)}</a>`, {
      outputEncoding,
      codecs,
      sink: { write: (chunk) => chunks.push(chunk) },
    });
    expect(new Set(chunks.map((chunk) => chunk.buffer)).size).toBe(chunks.length);
    expect(chunks.map((chunk) => chunk.buffer.byteLength)).toEqual(
      chunks.map((chunk) => chunk.length),
    );
  },
);

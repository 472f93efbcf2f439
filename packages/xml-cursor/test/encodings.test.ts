import { utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor } from "../src/index.js";
import { bytes } from "./support/fixtures.js";
import { brief, cursorOn, read, recover, refusal } from "./support/reading.js";

function declared(label: string, content: string): string {
  return `<?xml version="1.0" encoding="${label}"?>\n<a>${content}</a>`;
}

const utf16 = {
  LE: (text: string) => new Uint8Array(Buffer.from(text, "utf16le")),
  BE: (text: string) => new Uint8Array(Buffer.from(text, "utf16le").swap16()),
};

describe.each(["LE", "BE"] as const)("UTF-16%s", (order) => {
  const encode = utf16[order];
  // Two of these units hold the byte of "<", and one that of a line feed.
  const text = "м\u3c00\u0a3c𝄞";

  test.each([
    ["a mark alone", `\ufeff<a>${text}</a>`],
    ["a mark and a declaration", `\ufeff${declared("UTF-16", text)}`],
    ["a declaration alone", declared("utf-16", text)],
    ["a declaration with the order", declared(`UTF-16${order}`, text)],
    ["neither", `<a>${text}</a>`],
  ])("with %s", (_, xml) => {
    expect(read(encode(xml))).toBe(`<a>${text}</a>`);
  });

  test("a lone surrogate or half a unit is an error", () => {
    expect(brief(refusal(encode("\ufeff<a>\nx\ud800y</a>")))).toBe("invalid-bytes@2:2");
    expect(brief(refusal(encode("\ufeff<a/>\n\n").slice(0, -1)))).toBe("invalid-bytes@2:1");
  });

  test("a declaration of another encoding is an error", () => {
    expect(refusal(encode(`\ufeff${declared("UTF-8", "")}`)).code).toBe("encoding-mismatch");
  });
});

test.each([
  ["ISO-8859-1", "\xe5\xff\x85\x9c", "åÿ\x85\x9c"],
  ["latin1", "\x80", "\x80"],
  ["windows-1252", "\x80\x85\x99\x9f\xe5", "€…™Ÿå"],
  ["US-ASCII", "plain &#229;", "plain å"],
  ["ISO-8859-2", "\xa3\xf3d\xbc", "Łódź"],
  ["iso-8859-15", "\xa4", "€"],
  ["windows-1251", "\xcc\xe8\xf0", "Мир"],
  ["Koi8-R", "\xed\xc9\xd2", "Мир"],
  ["Shift_JIS", "\x95\x5c\x83\x5d\xb1", "表ゾｱ"],
  ["EUC-JP", "\xc6\xfc\xcb\xdc", "日本"],
  ["ISO-2022-JP", "\x1b$B<!F|\x1b(B", "次日"],
  ["gbk", "\xd6\xd0\x81\x40", "中丂"],
  ["GB18030", "\x94\x32\xbe\x34", "𝄞"],
  ["Big5", "\xa4\xa4\xa4\xe5", "中文"],
  ["EUC-KR", "\xc7\xd1\xb1\xdb", "한글"],
])("%s is decoded as declared", (label, content, text) => {
  const input = bytes(declared(label, content));
  expect(read(input)).toBe(`<a>${text}</a>`);
  expect(new Cursor(input).encoding).toBe(label);
});

test("a UTF-8 mark is no part of the document, in bytes or in a string", () => {
  for (const xml of [`\ufeff${declared("UTF-8", "\ufeff")}`, "\ufeff<a>\ufeff</a>"]) {
    expect(read(utf8(xml))).toBe("<a>\ufeff</a>");
    expect(cursorOn("<a", xml).readText()).toBe("\ufeff");
  }
  for (const input of ["\ufeff<a/>", utf8("\ufeff<a/>")]) {
    expect(cursorOn("<a", input).position).toMatchObject({ line: 1, column: 1 });
  }
  expect(refusal(utf8("\ufeff\ufeff<a/>")).code).toBe("text-outside-root");
});

test.each(["UTF-16", "ISO-8859-1", "no-such-thing"])("a string's %s is only reported", (label) => {
  expect(read(declared(label, "é€"))).toBe("<a>é€</a>");
  expect(new Cursor(declared(label, "")).encoding).toBe(label);
});

test("the encoding option overrides the first bytes, the mark and the declaration", () => {
  expect(read(bytes("<a>\x80</a>"), { encoding: "windows-1252" })).toBe("<a>€</a>");
  expect(read(bytes(declared("UTF-8", "\xe9")), { encoding: "latin1" })).toBe("<a>é</a>");
  expect(read(utf8(declared("UTF-16", "é")), { encoding: "utf-8" })).toBe("<a>é</a>");
  expect(read(utf8("\ufeff<a>é</a>"), { encoding: "UTF-8" })).toBe("<a>é</a>");
  expect(read(utf16.BE("\ufeff<a>é</a>"), { encoding: "UTF-16" })).toBe("<a>é</a>");
});

describe("a refusal names the cause and the encoding option", () => {
  test.each([
    ["an unknown label", declared("klingon", ""), "unsupported-encoding@1:31", "klingon"],
    ["UTF-16 in single bytes", declared("UTF-16", ""), "encoding-mismatch@1:31", "UTF-16"],
    [
      "a UTF-8 mark on Latin-1",
      `\xef\xbb\xbf${declared("latin1", "")}`,
      "encoding-mismatch@1:31",
      "latin1",
    ],
    ["UTF-32", "\xff\xfe\0\0<\0\0\0", "unsupported-encoding@1:1", "UTF-32"],
    ["EBCDIC", "\x4c\x6f\xa7\x94\x93", "unsupported-encoding@1:1", "EBCDIC"],
    ["Latin-1 without a label", "<a>\ncaf\xe9</a>", "invalid-bytes@2:4", "UTF-8"],
    ["a high byte in ASCII", declared("US-ASCII", "\xe9"), "invalid-bytes@2:4", "ASCII"],
    ["a broken pair", declared("Shift_JIS", "\x93\xfa\x81 "), "invalid-bytes@2:5", "SHIFT_JIS"],
  ])("%s", (_, input, fault, cause) => {
    const error = refusal(bytes(input));
    expect(brief(error)).toBe(fault);
    expect(error.message.toUpperCase()).toContain(cause.toUpperCase());
    expect(error.message).toContain('"encoding"');
  });

  test("an unknown option", () => {
    expect(refusal(utf8("<a/>"), { encoding: "klingon" }).message).toMatch(/"encoding".*klingon/);
  });
});

test.each(["\x80", "\xc0\xaf", "\xe0\x9f\xbf", "\xe2\x82", "\xed\xa0\x80", "\xf4\x90\x80\x80"])(
  "%j is not UTF-8 anywhere",
  (sequence) => {
    for (const place of ["<a>_</a>", "<a k='_'/>", "<a_/>", "<a><!--_--></a>", "<a/>_"]) {
      const error = refusal(bytes(place.replace("_", sequence)));
      expect(brief(error)).toBe(`invalid-bytes@1:${place.indexOf("_") + 1}`);
    }
  },
);

test("an earlier fault comes before a bad byte", () => {
  expect(refusal(bytes("<a></b>\xff</a>")).code).toBe("mismatched-end-tag");
});

test("recovery finds the declared encoding behind blanks", () => {
  expect(recover(bytes(`\n ${declared("ISO-8859-1", "\xe9")}`))).toEqual([
    "<a>é</a>",
    "misplaced-declaration@2:2",
  ]);
});

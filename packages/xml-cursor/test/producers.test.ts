// Documents in unusual encodings, and those that their writers got wrong.
import { utf8 } from "@scan/testkit";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml } from "../src/index.js";
import { bytes } from "./support/fixtures.js";
import { brief, read, recover, refusal, thrownBy } from "./support/reading.js";

const declared = (label, root) => `<?xml version="1.0" encoding="${label}"?>\n${root}`;

function lossesOf(input) {
  const losses = [];
  checkXml(input, {
    processBadDocument: true,
    onWarning: (warning) => losses.push(warning.losesData),
  });
  return losses;
}

describe("codecs", () => {
  test.each([
    ["ISO-8859-16", "șț€"],
    ["IBM437", "é╔"],
    ["cp949", "똠한"],
    ["Big5-HKSCS", "嘅中"],
    ["UTF-32LE", "😀\ufffd"],
    ["UTF-32BE", "😀\ufffd"],
  ])("read %s", (label, text) => {
    const input = new Uint8Array(iconv.encode(declared(label, `<a>${text}</a>`), label));
    expect(read(input, { codecs: iconv })).toBe(`<a>${text}</a>`);
    expect(refusal(input).code).toMatch(/unsupported-encoding|invalid-bytes/);
  });

  test.each(["utf-32le", "utf-32be"])("read %s by its mark", (order) => {
    const input = new Uint8Array(iconv.encode(`\ufeff${declared("UTF-32", "<a>é</a>")}`, order));
    expect(read(input, { codecs: iconv })).toBe("<a>é</a>");
    expect(new Cursor(input, { codecs: iconv }).hasByteOrderMark).toBe(true);
  });

  test("read external entities", () => {
    const sysEntityLoader = () => bytes("<?xml encoding='IBM437'?>\x82");
    const xml = "<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a>&e;</a>";
    expect(read(xml, { codecs: iconv, sysEntityLoader })).toBe("<a>é</a>");
  });

  test("do not make UTF-32 of single bytes", () => {
    expect(refusal(utf8(declared("UTF-32", "<a/>")), { codecs: iconv }).code).toBe(
      "encoding-mismatch",
    );
  });
});

describe("recovery from a wrong label", () => {
  const ROOT = '<café ключ="😀">é \ufeff€<?pé é?></café>';

  test("UTF-8 under us-ascii is read as that, with one warning", () => {
    const input = utf8(declared("us-ascii", ROOT));
    expect(recover(input)).toEqual([ROOT, "invalid-bytes@2:5"]);
    expect(brief(refusal(input))).toBe("invalid-bytes@2:5");
    expect(lossesOf(input)).toEqual([false]);
  });

  test("a name ends where the better reading is no longer one", () => {
    expect(recover(utf8(declared("us-ascii", '<a k="1" éx×="2"/>')))[0]).toMatch(
      /^<a k="1" éx="">/,
    );
  });

  test("UTF-8 under an unknown label is read as that", () => {
    expect(recover(utf8(declared("ANSI", ROOT)))).toEqual([ROOT, "unsupported-encoding@1:31"]);
  });

  test.each(["us-ascii", "ANSI"])(
    "other bytes under %s are guessed to be windows-1252",
    (label) => {
      const input = bytes(declared(label, "<\xe9 k='\x80'>\x93d\xe9j\xe0\x94</\xe9>"));
      expect(recover(input)[0]).toBe('<é k="€">“déjà”</é>');
      expect(lossesOf(input).at(-1)).toBe(true);
    },
  );
});

describe("references to the halves of a pair", () => {
  test("are joined by recovery", () => {
    expect(recover("<a k='&#xD83D;&#xde00;'>&#55357;&#56832;</a>")).toEqual([
      '<a k="😀">😀</a>',
      "invalid-character-reference@1:7",
      "invalid-character-reference@1:25",
    ]);
    expect(thrownBy(() => checkXml("<a>&#55357;&#56832;</a>")).code).toBe(
      "invalid-character-reference",
    );
  });

  test.each(["&#56832;&#55357;", "&#55357; &#56832;", "&#120893;&#56832;"])(
    "but not in %s",
    (text) => {
      expect(recover(`<a>${text}</a>`)[0]).toContain("&amp;#56832;");
    },
  );
});

test.each([
  ["<a>\x01</a>", true],
  ["<a k='1' k='2'/>", true],
  ["<a k='1' ! j='2'/>", true],
  ["<!DOCTYPE a [<!oops>]><a/>", true],
  ["<a>Q&A</a>", false],
  ["<a k=1/>", false],
  ["<a>1 < 2</a>", false],
])("the repair of %j loses data: %s", (xml, loses) => {
  expect(lossesOf(xml)).toEqual([loses]);
});

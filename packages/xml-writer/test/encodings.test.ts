import { canonical, libxmlCanonical } from "@scan/testkit";
import { Cursor } from "@scan/xml-cursor";
import { afterEach, expect, test, vi } from "vitest";
import { Writer } from "../src/index.js";
import { codeOf, writtenBytes } from "./support.js";

const SAMPLE = "aé€Ж\x81ก🙂";
const sample = (w) =>
  w
    .startElement("a")
    .writeAttribute("b", SAMPLE)
    .writeText(SAMPLE)
    .writeCDATA(SAMPLE)
    .closeElement();
const empty = (w) => w.startElement("a").closeElement();

afterEach(() => vi.unstubAllGlobals());

test.each(["utf-8", "UTF-16", "utf-16le", "utf-16be", "ISO-8859-1", "us-ascii"])(
  "%s reads back in libxml2, with or without a declaration",
  (encoding) => {
    const expected = `<a b="${SAMPLE}">${SAMPLE}${SAMPLE}</a>`;
    for (const declare of [
      (w) => w,
      (w) => w.writeXMLDeclaration(),
      (w) => w.writeXMLDeclaration({ encoding }),
    ]) {
      const bytes = writtenBytes((w) => sample(declare(w)), { encoding });
      expect(libxmlCanonical(bytes)).toBe(expected);
      expect(canonical(new Cursor(bytes))).toBe(expected);
    }
  },
);

test.each([
  "windows-1252",
  "windows-1251",
  "iso-8859-2",
  "iso-8859-9",
  "iso-8859-15",
  "koi8-r",
  "ibm866",
  "macintosh",
  "tis-620",
])("every character reads back from %s", (encoding) => {
  const text = Array.from({ length: 0x2600 }, (_, index) => String.fromCharCode(0x3f + index)).join(
    "",
  );
  const bytes = writtenBytes((w) => w.startElement("a").writeText(text).closeElement(), {
    encoding,
  });
  expect(canonical(new Cursor(bytes))).toBe(`<a>${text}</a>`);
  expect(bytes.filter((byte) => byte > 0x7f).length).toBeGreaterThan(80);
});

test.each([
  ["iso-8859-1", "ISO-8859-1", "a\xe9&#8364;&#1046;\x81&#3585;&#128578;"],
  ["windows-1252", "windows-1252", "a\xe9\x80&#1046;&#129;&#3585;&#128578;"],
  ["koi8-r", "KOI8-R", "a&#233;&#8364;\xf6&#129;&#3585;&#128578;"],
])("%s has its own bytes, its label, and references for the rest", (encoding, label, text) => {
  const bytes = writtenBytes((w) => w.startElement("a").writeText(SAMPLE).closeElement(), {
    encoding,
  });
  expect(bytes.toString("latin1")).toBe(`<?xml version="1.0" encoding="${label}"?><a>${text}</a>`);
});

test("a byte order mark is written once, by default only in UTF-16", () => {
  const build = (w) => w.startElement("a").flush().closeElement();
  const hex = (options) => writtenBytes(build, options).toString("hex");
  expect(hex({ encoding: "utf-16" })).toBe("fffe3c0061002f003e00");
  expect(hex({ encoding: "utf-16be" })).toBe("feff003c0061002f003e");
  expect(hex({ encoding: "utf-8" })).toBe("3c612f3e");
  expect(hex({ encoding: "utf-8", bom: true })).toBe("efbbbf3c612f3e");
  expect(writtenBytes(empty, { encoding: "utf-16le", bom: false }).toString("utf16le")).toBe(
    '<?xml version="1.0" encoding="UTF-16"?><a/>',
  );
});

test.each([
  (w) => w.startElement("Ж"),
  (w) => w.writeComment("€"),
  (w) => w.writeProcessingInstruction("t", "€"),
  (w) => w.startDoctype({ name: "a", systemId: "€" }),
])("a missing character is an error where no reference can stand (case %#)", (misuse) => {
  const writer = new Writer(undefined, { encoding: "latin1", invalidCharacters: "drop" });
  expect(codeOf(() => misuse(writer))).toBe("unencodable-character");
  expect(writer.toString()).toBe("");
});

test("the replacement for an invalid character is fitted to the encoding too", () => {
  const build = (w) => w.startElement("a").writeText("\0").writeCDATA("\0").closeElement();
  const bytes = writtenBytes(build, { encoding: "ascii", invalidCharacters: "replace" });
  expect(`${bytes}`).toBe("<a>&#65533;&#65533;</a>");
});

test.each([
  ["utf-8", "UTF-16"],
  ["utf-16le", "UTF-16BE"],
  ["iso-8859-1", "windows-1252"],
  ["iso-8859-1", "UTF-8"],
])("%s cannot be labelled %s", (encoding, label) => {
  const writer = new Writer(undefined, { encoding });
  expect(codeOf(() => writer.writeXMLDeclaration({ encoding: label }))).toBe("encoding-mismatch");
});

test.each(["shift_jis", "gb18030", "utf-32", ""])("%j is refused", (encoding) => {
  expect(codeOf(() => new Writer(undefined, { encoding }))).toBe("unsupported-encoding");
});

test.each(["utf-8", "utf-16", "utf-16be"])(
  "%s is the same without Node's Buffer",
  async (encoding) => {
    // A fresh copy of the package has no memory left over from a writer that used Buffer.
    vi.resetModules();
    const fresh = await import("../src/index.js");
    const chunks = [];
    const long = `\uFEFF<${SAMPLE}`.repeat(5000);
    const build = (w) =>
      sample(w.startElement("r").flush().writeText(long).writeComment(long)).closeElement();
    vi.stubGlobal("Buffer", undefined);
    build(new fresh.Writer({ write: (chunk) => chunks.push(chunk) }, { encoding })).end();
    vi.unstubAllGlobals();
    expect(Buffer.concat(chunks).equals(writtenBytes(build, { encoding }))).toBe(true);
  },
);

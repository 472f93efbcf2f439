// The reader guesses and remembers to save time. Each case makes such a shortcut wrong.
import { Random, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml, select } from "../src/index.js";
import { collect, cursorOn, expectFault, outline, read, thrownBy } from "./support/reading.js";

describe("a name that begins like the expected one", () => {
  const STEMS = ["a", "n".repeat(15), "n".repeat(16), "n".repeat(31), "n".repeat(32), "é"];

  test.each(STEMS)("is a name of its own after %s", (stem) => {
    for (const other of [`${stem}b`, `${stem}é`, `${stem}-`, `${stem}.`, `${stem}1`]) {
      const names = [stem, stem, stem, other, other, other, stem];
      const xml = `<r>${names.map((name) => `<${name} ${name}="1"></${name}>`).join("")}</r>`;
      expect(read(xml)).toBe(xml);
    }
  });

  test.each(STEMS)("does not close %s", (stem) => {
    expectFault(`<r><${stem}>^</${stem}b></r>`, "mismatched-end-tag");
    expectFault(`<r><${stem}b>^</${stem}></r>`, "mismatched-end-tag");
  });

  test("is still checked", () => {
    expectFault("<r><a/><a/><a/><a^\x7f/></r>", "malformed-tag");
    expectFault("<r><a k='1' l='2'/><a k='1' l='2' ^k='3'/></r>", "duplicate-attribute");
  });
});

describe("a declaration of a namespace that repeats a sibling's", () => {
  const namespacesOf = (xml: string) =>
    collect(new Cursor(xml), (node) => (node.kind === "elementStart" ? node.namespaceURI : "-"))
      .filter((uri) => uri !== "-")
      .map(String)
      .join(" ");

  test("holds only inside its element", () => {
    const declaring = "<p:a xmlns:p='1'><p:a/></p:a>";
    expectFault(`<r>${declaring}${declaring}<^p:a/></r>`, "unbound-prefix");
    expectFault(`<r>${declaring}<b>${declaring}<^p:a/></b></r>`, "unbound-prefix");
  });

  test("does not bring back what was in scope around the sibling", () => {
    const child = "<p:a xmlns:p='1'><b/></p:a>";
    expect(namespacesOf(`<r><b xmlns='2'>${child}</b>${child}<p:a xmlns:p='3'/></r>`)).toBe(
      "null 2 1 2 1 null 3",
    );
  });
});

test("an XML declaration like the last one is judged by its own bytes", () => {
  const latin1 = (label: string) =>
    Buffer.from(`<?xml version="1.0" encoding="${label}"?><a>\xa4</a>`, "latin1");
  for (let round = 0; round < 2; round++) {
    expect(new Cursor(latin1("ISO-8859-1")).readText()).toBe("¤");
    expect(new Cursor(latin1("ISO-8859-15")).readText()).toBe("€");
    const xml = '<?xml version="1.0" encoding="UTF-8"?><a/>';
    expect(new Cursor(utf8(xml)).encoding).toBe("UTF-8");
    const wide = Buffer.from(`\uFEFF${xml}`, "utf16le");
    expect(thrownBy(() => checkXml(wide)).code).toBe("encoding-mismatch");
    expect(thrownBy(() => checkXml('<?xml version="2"?><a/>')).code).toBe("malformed-declaration");
  }
});

test("finished cursors and their matches are not disturbed by later ones", () => {
  const xml = `<a>${"<b>text</b>\n".repeat(50)}</a>`;
  const finished = new Cursor(xml);
  while (finished.read());
  const matches = [...select(xml, "b")];
  expect(outline(`<other>${"<c k='v'/>".repeat(99)}</other>`)).toMatch(/^<other <c/);
  expect(finished.position).toMatchObject({ line: 51, column: 5, offset: xml.length });
  expect(matches.map((match) => match.readText())).toEqual(Array(50).fill("text"));
  expect(cursorOn("<b", xml).position.offset).toBe(3);
});

test("the kernel decodes and refuses the byte sequences that a strict decoder does", () => {
  const EDGES = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xc0, 0xc1, 0xc2, 0xdf];
  const LEADS = [0x80, 0xc0, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xee, 0xf0, 0xf4, 0xf5, 0xf8, 0xff];
  const strict = new TextDecoder("utf-8", { fatal: true });
  const attempt = (decode: () => string) => {
    try {
      return decode();
    } catch {
      return "refused";
    }
  };
  const random = new Random(1);
  const outcomes = new Set<boolean>();
  for (let round = 0; round < 4000; round++) {
    const sequence = [random.pick(LEADS), ...random.list(0, 4, () => random.pick(EDGES))];
    const text = Uint8Array.of(...utf8("x".repeat(random.int(0, 40))), ...sequence);
    const expected = attempt(() => strict.decode(text));
    const xml = Uint8Array.of(...utf8("<a>"), ...text, ...utf8("</a>"));
    expect(
      attempt(() => new Cursor(xml).readText()),
      String(sequence),
    ).toBe(expected);
    outcomes.add(expected === "refused");
  }
  expect(outcomes.size).toBe(2);
});

test.each([
  "<a><b></c></b>x</a>",
  "<a><b>",
  "<a>&x;<b/>t</a>",
  "<a><p:b q:k='1' r:k='2'/><c/></a>",
  "<a/><b><c/></b>",
  "<a><b x=1/>t</a>",
  "<a/><![CDATA[x]]><!--c-->",
])("an error handler can close the cursor on %s", (xml) => {
  const cursor = new Cursor(xml);
  let faults = 0;
  cursor.setErrorHandler(() => {
    faults++;
    cursor.close();
  });
  while (cursor.read()) expect(faults).toBe(0);
  expect([faults, cursor.kind, cursor.documentEnd]).toEqual([1, "document", true]);
  expect(cursor.read()).toBe(false);
});

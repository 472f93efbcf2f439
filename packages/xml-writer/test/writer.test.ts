import { oracleCanonical, saxesCanonical } from "@scan/testkit";
import { Cursor } from "@scan/xml-cursor";
import { describe, expect, test } from "vitest";
import { indenter, Writer } from "../src/index.js";
import { codeOf, written } from "./support.js";

describe("nodes", () => {
  test.each([
    ["<a/>", (w) => w.startElement("a").closeElement("a")],
    ["<a></a>", (w) => w.startElement("a").writeText("").closeElement()],
    ["&amp;amp; &lt;]]&gt; \"'\t\n&#13;", (w) => w.writeText("&amp; <]]> \"'\t\n\r")],
    [
      '<a b="&amp;&lt;>&quot;\'&#9;&#10;&#13;"/>',
      (w) => w.startElement("a").writeAttribute("b", "&<>\"'\t\n\r").closeElement(),
    ],
    ["1.5true7", (w) => w.writeText(1.5).writeText(true).writeText(7n)],
    ["<![CDATA[<&]]><![CDATA[]]>", (w) => w.writeCDATA("<&").writeCDATA("")],
    ["<![CDATA[a]]]]><![CDATA[>b]]>", (w) => w.writeCDATA("a]]>b")],
    ["<![CDATA[a]]>&#13;<![CDATA[\n]]>&#13;", (w) => w.writeCDATA("a\r\n\r")],
    ["<!---a<&--><!---->", (w) => w.writeComment("-a<&").writeComment("")],
    ["<?t a? >??>", (w) => w.writeProcessingInstruction("t", "a? >?")],
    ["<?t?><?t ?>", (w) => w.writeProcessingInstruction("t").writeProcessingInstruction("t", "")],
    ['<?xml version="1.0"?>', (w) => w.writeXMLDeclaration()],
    [
      '<?xml version="1.0" encoding="utf-8" standalone="no"?>',
      (w) => w.writeXMLDeclaration({ standalone: false, encoding: "utf-8", version: "1.0" }),
    ],
    ["&#65279;\uFEFF", (w) => w.writeText("\uFEFF\uFEFF")],
    [
      '<__proto__ constructor=""/>',
      (w) => w.startElement("__proto__").writeAttribute("constructor", "").closeElement(),
    ],
  ])("%j", (expected, build) => {
    expect(written(build)).toBe(expected);
  });

  test("blanks may stand outside the root", () => {
    const writer = new Writer().writeXMLDeclaration().writeText("\n").startElement("a");
    expect(`${writer.closeElement().writeText("\n").end()}`).toBe('<?xml version="1.0"?>\n<a/>\n');
  });

  test("XML 1.1 gets references for what it would read as line ends", () => {
    const xml = written((w) =>
      w
        .writeXMLDeclaration({ version: "1.1" })
        .startElement("a")
        .writeText("\x85\u2028\x7fé")
        .closeElement(),
    );
    expect(saxesCanonical(xml)).toBe("<a>\x85\u2028\x7fé</a>");
  });

  test("a long value is escaped and checked wherever in it a character stands", () => {
    for (const at of [0, 1, 2, 3, 30, 31, 32, 2045, 2046, 2047, 2048, 4094, 30_000]) {
      const around = (char) => `${"a".repeat(at)}${char}${"é".repeat(at)}`;
      const writer = new Writer().startElement("a").writeAttribute("b", around('🙂"'));
      expect(codeOf(() => writer.writeAttribute("c", around("\ud83d")))).toBe("invalid-character");
      expect(codeOf(() => writer.writeText(around("\0")))).toBe("invalid-character");
      writer.writeAttribute("c", "").writeText(around("<🙂")).closeElement();
      const expected = `<a b="${around("🙂&quot;")}" c="">${around("&lt;🙂")}</a>`;
      expect(writer.toString() === expected, `at ${at}`).toBe(true);
    }
  });

  test.each([1, 500, 9000, 17_000])(
    "a long text is whole, with a wide character after %i thousand",
    (count) => {
      const line = "é".repeat(1000);
      const writer = new Writer().startElement("a");
      const other = new Writer().startElement("b");
      for (let index = 0; index < count; index++) writer.writeText(line);
      writer.writeText("€");
      for (let index = 0; index < 300; index++) {
        writer.writeText(line);
        other.writeText(line);
        if (index === 150) other.toString();
      }
      expect(
        `${writer.closeElement().end()}` === `<a>${line.repeat(count)}€${line.repeat(300)}</a>`,
      ).toBe(true);
      expect(`${other.closeElement().end()}` === `<b>${line.repeat(300)}</b>`).toBe(true);
    },
  );

  test("takes any depth, and any number of names", () => {
    const count = 100_000;
    const xml = written((writer) => {
      for (let index = 0; index < count; index++) writer.startElement(`e${index}`);
      for (let index = 0; index < count; index++) writer.writeAttribute(`a${index}`, "");
      expect(codeOf(() => writer.writeAttribute("a0", ""))).toBe("duplicate-attribute");
      for (let index = count - 1; index >= 0; index--) writer.closeElement(`e${index}`);
    });
    expect(xml.endsWith("</e1></e0>")).toBe(true);
  });
});

describe("doctypes", () => {
  test.each([
    ["<!DOCTYPE a>", { name: "a" }],
    ['<!DOCTYPE a SYSTEM "a.dtd">', { name: "a", systemId: "a.dtd" }],
    ["<!DOCTYPE a SYSTEM '\">'>", { name: "a", systemId: '">' }],
    ['<!DOCTYPE a PUBLIC "-//A\'s//EN" "">', { name: "a", publicId: "-//A's//EN", systemId: "" }],
  ])("%s", (expected, header) => {
    expect(written((w) => w.startDoctype(header).closeDoctype())).toBe(expected);
  });

  test("an internal subset takes declarations, comments and instructions", () => {
    const writer = new Writer(undefined, { printer: indenter() }).startDoctype({ name: "a" });
    writer.writeDeclaration('ENTITY e "1"').writeComment("c").writeProcessingInstruction("p", "d");
    writer.writeDeclaration('<!ATTLIST a b CDATA "&e;">').closeDoctype();
    const xml = writer.startElement("a").closeElement().end().toString();
    expect(xml).toBe(
      '<!DOCTYPE a [\n  <!ENTITY e "1">\n  <!--c-->\n  <?p d?>\n  <!ATTLIST a b CDATA "&e;">\n]>\n<a/>\n',
    );
    expect(oracleCanonical(xml)).toBe('<?p d?><a b="1"></a>');
  });
});

describe("misuse", () => {
  const fresh = (w) => w;
  const inTag = (w) => w.startElement("a").writeAttribute("b", "1");
  const inText = (w) => w.startElement("a").writeText("t");
  const afterRoot = (w) => w.startElement("a").closeElement();
  const ended = (w) => afterRoot(w).end();
  const inDoctype = (w) => w.startDoctype({ name: "a" });

  test.each([
    ...["", "1a", "a b", "a>", "a:b:c", ":a", "a:", "a\ud800"].flatMap((name) => [
      ["invalid-name", inTag, (w) => w.startElement(name)],
      ["invalid-name", inTag, (w) => w.writeAttribute(name, "")],
      ["invalid-name", inTag, (w) => w.writeProcessingInstruction(name, "")],
      ["invalid-name", fresh, (w) => w.startDoctype({ name })],
    ]),
    ["invalid-name", inTag, (w) => w.writeProcessingInstruction("XmL", "")],
    ["bad-type", inTag, (w) => w.startElement(undefined)],
    ["bad-type", inTag, (w) => w.startElementNS("b")],
    ["bad-type", inTag, (w) => w.writeText(null)],
    ["bad-type", inTag, (w) => w.writeAttribute("c", {})],
    ["bad-type", fresh, (w) => w.writeXMLDeclaration("1.0")],
    ["bad-type", fresh, (w) => w.startDoctype("a")],
    ["duplicate-attribute", inTag, (w) => w.writeAttribute("b", "2")],
    ["misplaced-attribute", inText, (w) => w.writeAttribute("c", "")],
    ["misplaced-attribute", fresh, (w) => w.writeAttribute("c", "")],
    ["mismatched-end-tag", inTag, (w) => w.closeElement("b")],
    ["mismatched-end-tag", afterRoot, (w) => w.closeElement()],
    ["multiple-roots", afterRoot, (w) => w.startElement("b")],
    ["text-outside-root", fresh, (w) => w.writeText("t")],
    ["text-outside-root", afterRoot, (w) => w.writeText("\r")],
    ["text-outside-root", afterRoot, (w) => w.writeCDATA(" ")],
    ["unclosed-element", inTag, (w) => w.end()],
    ["missing-root", fresh, (w) => w.end()],
    ["writer-ended", ended, (w) => w.writeComment("")],
    ["writer-ended", ended, (w) => w.writeText(" ")],
    ["writer-ended", ended, (w) => w.startElement("a")],
    ["malformed-comment", inTag, (w) => w.writeComment("a--b")],
    ["malformed-comment", inTag, (w) => w.writeComment("a-")],
    ["malformed-instruction", inTag, (w) => w.writeProcessingInstruction("t", "?>")],
    ["malformed-instruction", inTag, (w) => w.writeProcessingInstruction("t", " a")],
    ["invalid-character", inTag, (w) => w.writeComment("a\r")],
    ["invalid-character", inTag, (w) => w.writeProcessingInstruction("t", "a\r")],
    ["misplaced-declaration", (w) => w.writeComment(""), (w) => w.writeXMLDeclaration()],
    ["misplaced-declaration", (w) => w.writeXMLDeclaration(), (w) => w.writeXMLDeclaration()],
    ["malformed-declaration", fresh, (w) => w.writeXMLDeclaration({ version: '1.0"' })],
    ["malformed-declaration", fresh, (w) => w.writeXMLDeclaration({ standalone: "no" })],
    ["malformed-declaration", fresh, (w) => w.writeXMLDeclaration({ encoding: " utf-8" })],
    ["encoding-mismatch", fresh, (w) => w.writeXMLDeclaration({ encoding: "ISO-8859-1" })],
    ["misplaced-doctype", inTag, (w) => w.startDoctype({ name: "a" })],
    ["misplaced-doctype", (w) => inDoctype(w).closeDoctype(), (w) => inDoctype(w)],
    ["misplaced-doctype", inDoctype, (w) => w.startElement("a")],
    ["misplaced-doctype", inDoctype, (w) => w.end()],
    ["misplaced-doctype", fresh, (w) => w.writeDeclaration("<!ELEMENT a ANY>")],
    ["misplaced-doctype", fresh, (w) => w.closeDoctype()],
    ["malformed-doctype", fresh, (w) => w.startDoctype({ name: "a", publicId: "p" })],
    ["malformed-doctype", fresh, (w) => w.startDoctype({ name: "a", systemId: "'\"" })],
    ...['"', "é", "a  b", " a", "a ", "a\nb"].map((publicId) => [
      "malformed-doctype",
      fresh,
      (w) => w.startDoctype({ name: "a", publicId, systemId: "" }),
    ]),
    ...["<!ELEMENT a>", "]><b/><!--", "<!-- open", "text", '<!ATTLIST a b CDATA "&e;">'].map(
      (text) => ["malformed-doctype", inDoctype, (w) => w.writeDeclaration(text)],
    ),
  ])("%s (case %#) writes nothing", (code, prepare, misuse) => {
    const writer = prepare(new Writer());
    const before = writer.toString();
    expect(codeOf(() => misuse(writer))).toBe(code);
    expect(writer.toString()).toBe(before);
  });

  test("an error has the path of open elements, and the writer goes on", () => {
    const writer = new Writer().startElement("feed").startElement("entry");
    expect(() => writer.writeAttribute("id", "\0")).toThrow(
      expect.objectContaining({
        name: "WriterError",
        path: "/feed/entry",
        message: expect.stringMatching(/U\+0000.*\(in \/feed\/entry\)$/),
      }),
    );
    writer.writeAttribute("id", "1").closeElement().closeElement().end();
    expect(writer.toString()).toBe('<feed><entry id="1"/></feed>');
  });

  test.each([
    [{ invalidCharacters: "ignore" }],
    [{ printer: indenter }],
    [{ lookahead: -1 }],
    [{ encoding: "latin1", bom: true }],
  ])("the options %o are refused", (options) => {
    expect(codeOf(() => new Writer(undefined, options))).toBe("bad-option");
  });

  test("options in the place of the sink are refused", () => {
    expect(codeOf(() => new Writer({ fragment: true }))).toBe("bad-option");
  });
});

describe("characters that XML forbids", () => {
  const positions = {
    text: [(w, s) => w.writeText(s), (cursor) => cursor.content],
    CDATA: [(w, s) => w.writeCDATA(s), (cursor) => cursor.content],
    comment: [(w, s) => w.writeComment(s), (cursor) => cursor.content],
    instruction: [(w, s) => w.writeProcessingInstruction("t", s), (cursor) => cursor.content],
    value: [
      (w, s) => w.startElement("a").writeAttribute("b", s).closeElement(),
      (cursor) => cursor.attribute("b"),
    ],
    namespace: [(w, s) => w.startElementNS(s, "a").closeElement(), (cursor) => cursor.namespaceURI],
    "system identifier": [
      (w, systemId) => w.startDoctype({ name: "a", systemId }).closeDoctype(),
      (cursor) => cursor.docType.systemId,
    ],
  };

  test.each(Object.entries(positions))("in %s follow invalidCharacters", (_, [write, read]) => {
    const readBack = (text, invalidCharacters) => {
      const xml = written((w) => write(w, text), { invalidCharacters });
      const cursor = new Cursor(xml, { fragment: true });
      cursor.read();
      return read(cursor);
    };
    for (const bad of ["\0", "\x0b", "\x1f", "\ud800", "\udfff", "\ufffe", "\uffff"]) {
      for (const padding of ["a", "a🙂".repeat(20)]) {
        const text = padding + bad + padding;
        expect(codeOf(() => readBack(text, "error"))).toBe("invalid-character");
        expect(readBack(text, "replace")).toBe(`${padding}\uFFFD${padding}`);
        expect(readBack(text, "drop")).toBe(padding + padding);
      }
    }
  });

  test("dropping one cannot make markup", () => {
    const options = { invalidCharacters: "drop" };
    expect(written((w) => w.writeCDATA("]]\0>"), options)).toBe("<![CDATA[]]]]><![CDATA[>]]>");
    expect(codeOf(() => written((w) => w.writeComment("-\0->"), options))).toBe(
      "malformed-comment",
    );
    expect(codeOf(() => written((w) => w.writeProcessingInstruction("t", "?\0>"), options))).toBe(
      "malformed-instruction",
    );
  });
});

describe("sinks", () => {
  test("get bounded chunks as the writing goes on, and the rest on flush", () => {
    const chunks = [];
    const writer = new Writer({ write: (chunk) => chunks.push(chunk) }).startElement("a");
    for (let index = 0; index < 50_000; index++) writer.startElement("b").closeElement();
    expect(chunks.length).toBeGreaterThan(2);
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(100_000);
    writer.startElement("c").flush().writeAttribute("d", "").flush();
    expect(chunks.join("")).toBe(`<a>${"<b/>".repeat(50_000)}<c d=""`);
  });

  test("one that has thrown never gets output with a hole in it", () => {
    const failure = new Error("disk full");
    const chunks = [];
    let fails = true;
    const write = (chunk) => {
      if (fails) throw failure;
      chunks.push(chunk);
    };
    const writer = new Writer({ write }).startElement("a");
    expect(() => writer.flush()).toThrow(failure);
    fails = false;
    expect(() => writer.closeElement().end()).toThrow(failure);
    expect(chunks).toEqual([]);
  });
});

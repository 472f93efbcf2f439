import { chunksOf, generateDocument, oracleCanonical, Random } from "@scan/testkit";
import { select } from "@scan/xml-cursor";
import { parseDocument } from "@scan/xml-dom";
import { describe, expect, test } from "vitest";
import { format, minimalizer, serialize, Writer, writeCursor } from "../src/index.js";
import { formatToBytes } from "./formatting.js";
import { codeOf } from "./support.js";

const minify = (xml, options) => format(xml, { printer: minimalizer, ...options });

describe("references", () => {
  const SUBSET =
    '<!DOCTYPE a [<!ENTITY v "1.0"><!ENTITY none ""><!ENTITY ns "urn:n"><!ENTITY m "x<b c=\'&v;\'>&v;<!--c--></b>y"><!ENTITY t "<b/>"><!ENTITY f SYSTEM "f.xml">]>';
  const sysEntityLoader = () => "<c>chapter</c>";

  test.each([
    "<a>&v;</a>",
    "<a>&none;</a>",
    '<a b="&lt;&v;&#10;&none;">1&v;&amp;&v;2</a>',
    '<a xmlns="&ns;" xmlns:p="&ns;">t<p:b p:c="&v;"/></a>',
    "<a>1&m;2&m;&t;&t;3<c/></a>",
    "<a>\n &f;\n &f;\n</a>",
  ])("%j stays as it is", async (root) => {
    const expected = `${SUBSET}\n${root}\n`;
    expect(format(SUBSET + root)).toBe(expected);
    expect(format(SUBSET + root, { sysEntityLoader })).toBe(expected);
    expect(`${await formatToBytes(chunksOf(SUBSET + root, 3))}`).toBe(expected);
  });

  test("expandEntities writes what they stand for", () => {
    const output = minify(`${SUBSET}<a b="&v;">&m;&f;</a>`, {
      sysEntityLoader,
      expandEntities: true,
    });
    expect(output).toBe(`${SUBSET}<a b="1.0">x<b c="1.0">1.0<!--c--></b>y<c>chapter</c></a>`);
  });

  test("an entity that is kept is still checked", () => {
    expect(() => format('<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>')).toThrow(/must end/);
    expect(() => format("<a>&e;</a>")).toThrow(/not declared/);
  });

  test("those of an unread DTD stay, even in recovery with HTML's entities at hand", () => {
    const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a b="&prod;">&prod;</a>';
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    const recovery = { processBadDocument: true, entities: { prod: "∏" }, onWarning };
    expect([minify(xml, { onWarning }), minify(xml, recovery), warnings]).toEqual([xml, xml, []]);
    minify(xml, { ...recovery, expandEntities: true });
    expect(warnings.map((warning) => warning.losesData)).toEqual([true, true]);
    expect(minify(xml, { unresolvedEntities: "skip" })).toMatch(/<a b=""><\/a>$/);
  });

  test("they take the printer's quotes", () => {
    const printer = { attributeDelimiter: "'" };
    expect(format(`${SUBSET}<a b="'&v;"/>`, { printer })).toBe(`${SUBSET}<a b='&apos;&v;'/>`);
  });

  test("they are expanded where the doctype stays behind", () => {
    const [root] = select(`${SUBSET}<a b="&v;">&t;</a>`, "/a", { keepReferences: true });
    expect(`${writeCursor(new Writer(), root)}`).toBe('<a b="1.0"><b/></a>');
  });

  test("generated documents mean the same with them as without", () => {
    const words = (xml) => oracleCanonical(xml).replace(/ |&#(?:9|10);/g, "");
    for (let seed = 1; seed <= 200; seed++) {
      const xml = generateDocument(new Random(seed));
      expect(words(format(xml)), `seed ${seed}`).toBe(words(xml));
    }
  });
});

describe("blanks that are text", () => {
  test.each([
    "<p><b>bold</b> <i>italic</i></p>",
    "<p>\n<b><u>a</u></b>\t<i>\n<u><![CDATA[b]]></u></i><c/></p>",
    "<p><b>a</b> <!--c--> <i>b</i></p>",
    "<p><b/>&#32;<i/>\n</p>",
    "<p><b/>&#13;\n<i/></p>",
    "<!DOCTYPE p [<!ELEMENT p (#PCDATA|b)*>]><p>\n<b/>\n<b/><b/></p>",
    "<!DOCTYPE p [<!ELEMENT p ANY>]><p> <b/></p>",
  ])("%j is neither minified nor indented", (xml) => {
    expect(minify(xml)).toBe(xml);
    expect(format(xml)).toBe(`${xml.replace("]><p", "]>\n<p")}\n`);
  });

  test.each([
    ["<p><b>a</b>\n<i>b</i></p>", "<p><b>a</b><i>b</i></p>"],
    ["<p> <b>a</b> <c/> </p>", "<p><b>a</b><c/></p>"],
    ["<p><b> </b> <i>b</i></p>", "<p><b> </b><i>b</i></p>"],
    ["<r> <p><b>a</b> <i>b</i></p> </r>", "<r><p><b>a</b> <i>b</i></p></r>"],
    ["<!DOCTYPE p [<!ELEMENT p (b)>]><p> <b/></p>", "<!DOCTYPE p [<!ELEMENT p (b)>]><p><b/></p>"],
  ])("other blanks in %j go", (xml, expected) => {
    expect(minify(xml)).toBe(expected);
  });

  test("a tree is indented by the same rules", () => {
    const xml = "<!DOCTYPE r [<!ELEMENT q ANY>]><r><p><b>a</b> <i>b</i></p><q><b/></q></r>";
    expect(serialize(parseDocument(xml), { indent: 2 })).toBe(format(xml));
  });

  test("a space between words that comes too late is an error", () => {
    const xml = `<p>${"<c/>\n".repeat(10_000)}<b>a</b> <i><u>b</u></i></p>`;
    const sink = { write() {} };
    expect(codeOf(() => format(xml, { sink, lookahead: 0 }))).toBe("late-text");
  });

  test("mixed names elements whose content is never touched", () => {
    const text = (name) => `<${name}> <tspan/>\n<tspan><b/></tspan></${name}>`;
    const xml = `<svg xmlns:s="u">${text("text")}${text("s:text")}<g><c/></g></svg>`;
    expect(format(xml, { mixed: ["text"] })).toBe(
      `<svg xmlns:s="u">\n  ${text("text")}\n  ${text("s:text")}\n  <g>\n    <c/>\n  </g>\n</svg>\n`,
    );
    expect(codeOf(() => format(xml, { mixed: "text" }))).toBe("bad-option");
  });

  test("indentation is taken back across chunks, however long it is", () => {
    const xml = `<r>${"<a>".repeat(100)}${"<b>é</b>\n".repeat(300)}${"</a>".repeat(100)}t</r>`;
    expect(format(xml, { indent: 500 }) === `${xml}\n`).toBe(true);
  });
});

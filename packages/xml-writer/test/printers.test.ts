import { describe, expect, test } from "vitest";
import { indenter, Writer } from "../src/index.js";
import { codeOf, written, writtenBytes } from "./support.js";

const attribute = (printer, value = "<'\">") =>
  written((w) => w.startElement("a").writeAttribute("b", value).closeElement(), { printer });

describe("members", () => {
  test("each is printed in its place", () => {
    const printer = {
      beforeNode: "(",
      afterNode: () => ")",
      afterDocument: "$",
      beforeAttributeName: "{1}",
      afterAttributeName: "{2}",
      beforeAttributeValue: "{3}",
      beforeElementEnd: "{4}",
      afterCommentStart: "{5}",
      beforeCommentEnd: "{6}",
      betweenPITargetData: "{7}",
      beforePIEnd: "{8}",
    };
    const xml = written(
      (w) => {
        w.writeXMLDeclaration().startElement("a").writeAttribute("b", "v").writeText("t");
        w.writeCDATA("d").writeComment("c").writeProcessingInstruction("p", "d");
        w.startElement("e").closeElement().closeElement();
      },
      { printer },
    );
    expect(xml).toBe(
      '(<?xml version="1.0"?>)(<a{1}b{2}={3}"v"{4}>)(t)(<![CDATA[d]]>)(<!--{5}c{6}-->)(<?p{7}d{8}?>)(<e{4}/>)(</a{4}>)$',
    );
  });

  test("a printer with state hears of levels, but not for self-closed elements", () => {
    class Counter {
      #level = 0;
      increaseLevel() {
        this.#level++;
      }
      decreaseLevel() {
        this.#level--;
      }
      beforeNode() {
        return `${this.#level}`;
      }
    }
    const xml = written(
      (w) => {
        w.startDoctype({ name: "a" }).writeDeclaration("<!ELEMENT a ANY>").closeDoctype();
        w.startElement("a").startElement("b").closeElement().writeText("t").closeElement();
      },
      { printer: new Counter() },
    );
    expect(xml).toBe("0<!DOCTYPE a [1<!ELEMENT a ANY>0]>0<a>1<b/>1t0</a>");
  });

  test("the first defined way of quoting wins", () => {
    const attributeDelimiter = "'";
    const formatAttribute = (value) => `"${value.length}"`;
    const writeAttributeValue = (sink, value) => {
      sink.write("'");
      sink.write(`${value.charCodeAt(0)}'`);
    };
    expect(attribute({ attributeDelimiter })).toBe("<a b='&lt;&apos;\">'/>");
    expect(attribute({ attributeDelimiter, formatAttribute })).toBe('<a b="4"/>');
    expect(attribute({ formatAttribute, writeAttributeValue })).toBe("<a b='60'/>");
    expect(codeOf(() => attribute({ attributeDelimiter: "`" }))).toBe("bad-option");
  });

  test("a formatted value still keeps to XML's characters and to the encoding", () => {
    const printer = { formatAttribute: (value) => `"${value}"` };
    expect(codeOf(() => attribute(printer, "\0"))).toBe("invalid-character");
    const build = (w) => w.startElement("a").writeAttribute("b", "é").closeElement();
    expect(`${writtenBytes(build, { printer, encoding: "ascii" })}`).toBe('<a b="&#233;"/>');
  });

  test("the blanks that XML needs cannot be printed away", () => {
    expect(attribute({ beforeAttributeName: "" }, "")).toBe('<a b=""/>');
    const printer = { betweenPITargetData: () => "" };
    expect(written((w) => w.writeProcessingInstruction("t", "d"), { printer })).toBe("<?t d?>");
  });
});

describe("indenter", () => {
  const printer = indenter();
  const indented = (build) => written(build, { printer });
  const nest = (w) => w.startElement("b").startElement("c").closeElement().closeElement();

  test("puts each node of element-only content on its own line", () => {
    const xml = indented((w) => {
      w.writeXMLDeclaration().startElement("a").writeComment("c");
      nest(w).startElement("d").writeText(" t ").closeElement().closeElement();
    });
    expect(xml).toBe(
      '<?xml version="1.0"?>\n<a>\n  <!--c-->\n  <b>\n    <c/>\n  </b>\n  <d> t </d>\n</a>\n',
    );
  });

  test.each([
    ["<a>t<b><c/></b></a>\n", (w) => nest(w.startElement("a").writeText("t"))],
    ["<a><b><c/></b>t</a>\n", (w) => nest(w.startElement("a")).writeText("t")],
    ["<a><b><c/></b> </a>\n", (w) => nest(w.startElement("a")).writeText(" ")],
    ["<a><b><c/></b><![CDATA[]]></a>\n", (w) => nest(w.startElement("a")).writeCDATA("")],
    ["<a><b><c/></b></a>\n", (w) => nest(w.startElement("a", { mixed: true }))],
    [
      '<a xml:space="preserve"><b><c/></b></a>\n',
      (w) => nest(w.startElement("a").writeAttribute("xml:space", "preserve")),
    ],
  ])("leaves %j as it is", (expected, build) => {
    expect(indented((w) => build(w).closeElement())).toBe(expected);
  });

  test("gives way to the caller's blanks between top-level nodes", () => {
    const xml = indented((w) => nest(nest(nest(w).writeText("\n\n"))).writeText("\n"));
    const element = "<b>\n  <c/>\n</b>";
    expect(xml).toBe(`${element}\n\n${element}\n${element}\n`);
  });

  test("refuses text that comes after indentation has gone to the sink", () => {
    const chunks = [];
    const writer = new Writer({ write: (chunk) => chunks.push(chunk) }, { printer });
    nest(writer.startElement("a")).flush();
    expect(codeOf(() => writer.writeText("t"))).toBe("late-text");
    writer.closeElement().end();
    expect(chunks.join("")).toBe("<a>\n  <b>\n    <c/>\n  </b>\n</a>\n");
  });

  test("takes blanks or a count as its unit", () => {
    expect(written(nest, { printer: indenter("\t") })).toBe("<b>\n\t<c/>\n</b>\n");
    expect(written(nest, { printer: indenter(1) })).toBe("<b>\n <c/>\n</b>\n");
    for (const unit of ["--", -1, 1.5, {}]) expect(codeOf(() => indenter(unit))).toBe("bad-option");
  });
});

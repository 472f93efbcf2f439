import { chunksOf, generateDocument, oracleCanonical, Random, randomChunks } from "@scan/testkit";
import { Cursor, select, XmlError } from "@scan/xml-cursor";
import { parseDocument } from "@scan/xml-dom";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { format, indenter, minimalizer, serialize } from "../src/index.js";
import { codeOf } from "./support.js";

function formatToSink(input, options) {
  const chunks = [];
  format(input, { ...options, sink: { write: (chunk) => chunks.push(chunk) } });
  return chunks.join("");
}

/** The document's tree as other parsers read it, less the blanks of element-only content. */
function contentOf(xml) {
  const open = [{ children: [] }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (text) => open.at(-1).children.push(text));
  parser.on("processinginstruction", (node) =>
    open.at(-1).children.push({ ...node, children: [] }),
  );
  // The canonical form has no comments, so each becomes an instruction beforehand.
  parser.write(oracleCanonical(xml.replace(/<!--[^<>&%"'\]]*?-->/g, "<?comment?>"))).close();
  const strip = (element, inheritsPreserve) => {
    const space = element.attributes?.["xml:space"];
    const preserves = space === undefined ? inheritsPreserve : space === "preserve";
    const markup = element.children.filter((child) => typeof child !== "string");
    if (element.children.some((child) => typeof child === "string" && /[^ \t\r\n]/.test(child)))
      return;
    if (!preserves && markup.length > 0) element.children = markup;
    for (const child of markup) strip(child, preserves);
  };
  strip(open[0], false);
  return open[0];
}

/** Documents that are mostly structure, with every mix of blanks, text and xml:space. */
function layoutDocument(random, depth = 0) {
  const space = random.pick(["", "", "", "", ' xml:space="preserve"', ' xml:space="default"']);
  const children = random.list(0, depth > 3 ? 1 : 6, () => {
    if (depth < 5 && random.chance(0.5)) return layoutDocument(random, depth + 1);
    return random.chance(0.1)
      ? random.pick(["t", "\u00a0"])
      : random.pick([" ", "\n  ", "\t", "<!--c-->", "<?p d?>"]);
  });
  return `<e${space}>${children.join("")}</e>`;
}

test.each([
  [
    "<a>\n<b>\n\n<c/> </b><!--d--><?e?></a>",
    "<a>\n  <b>\n    <c/>\n  </b>\n  <!--d-->\n  <?e?>\n</a>\n",
  ],
  ["<a><b> </b><c></c><d/></a>", "<a>\n  <b> </b>\n  <c></c>\n  <d/>\n</a>\n"],
  ["<a><p><b> <i/> </b> <b/>t</p></a>", "<a>\n  <p><b> <i/> </b> <b/>t</p>\n</a>\n"],
  ["<a> <b/> <![CDATA[ ]]> </a>", "<a> <b/> <![CDATA[ ]]> </a>\n"],
  ["<a> <b/>\u00a0</a>", "<a> <b/>\u00a0</a>\n"],
  [
    '<a xml:space="preserve"> <b> <c/></b><d xml:space="default"> <e/></d></a>',
    '<a xml:space="preserve"> <b> <c/></b><d xml:space="default">\n    <e/>\n  </d></a>\n',
  ],
  [
    '<!DOCTYPE a [<!ATTLIST b xml:space (preserve) "preserve">]><a><b> <c/></b></a>',
    '<!DOCTYPE a [<!ATTLIST b xml:space (preserve) "preserve">]>\n<a>\n  <b> <c/></b>\n</a>\n',
  ],
  [
    '<?xml version="1.0"?><!--c--><a/><!--d-->',
    '<?xml version="1.0"?>\n<!--c-->\n<a/>\n<!--d-->\n',
  ],
])("indents %j", (input, expected) => {
  expect(format(input)).toBe(expected);
  expect(format(expected)).toBe(expected);
  expect(format(input, { skipBlankText: true })).toBe(expected);
});

test("minifies", () => {
  const input = "<!--c-->\n<a>\n  <b> </b>\n  <p>t <i/> </p>\n</a>\n";
  expect(format(input, { printer: minimalizer })).toBe("<!--c--><a><b> </b><p>t <i/> </p></a>");
});

test("keeps any printer's spacing out of text", () => {
  const printer = { afterNode: "\n" };
  const expected = "<a>\n<b><c/>t</b>\n<d></d>\n</a>\n";
  expect(format("<a> <b><c/>t</b><d></d></a>", { printer })).toBe(expected);
  expect(format(expected, { printer })).toBe(expected);
});

test("takes fragments, and the node that a cursor stands on", () => {
  expect(format(" <a> <b/></a><c/>", { fragment: true })).toBe("<a>\n  <b/>\n</a>\n<c/>\n");
  expect(format("<a> <b/></a> t", { fragment: true })).toBe("<a> <b/></a> t");
  const [match] = select('<r xmlns="u"><a><b/></a></r>', "a");
  expect(format(match)).toBe('<a xmlns="u">\n  <b/>\n</a>\n');
});

test("drops no entity unless it is told to", () => {
  const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
  expect(format(xml)).toContain("<a>&e;</a>");
  expect(() => format(xml, { expandEntities: true })).toThrow(XmlError);
  expect(format(xml, { entities: { e: "<" } })).toContain("<a>&lt;</a>");
});

test("is idempotent, and changes only blanks in element-only content", () => {
  for (let seed = 1; seed <= 1000; seed++) {
    const random = new Random(seed);
    const xml = seed % 4 === 0 ? generateDocument(random) : layoutDocument(random);
    const printer = random.pick([indenter(), indenter("\t"), minimalizer]);
    const once = format(xml, { printer });
    expect(format(once, { printer }), `seed ${seed}`).toBe(once);
    expect(formatToSink(randomChunks(xml, random), { printer })).toBe(once);
    if (seed % 4 === 0) continue;
    expect(contentOf(once), `seed ${seed}`).toEqual(contentOf(xml));
    const sameWay = serialize(parseDocument(xml), { printer: indenter() });
    expect(sameWay).toBe(format(xml).replace(/<e([^>]*)><\/e>/g, "<e$1/>"));
  }
});

test("streams from a cursor to a sink, holding back only the lookahead", () => {
  const random = new Random(1);
  const xml = `<r>${random.list(4000, 4000, () => layoutDocument(random)).join("")}</r>`;
  const chunks = [];
  let read = 0;
  let mostHeld = 0;
  let readAtLastWrite = 0;
  function* source() {
    for (const chunk of chunksOf(xml, 1000)) {
      read += chunk.length;
      yield chunk;
    }
  }
  const write = (chunk) => {
    chunks.push(chunk);
    mostHeld = Math.max(mostHeld, read - readAtLastWrite);
    readAtLastWrite = read;
  };
  format(new Cursor(source()), { lookahead: 20_000, sink: { write } });
  expect(xml.length).toBeGreaterThan(500_000);
  expect(mostHeld).toBeLessThan(100_000);
  expect(chunks.join("") === format(xml)).toBe(true);
});

test("text beyond the lookahead is an error, and never a change", () => {
  const xml = `<a>${"<b/>".repeat(400_000)}t</a>`;
  const inChunks = (options) => formatToSink(chunksOf(xml, 65_536), options);
  expect(codeOf(() => inChunks())).toBe("late-text");
  expect(inChunks({ lookahead: 2e6 }) === `${xml}\n`).toBe(true);
  expect(inChunks({ printer: minimalizer }) === xml).toBe(true);
  expect(formatToSink(xml) === `${xml}\n`).toBe(true);
  expect(format(chunksOf(xml, 65_536)) === `${xml}\n`).toBe(true);
});

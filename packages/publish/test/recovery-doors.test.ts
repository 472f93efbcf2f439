// Each kind of broken feed, through every way of reading.
import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { Cursor, checkXml, select } from "@scan/xml-cursor";
import { parseDocument, parseDocumentAsync } from "@scan/xml-dom";
import { format, formatAsync } from "@scan/xml-writer";
import { describe, expect, test } from "vitest";
import { fromXml, t, xmlToObject, xmlToObjectAsync } from "../src/index.js";

const START = '<?xml version="1.0"?>';
const feed = (title = "T", more = "") => `<rss>${more}<title>${title}</title></rss>`;
const labelled = (label, title) => `<?xml version="1.0" encoding="${label}"?>${feed(title)}`;
const latin1 = (text) => new Uint8Array(Buffer.from(text, "latin1"));

/** A description, the input, the fault that it has, and the feed's title after recovery. */
const CASES: [string, string | Uint8Array, string, string?][] = [
  ["a second root", `${feed()}<script>1</script>`, "multiple-roots"],
  ["trailing text", `${feed()}\nServed in 0.2 s`, "text-outside-root"],
  ["leading text", `Warning: headers sent\n${START}${feed()}`, "text-outside-root"],
  ["trailing CDATA", `${feed()}<![CDATA[x]]>`, "text-outside-root"],
  ["a line end before the mark", `\r\n\ufeff${START}${feed()}`, "text-outside-root"],
  ["a line end before the declaration", `\n${START}${feed()}`, "misplaced-declaration"],
  ["a bad declaration", `<?xml version="one"?>${feed()}`, "malformed-declaration"],
  ["padding", `${feed()}\0\0`, "invalid-character"],
  ["a control", feed("1\x0b2"), "invalid-character", "1\ufffd2"],
  ["a bad byte", latin1(feed("caf\xe9")), "invalid-bytes", "caf\ufffd"],
  ["UTF-8 as us-ascii", labelled("us-ascii", "é😀"), "invalid-bytes", "é😀"],
  ["UTF-8 as ANSI", labelled("ANSI", "é😀"), "unsupported-encoding", "é😀"],
  ["windows-1252 as ANSI", latin1(labelled("ANSI", "\x80\xe9")), "unsupported-encoding", "€é"],
  ["UTF-8 as UTF-16", labelled("UTF-16", "é"), "encoding-mismatch", "é"],
  ["an emoji in halves", feed("&#55357;&#56832;"), "invalid-character-reference", "😀"],
  ["a reference to NUL", feed("&#0;"), "invalid-character-reference", "&#0;"],
  ["a bare ampersand", feed("Q&A"), "malformed-reference", "Q&A"],
  ["an entity of HTML", feed("&nbsp;"), "undefined-entity", "&nbsp;"],
  ["a bare <", feed("1 < 2"), "malformed-tag", "1 < 2"],
  ["]]> in text", feed("]]>"), "cdata-end-in-text", "]]>"],
  ["hyphens in a comment", feed("T", "<!-- a -- b -->"), "double-hyphen-in-comment"],
  ["a comment that ends in three", feed("T", "<!-- a --->"), "double-hyphen-in-comment"],
  ["an open comment", `${feed()}<!-- cut -`, "unclosed-comment"],
  ["an open instruction", `${feed()}<?php echo`, "unclosed-instruction"],
  ["an instruction without a space", feed("T", "<?p=1?>"), "malformed-instruction"],
  ["an instruction with a colon", feed("T", "<?p:q?>"), "invalid-qualified-name"],
  ["an open CDATA section", "<rss><title><![CDATA[T", "unclosed-cdata"],
  ["a cut", "<rss><title>T", "unclosed-element"],
  ["a cut in a tag", "<rss><title>T<b k", "unexpected-end", "T<b k"],
  ["a stray end tag", feed("T", "</p>"), "mismatched-end-tag"],
  ["a missing end tag", "<rss><title>T</rss>", "mismatched-end-tag"],
  ["an unquoted value", feed("T", "<i k=1/>"), "unquoted-attribute"],
  ["a missing value", feed("T", "<i k/>"), "missing-attribute-value"],
  ["< in a value", feed("T", "<i k='<'/>"), "less-than-in-attribute"],
  ["a repeated attribute", feed("T", "<i k='1' k='2'/>"), "duplicate-attribute"],
  [
    "one under two prefixes",
    feed("T", "<i xmlns:p='u' xmlns:q='u' p:k='' q:k=''/>"),
    "duplicate-attribute",
  ],
  ["an undeclared prefix", feed("T", "<media:title m:k='1'>M</media:title>"), "unbound-prefix"],
  ["two colons", feed("T", "<a:b:title>M</a:b:title>"), "invalid-qualified-name"],
  ["an empty namespace", feed("T", "<i xmlns:p=''/>"), "invalid-namespace-declaration"],
  ["a broken DTD", `<!DOCTYPE rss [<!ENTITY e 'T'><!oops>]>${feed("&e;")}`, "malformed-doctype"],
  ["a late doctype", `${feed()}<!DOCTYPE html>`, "misplaced-doctype"],
  [
    "a recursive entity",
    `<!DOCTYPE rss [<!ENTITY e '&e;'>]>${feed("&e;")}`,
    "recursive-entity",
    "&e;",
  ],
  [
    "an unbalanced entity",
    `<!DOCTYPE rss [<!ENTITY e '<title>'>]><rss>&e;T</title></rss>`,
    "unbalanced-entity",
  ],
  [
    "an unparsed entity",
    `<!DOCTYPE rss [<!ENTITY e SYSTEM 'e' NDATA n>]>${feed("&e;")}`,
    "forbidden-entity",
    "&e;",
  ],
];

function titleByCursor(input, options?) {
  const cursor = new Cursor(input, options);
  let title: string | undefined;
  while (cursor.read()) {
    if (cursor.kind === "elementStart" && cursor.name === "title") title ??= cursor.readText();
  }
  return title;
}

/** What `format` writes has to be well-formed, though its names may stay as they were. */
const titleOfOutput = (output) => titleByCursor(output, { namespaces: false });
const titleOfTree = (document) =>
  document.documentElement.getElementsByTagName("title")[0].textContent;
const streamed = (input) => asyncChunks(chunksOf(input, 5));

const DOORS = {
  cursor: titleByCursor,
  select: (input, options) =>
    Array.from(select(input, "/rss/title", { ...options, asWritten: true }), (match) =>
      match.readText(),
    ).join(),
  parseDocument: (input, options) => titleOfTree(parseDocument(input, options)),
  parseDocumentAsync: async (input, options) =>
    titleOfTree(await parseDocumentAsync(streamed(input), options)),
  format: (input, options) => titleOfOutput(format(input, options)),
  async formatAsync(input, options) {
    const chunks = [];
    const output = new WritableStream({ write: (chunk) => void chunks.push(Buffer.from(chunk)) });
    await formatAsync(streamed(input), output, options);
    return titleOfOutput(Buffer.concat(chunks));
  },
  xmlToObject: (input, options) => xmlToObject(input, options).rss.title,
  xmlToObjectAsync: async (input, options) =>
    (await xmlToObjectAsync(streamed(input), options)).rss.title,
  fromXml: (input, options) => fromXml(t.shape({ title: t.string }), input, options).title,
};

describe.each(CASES)("%s", (_, written, code, title = "T") => {
  const input = typeof written === "string" ? utf8(written) : written;

  test("is refused without recovery", () => {
    expect(() => checkXml(input)).toThrow(expect.objectContaining({ code }));
  });

  test.each(Object.keys(DOORS))("is recovered by %s", async (door) => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning.code);
    // No output that keeps the reference to an unbalanced entity is well-formed.
    const expandEntities = code === "unbalanced-entity";
    const options = {
      processBadDocument: true,
      onWarning,
      ...(expandEntities && { expandEntities }),
    };
    expect(await DOORS[door](input, options)).toBe(title);
    expect(warnings).toContain(code);
  });
});

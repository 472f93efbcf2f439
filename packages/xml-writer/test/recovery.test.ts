import { chunksOf, damage, generateDocument, Random } from "@scan/testkit";
import { checkXml, XmlError } from "@scan/xml-cursor";
import { expect, test } from "vitest";
import { format, minimalizer, WriterError } from "../src/index.js";
import { formatToBytes } from "./formatting.js";

const recovery = { processBadDocument: true, printer: minimalizer };

test.each([
  ["<rss>t</rss><script>1<b/><!--c--></script><!--d-->", "<rss>t</rss><!--d-->", true],
  ["Notice\n<a/>tail<![CDATA[c]]>", "<a/>", true],
  ["<a><!-- a -- b ---></a>", "<a><!-- a - - b - --></a>", false],
  ['<?xml version="one"?><a/>', '<?xml version="1.0"?><a/>', false],
  ["<a>Q&A<b c=d></a>", '<a>Q&amp;A<b c="d"></b></a>', false],
  ['<a xmlns:p="" xmlns:xml="u" b="c"/>', '<a b="c"/>', false],
  ['<a xmlns:p="u" xmlns:q="u" p:b="1" q:b="2"/>', '<a xmlns:p="u" xmlns:q="u" p:b="1"/>', true],
  ["<!DOCTYPE a [<!ENTITY e 'v'><!oops>]><a>&e;</a>", "<!DOCTYPE a><a>v</a>", true],
  [
    "<!DOCTYPE a [<!ENTITY e '1&e;'><!ENTITY v ''>]><a>&e;<b/>&v;</a>",
    "<!DOCTYPE a [<!ENTITY e '1&e;'><!ENTITY v ''>]><a>1&amp;e;<b/>&v;</a>",
    false,
  ],
])("repairs %j", async (xml, expected, losesData) => {
  const warnings = [];
  expect(format(xml, { ...recovery, onWarning: (one) => warnings.push(one) })).toBe(expected);
  expect(warnings.length).toBeGreaterThan(0);
  expect(warnings.some((warning) => warning.losesData)).toBe(losesData);
  expect(`${await formatToBytes(chunksOf(xml, 2), recovery)}`).toBe(expected);
  checkXml(expected);
});

test("an unbound prefix stays, since its namespace cannot be known", () => {
  expect(format("<a><media:title x:y='1'/></a>", recovery)).toBe('<a><media:title x:y="1"/></a>');
});

test("a fragment keeps all that is at top level", () => {
  expect(format("<a/>t&<b/>", { ...recovery, fragment: true })).toBe("<a/>t&amp;<b/>");
});

test("a fault in an entity whose reference has been written is an error", () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>';
  expect(() => format(xml, recovery)).toThrow(XmlError);
  checkXml(format(xml, { ...recovery, expandEntities: true }));
});

test.each([{}, { keep: true }])(
  "whatever the damage, what is written with %j reads back",
  (options) => {
    let repaired = 0;
    for (let seed = 1; seed <= 1000; seed++) {
      const random = new Random(seed);
      const xml = damage(generateDocument(random, { size: 300 }), random, 4);
      let output: string;
      try {
        output = format(xml, { processBadDocument: true, ...options });
      } catch (error) {
        if (
          error instanceof XmlError ||
          (error instanceof WriterError && error.code === "missing-root")
        )
          continue;
        throw new Error(`seed ${seed}: ${JSON.stringify(xml)}`, { cause: error });
      }
      const check = () => checkXml(output, { namespaces: false, keepReferences: true });
      expect(check, `seed ${seed}: ${JSON.stringify(xml)}`).not.toThrow();
      repaired++;
    }
    expect(repaired).toBeGreaterThan(700);
  },
);

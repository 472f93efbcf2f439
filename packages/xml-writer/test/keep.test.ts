import { chunksOf, generateDocument, Random, randomChunks } from "@scan/testkit";
import { Cursor } from "@scan/xml-cursor";
import { expect, test } from "vitest";
import { format, minimalizer } from "../src/index.js";
import { formatToBytes } from "./formatting.js";
import { codeOf } from "./support.js";

const keep = (xml, options) => format(xml, { keep: true, ...options });
const withoutIndentation = (xml) => xml.replace(/(^|[\r\n])[ \t]+/g, "$1");

const TIDY = `\uFEFF<?xml version='1.0'  encoding="utf-8" ?>

<!DOCTYPE  a [
 <!ENTITY v "1"> <!ENTITY m "x<b/>y">
]>
<a b='&v;'
   c = "&#x41;
 >" >
    <!-- one
  two -->
    <b>&apos;&v;></b>  <!-- at the end -->


    <c
        d="e"
    /><c />
    <d><e>
        <f></f >
    </e></d>\t
    <p>text&m;
<b/> &m;<![CDATA[<]]></p>
    <q xml:space="preserve">
<b
 c=""/></q>
</a>
<?p  d?>`;

test.each(["\n", "\r\n", "\r"])("leaves a tidy file with %j alone", async (lineEnd) => {
  const xml = TIDY.replaceAll("\n", lineEnd);
  expect(keep(xml)).toBe(xml);
  expect(`${await formatToBytes([xml], { keep: true })}`).toBe(xml);
  expect(`${await formatToBytes(chunksOf(Buffer.from(xml), 5), { keep: true })}`).toBe(xml);
});

test.each([
  [
    "the commonest indent",
    "<a>\n <b/>\n\t<b/>\n\t<b/>\n </a>",
    "<a>\n\t<b/>\n\t<b/>\n\t<b/>\n</a>",
  ],
  [
    "two spaces where there is none",
    "<a>\n<b>\n<c/>\n</b>\n</a>\n",
    "<a>\n  <b>\n    <c/>\n  </b>\n</a>\n",
  ],
  ["no new lines", " <!--c-->\n <a><b/></a>", "<!--c-->\n<a><b/></a>"],
  [
    "attributes that move with their tag",
    '<a>\n  <b/>\n  <b/>\n     <c d=""\n        e=""/>\n<c\n  d=""\n/>\n</a>',
    '<a>\n  <b/>\n  <b/>\n  <c d=""\n     e=""/>\n  <c\n    d=""\n  />\n</a>',
  ],
  [
    "attributes that were right",
    '<a>\n    <b/>\n    <b/>\n     <c\n        d=""/>\n</a>',
    '<a>\n    <b/>\n    <b/>\n    <c\n        d=""/>\n</a>',
  ],
  [
    "no say for mixed content",
    "<a>\n\t<b/>\n<p>\n <b\nc=''/>\n <b/>\n t</p>\n</a>",
    "<a>\n\t<b/>\n\t<p>\n <b\nc=''/>\n <b/>\n t</p>\n</a>",
  ],
])("mends with %s", (_, xml, expected) => {
  expect(keep(xml)).toBe(expected);
  expect(keep(expected)).toBe(expected);
});

test("changes to an indent that is given", () => {
  const xml = '<a>\n  <b\n    c="">\n    <d e=""\n       f=""/>\n  </b>\n</a>';
  expect(keep(xml, { indent: "\t" })).toBe(
    '<a>\n\t<b\n\t\tc="">\n\t\t<d e=""\n\t\t   f=""/>\n\t</b>\n</a>',
  );
});

test("leaves a property list in Apple's layout", () => {
  const xml = "<plist>\n<dict>\n\t<key>a</key>\n</dict>\n</plist>\n";
  expect(keep(xml)).toBe(xml);
});

test("does not touch what is named mixed", () => {
  const xml = "<svg>\n<text>\n<tspan/>\n</text>\n</svg>";
  expect(keep(xml, { mixed: ["text"] })).toBe("<svg>\n  <text>\n<tspan/>\n</text>\n</svg>");
});

test("spells anew only what the output could not hold", async () => {
  const declaration = (label) => `<?xml version='1.0' encoding='${label}'?>\n`;
  const options = { keep: true, outputEncoding: "latin1" };
  const bytes = await formatToBytes([`${declaration("utf-8")}<a b='é'><c d='€'/>€</a>`], options);
  expect(bytes.toString("latin1")).toBe(
    `${declaration("ISO-8859-1")}<a b='é'><c d="&#8364;"/>&#8364;</a>`,
  );
  expect(keep("<a b='c'>&x;&#65;<d/>&#65;</a>", { entities: { x: "X" } })).toBe(
    "<a b='c'>XA<d/>&#65;</a>",
  );
  expect(keep("<a b='c'>\n<d e=f>&</a>\n<g/>", { processBadDocument: true })).toBe(
    "<a b='c'>\n  <d e=\"f\">&amp;</d></a>\n",
  );
});

test("refuses what it cannot keep to", () => {
  expect(codeOf(() => keep("<a/>", { printer: minimalizer }))).toBe("bad-option");
  expect(codeOf(() => keep("<a/>", { expandEntities: true }))).toBe("bad-option");
  expect(codeOf(() => keep(new Cursor("<a/>")))).toBe("bad-option");
});

test("streams", () => {
  const xml = `<a>\n${"\t<b c='d'/>\n".repeat(30_000)}</a>\n`;
  let read = 0;
  let mostHeld = 0;
  let output = "";
  function* source() {
    for (const chunk of chunksOf(xml, 1000)) {
      read += chunk.length;
      mostHeld = Math.max(mostHeld, read - output.length);
      yield chunk;
    }
  }
  keep(source(), { lookahead: 1000, sink: { write: (chunk) => (output += chunk) } });
  expect(output === xml).toBe(true);
  expect(mostHeld).toBeLessThan(100_000);
});

function untidyElement(random, depth = 0) {
  const blanks = () => random.pick(["", " ", "\n", "\n ", "\n  ", "\n    ", "\r\n\t", " \n\n   "]);
  const attributes = random.list(0, 3, () => blanks() || " ").map((gap, n) => `${gap}a${n}='\n v'`);
  const space = random.chance(0.1) ? ` xml:space="${random.pick(["preserve", "default"])}"` : "";
  const tag = `<e${attributes.join("")}${space}${blanks()}`;
  if (depth > 3 || random.chance(0.2)) return `${tag}/>`;
  const child = () =>
    random.chance(0.7)
      ? untidyElement(random, depth + 1)
      : random.pick(["t", "<!--c-->", "<w>t</w>"]);
  return `${tag}>${random.list(0, 4, () => blanks() + child()).join("")}${blanks()}</e>`;
}

test("is idempotent, and changes nothing but indentation outside text", () => {
  for (let seed = 1; seed <= 600; seed++) {
    const random = new Random(seed);
    const xml = seed % 3 === 0 ? generateDocument(random) : untidyElement(random);
    const options = { indent: random.pick([undefined, undefined, 3, "\t", 0]) };
    const once = keep(xml, options);
    expect(withoutIndentation(once), `seed ${seed}`).toBe(withoutIndentation(xml));
    expect(format(once), `seed ${seed}`).toBe(format(xml));
    expect(keep(once, options), `seed ${seed}`).toBe(once);
    expect(keep(randomChunks(xml, random), options)).toBe(once);
  }
});

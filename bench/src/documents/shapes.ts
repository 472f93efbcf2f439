import { Random } from "@scan/testkit/random";

/** A kind of document: what stands before and after its records, and how one record looks. */
export interface Shape {
  readonly head: string;
  readonly tail: string;
  record(random: Random, index: number): string;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const LATIN = (
  "the of river and stone in market a winter signal to between harbour is northern engine with " +
  "library for measured was 1874 by province railway on island garden from council"
).split(" ");
const CYRILLIC = "река и камень в рынок зима на сигнал между гавань северный остров сад".split(" ");
const CJK = [..."山川市場冬信号港北部機関図書館測定鉄道島庭園議会のはをにとがでしたカタログ、。"];

function words(random: Random, min: number, max: number, from = LATIN, gap = " "): string {
  return random.list(min, max, () => random.pick(from)).join(gap);
}

function nested(random: Random, depth: number): string {
  const indent = `\n${"    ".repeat(depth)}`;
  const name = random.pick(["group", "section", "module", "property", "dependency"]);
  if (depth >= random.int(8, 16)) return `${indent}<${name}>${words(random, 1, 2)}</${name}>`;
  const children = random.list(1, 2, () => nested(random, depth + 1)).join("");
  return `${indent}<${name}>${children}${indent}</${name}>`;
}

function paragraph(random: Random): string {
  const marks = ["&lt;ref&gt;", "&quot;", "&amp;", "[[link]]", "–", "\n"];
  return random.list(3, 30, () => `${words(random, 5, 30)} ${random.pick(marks)}`).join(" ");
}

/** The documents that are measured when no folder is given, by name. */
export const SHAPES = {
  records: {
    head: `${DECLARATION}<orders xmlns="urn:example:orders" xmlns:m="urn:example:money">`,
    tail: "\n</orders>\n",
    record: (random, index) => `
  <order id="o${index}" status="${random.pick(["open", "paid", "shipped"])}">
    <customer>${words(random, 2, 3)}</customer>
    <m:total m:currency="EUR">${random.int(100, 99999) / 100}</m:total>
    <line sku="${random.int(1e5, 1e6)}" quantity="${random.int(1, 9)}"/>
    <note>${words(random, 0, 14)}${random.chance(0.1) ? " &amp; café" : ""}</note>
  </order>`,
  },
  attributes: {
    head: `${DECLARATION}<map>`,
    tail: "\n</map>\n",
    record: (random, index) =>
      `\n <node id="${index}" lat="${(random.next() * 90).toFixed(7)}" ` +
      `lon="${(random.next() * 180).toFixed(7)}" version="${random.int(1, 9)}" visible="true">` +
      `<tag k="${random.pick(LATIN)}" v="${words(random, 1, 3)}"/></node>`,
  },
  articles: {
    head: `${DECLARATION}<wiki xmlns="urn:example:wiki">`,
    tail: "\n</wiki>\n",
    record: (random, index) => `
  <page>
    <title>${words(random, 1, 4)}</title>
    <id>${index}</id>
    <revision><text xml:space="preserve">${paragraph(random)}</text></revision>
  </page>`,
  },
  feed: {
    head: `${DECLARATION}<rss version="2.0"><channel>`,
    tail: "\n</channel></rss>\n",
    record: (random, index) => `
<!-- item ${index} -->
<item><title>${words(random, 3, 8)}</title>
<link>https://example.org/read?id=${index}&amp;from=feed</link>
<description><![CDATA[<p>${words(random, 20, 120)}</p>]]></description></item>`,
  },
  indented: {
    head: `${DECLARATION}<project>`,
    tail: "\n</project>\n",
    record: (random) => nested(random, 1),
  },
  defaults: {
    head: `${DECLARATION}<!DOCTYPE types [
<!ATTLIST glob pattern CDATA #REQUIRED weight CDATA "50">
<!ATTLIST match type (string|byte) "string" offset NMTOKEN #REQUIRED>
]>
<types>`,
    tail: "\n</types>\n",
    record: (random) => `
  <type name="${words(random, 2, 2, LATIN, "/")}">
    <comment>${words(random, 2, 6)}</comment>
    <glob pattern="*.${random.pick(LATIN)}"${random.chance(0.2) ? ' weight="80"' : ""}/>
    <match offset="${random.int(0, 64)}"/>
  </type>`,
  },
  cjk: {
    head: `${DECLARATION}<辞書>`,
    tail: "\n</辞書>\n",
    record: (random, index) => `
  <項目 番号="${index}">
    <title>${words(random, 2, 8, CJK, "")}</title>
    <p>${words(random, 20, 200, CJK, "")}</p>
  </項目>`,
  },
  crlf: {
    head: "<strings>",
    tail: "\r\n</strings>\r\n",
    record: (random, index) =>
      `\r\n\t<data name="key${index}">\r\n\t\t<value>${words(random, 2, 12)}</value>\r\n\t\t` +
      `<comment>${words(random, 2, 9, CYRILLIC)}\r\n${words(random, 2, 9)}</comment>\r\n\t</data>`,
  },
} satisfies Record<string, Shape>;

/** A document of about `size` bytes, in pieces of about 64 K. The same for the same arguments. */
export function* generatePieces(shape: Shape, size: number, seed = 1): Generator<string> {
  const random = new Random(seed);
  yield shape.head;
  for (let index = 0, left = size; left > 0; ) {
    let piece = "";
    while (piece.length < Math.min(left, 65_536)) piece += shape.record(random, index++);
    left -= Buffer.byteLength(piece);
    yield piece;
  }
  yield shape.tail;
}

/** One document of about 1 MB for each shape. */
export function generateDocuments(): { name: string; text: Iterable<string> }[] {
  return Object.entries(SHAPES).map(([name, shape]) => ({
    name: `${name}.xml`,
    text: generatePieces(shape, 1e6),
  }));
}

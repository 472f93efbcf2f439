import { expect, test } from "vitest";
import {
  damage,
  generateDocument,
  libxmlCanonical,
  oracleCanonical,
  Random,
  randomChunks,
  saxesCanonical,
} from "../src/index.js";

test("the oracles write the canonical form", () => {
  const xml = `<?xml version="1.0"?>\n<!--c--><a z='"' b="&#9;"><?p?><e/>&lt;\r\n<![CDATA[&]]></a>\n`;
  const expected = '<a b="&#9;" z="&quot;"><?p ?><e></e>&lt;&#10;&amp;</a>';
  expect(saxesCanonical(xml)).toBe(expected);
  expect(libxmlCanonical(xml)).toBe(expected);
});

test("both oracles read any version by the rules of 1.0", () => {
  const xml = '<?xml version="1.1"?><a>\u0085\u007f</a>';
  expect(saxesCanonical(xml)).toBe("<a>\u0085\u007f</a>");
  expect(libxmlCanonical(xml)).toBe("<a>\u0085\u007f</a>");
});

test("the internal subset is applied", () => {
  const xml = `<!DOCTYPE a [<?p d?><!ENTITY e "<b/><?q?>"><!ATTLIST b k CDATA "v">]><a>&e;</a>`;
  expect(oracleCanonical(xml)).toBe('<?p d?><a><b k="v"></b><?q ?></a>');
});

test.each(["<a>", "<p:a/>", "<a>&e;</a>"])("both oracles refuse %s", (xml) => {
  expect(() => saxesCanonical(xml)).toThrow();
  expect(() => libxmlCanonical(xml)).toThrow();
});

test("two parsers agree on generated documents", () => {
  for (let seed = 0; seed < 300; seed++) {
    const xml = generateDocument(new Random(seed), { doctype: false, longTokens: seed < 10 });
    expect(saxesCanonical(xml), `seed ${seed}`).toBe(libxmlCanonical(xml));
  }
});

test("generated doctypes are well-formed", () => {
  for (let seed = 0; seed < 300; seed++) {
    const xml = generateDocument(new Random(seed), { doctype: true });
    expect(() => libxmlCanonical(xml), `seed ${seed}`).not.toThrow();
  }
});

test("most damaged documents are ill-formed", () => {
  const random = new Random(1);
  const refused = random.list(200, 200, () => {
    try {
      return !oracleCanonical(damage(generateDocument(random), random));
    } catch {
      return true;
    }
  });
  expect(refused.filter(Boolean).length).toBeGreaterThan(120);
});

test("a seed fixes the document, and chunks lose nothing", () => {
  const xml = generateDocument(new Random(7));
  expect(generateDocument(new Random(7))).toBe(xml);
  expect(randomChunks(xml, new Random(7), 5).join("")).toBe(xml);
});

import { chunksOf } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml, type Limits } from "../src/index.js";
import { endless, repeated, WatchedSource } from "./support/fixtures.js";
import { brief, cursorOn, expectFault, read, refusal, thrownBy } from "./support/reading.js";

const nested = (depth: number) => "<a>".repeat(depth) + "</a>".repeat(depth);
const withAttributes = (count: number) => `<a${repeated(count, (index) => ` k${index}=""`)}/>`;

/** Entities of ten references each to the one before, up to `e${levels}`. */
function tower(levels: number, base: string): string {
  const level = (index: number) => `<!ENTITY e${index + 1} "${`&e${index};`.repeat(10)}">`;
  return `<!ENTITY e0 "${base}">${repeated(levels, level)}`;
}

describe("depth", () => {
  test("is 10,000 by default", () => {
    expect(cursorOn("<a", nested(10_000)).readText()).toBe("");
    expect(thrownBy(() => checkXml(nested(10_001))).message).toContain("limits.depth");
  });

  test("counts empty elements, and those in entities", () => {
    const options = { limits: { depth: 2 } };
    expect(read("<a><b>t</b><b/></a>", options)).toBe("<a><b>t</b><b></b></a>");
    expectFault("<a><b>^<c/></b></a>", "depth-limit", options);
    expectFault("<!DOCTYPE a [<!ENTITY e '<c/>'>]><a><b>^&e;</b></a>", "depth-limit", options);
  });

  test.each([true, false])("can be lifted, and nothing recurses, with simd %s", (simd) => {
    const cursor = new Cursor(nested(200_000), { simd, limits: { depth: Infinity } });
    let deepest = 0;
    while (cursor.read()) deepest = Math.max(deepest, cursor.depth);
    expect(deepest).toBe(200_000);
  });

  test("nor does anything recurse in the DTD", () => {
    const count = 20_000;
    const chain = repeated(count, (index) => `<!ENTITY e${index} "&e${index + 1};">`);
    const model = `<!ELEMENT a ${"(".repeat(count)}b${")".repeat(count)}>`;
    const xml = `<!DOCTYPE a [${model}${chain}<!ENTITY e${count} "end">]><a k="&e0;">&e0;</a>`;
    const cursor = cursorOn("<a", xml);
    expect([cursor.attribute("k"), cursor.readText()]).toEqual(["end", "end"]);
  });
});

describe("attributes", () => {
  test("are 100,000 by default", () => {
    expect(cursorOn("<a", withAttributes(100_000)).attributeName(99_999)).toBe("k99999");
    expect(thrownBy(() => checkXml(withAttributes(100_001))).message).toContain(
      "limits.attributes",
    );
  });

  test("stop the reading of a long tag well before its end", () => {
    function* tag() {
      yield "<a";
      for (let chunk = 0; chunk < 10_000; chunk++)
        yield repeated(100, (id) => ` k${chunk}-${id}=""`);
    }
    const source = new WatchedSource(tag());
    const error = thrownBy(() => checkXml(source, { limits: { attributes: 100 } }));
    expect(error.code).toBe("attribute-limit");
    expect(source.pulled).toBeLessThan(2000);
  });

  test("are counted for each element", () => {
    const options = { limits: { attributes: 2 } };
    expect(read("<a i='' j=''><b i='' j=''/></a>", options)).toContain('<b i="" j="">');
    expectFault("<a><b i='' j='' ^k=''/></a>", "attribute-limit", options);
  });
});

describe("tokenLength", () => {
  const TOKENS = [
    ["text", "", ""],
    ["a name", "<", "/>"],
    ["a value", "<b k='", "'/>"],
    ["a comment", "<!--", "-->"],
    ["a section", "<![CDATA[", "]]>"],
    ["an instruction", "<?p ", "?>"],
  ];
  const options = { limits: { tokenLength: 100 } };

  test.each(TOKENS)("is exact for %s", (_, open, close) => {
    const token = (length: number) => open.padEnd(length - close.length, "x") + close;
    expect(read(`<a>${token(100)}</a>`, options)).toMatch(/^<a>.*<\/a>$/);
    const { message } = expectFault(`<a>^${token(101)}</a>`, "token-limit", options);
    expect(message).toContain("limits.tokenLength");
  });

  test.each([...TOKENS, ["a doctype", "<!DOCTYPE a [<!--", ""]])(
    "stops reading %s that never ends",
    (kind, open) => {
      const head = kind === "a doctype" ? open : `<a>${open}`;
      const source = new WatchedSource(endless(head, "x".repeat(10)));
      expect(thrownBy(() => checkXml(source, options)).code).toBe("token-limit");
      expect(source.pulled).toBeLessThan(30);
    },
  );

  test.each([
    ["an unquoted value", "<a k=\0bcdefgh>", 10],
    ["a comment whose closer passes the limit", `<!--a--${"b".repeat(80)}--><a/>`, 88],
    ["a misspelt opener", "<!DOCTE a><a/>", 5],
    ["blanks before a declaration", "    <?xml version='1.0'?><a/>", 5],
  ])("comes before faults in %s, however the input is cut", (_, xml, tokenLength) => {
    const error = refusal(xml, { limits: { tokenLength }, processBadDocument: true });
    expect(brief(error)).toBe("token-limit@1:1");
  });

  test("holds for text that entities build", () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "${"x".repeat(40)}">]><a>&e;&e;&e;</a>`;
    expect(refusal(xml, options).code).toBe("token-limit");
  });
});

describe("entity expansion", () => {
  const small = { limits: { entityThreshold: 10_000 } };

  test("is bounded by default", () => {
    const error = thrownBy(() =>
      checkXml(`<!DOCTYPE a [${tower(12, "ha".repeat(50))}]><a>&e12;</a>`),
    );
    expect(error.code).toBe("entity-limit");
    expect(error.message).toContain("limits.entityAmplification");
  });

  test.each([
    ["in text", `${tower(9, "ha")}]><a>&e9;</a>`],
    ["in a value", `${tower(9, "ha")}]><a k="&e9;"/>`],
    ["in a default", `${tower(9, "ha")}<!ATTLIST a k CDATA "&e9;">]><a/>`],
    ["to elements", `${tower(9, "<b/>")}]><a>&e9;</a>`],
    ["to nothing", `${tower(9, "")}]><a>&e9;</a>`],
    ["by one large entity", `<!ENTITY e "${"x".repeat(2000)}">]><a>${"&e;".repeat(500)}</a>`],
    [
      "of parameters",
      `${tower(9, " ").replaceAll("Y e", "Y % e").replaceAll("&", "&#37;")}%e9;]><a/>`,
    ],
  ])("is bounded %s", (_, tail) => {
    for (const input of [`<!DOCTYPE a [${tail}`, chunksOf(`<!DOCTYPE a [${tail}`, 7)]) {
      expect(thrownBy(() => checkXml(input, small)).code).toBe("entity-limit");
    }
  });

  test("is free below the threshold, and in proportion to the input above it", () => {
    const xml = `<!DOCTYPE a [${tower(4, "0123456789")}]><a>&e4;</a>`;
    const length = (limits: Limits) => cursorOn("<a", xml, { limits }).readText().length;
    expect(length({})).toBe(100_000);
    expect(length({ entityThreshold: 0, entityAmplification: 1000 })).toBe(100_000);
    expect(() => length({ entityThreshold: 0 })).toThrow("limits.entityAmplification");
  });

  test("never counts predefined and numeric references", () => {
    const limits = { entityThreshold: 0, entityAmplification: 0 };
    expect(read("<a k='&lt;'>&amp;&#65;</a>", { limits })).toBe('<a k="&lt;">&amp;A</a>');
  });
});

test.each<[string, Limits, string]>([
  [nested(3), { depth: 2 }, "depth-limit"],
  [withAttributes(3), { attributes: 2 }, "attribute-limit"],
  ["<a>some text</a>", { tokenLength: 5 }, "token-limit"],
  [`<!DOCTYPE a [${tower(5, "x")}]><a>&e5;</a>`, { entityThreshold: 0 }, "entity-limit"],
])("recovery does not go past a limit: %#", (xml, limits, code) => {
  expect(thrownBy(() => checkXml(xml, { limits, processBadDocument: true })).code).toBe(code);
});

test.each([{ deph: 5 }, { depth: -1 }, { depth: Number.NaN }, { depth: "5" }])(
  "%o would guard nothing, and is refused",
  (limits) => {
    expect(() => new Cursor("<a/>", { limits: limits as Limits })).toThrow(/limit/);
  },
);

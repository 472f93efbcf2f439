import { describe, expect, test } from "vitest";
import { fromXml, records, t, toXml } from "../src/index.js";
import { thrown } from "./support.js";

const RECOVER = { processBadDocument: true };
const AS_WRITTEN = { namespaces: false };
const optional = t.optional(t.string);

describe.each([
  ["recovery", RECOVER],
  ["namespaces: false", AS_WRITTEN],
])("an undeclared prefix under %s", (_, options) => {
  const xml =
    '<item m:id="no"><media:title>no</media:title><dc:creator>a</dc:creator><n xsi:nil="true"/></item>';
  const both = (type) => [fromXml(type, xml, options), ...records(type, xml, "item", options)];

  test("does not fill the property of its local name", () => {
    expect(
      both(t.shape({ title: optional, id: { type: optional, as: "attribute" } })),
    ).toStrictEqual([{}, {}]);
    expect(thrown(() => both(t.shape({ title: t.string }))).message).toContain(
      'found the element "media:title"',
    );
  });

  test("fills a property that is declared with that prefix, and xsi keeps its meaning", () => {
    const type = t.shape({
      by: { type: t.string, name: "dc:creator", namespace: "urn:dc" },
      n: t.nullable(t.integer),
    });
    expect(both(type)).toStrictEqual([
      { by: "a", n: null },
      { by: "a", n: null },
    ]);
  });

  test("is no key of a map", () => {
    const type = t.shape({ all: { type: t.map(optional), as: "content" } });
    expect(Object.keys(fromXml(type, xml, options).all)).not.toContain("title");
  });

  test("is kept by t.rest, and written well-formed", () => {
    const type = t.shape({ rest: t.rest });
    expect(toXml(fromXml(type, "<r><o:p/></r>", options), { type })).toBe(
      '<r><o:p xmlns:o="urn:scan:undeclared:o"/></r>',
    );
  });
});

describe("namespaces: false", () => {
  test("lets a name have a prefix without a namespace", () => {
    const type = t.shape(
      { "a:b": t.string, b: t.string, "a:c": { type: t.string, as: "attribute" } },
      { name: "a:r" },
    );
    const xml = '<a:r a:c="3"><a:b>1</a:b><b>2</b></a:r>';
    expect(fromXml(type, xml, { ...AS_WRITTEN, strict: true })).toStrictEqual({
      "a:b": "1",
      b: "2",
      "a:c": "3",
    });
    expect(thrown(() => fromXml(type, xml)).code).toBe("bad-declaration");
  });

  test("ignores the namespaces of a shape and of the document", () => {
    const type = t.shape(
      { a: t.string, v: t.xml, rest: t.rest },
      { name: "r", namespace: "urn:r" },
    );
    const xml = '<r xmlns="urn:r" xmlns:p="urn:p"><a>1</a><v/><p:x p:y="1"/></r>';
    expect(toXml(fromXml(type, xml, { ...AS_WRITTEN, strict: true }), { type })).toBe(xml);
    expect(
      fromXml(type, '<r xmlns="urn:other"><a>1</a><v><o:p/></v></r>', AS_WRITTEN),
    ).toMatchObject({ a: "1", v: "<o:p/>" });
  });
});

describe("recovery", () => {
  const Feed = t.shape({ title: t.string, body: t.optional(t.xml) });
  const RSS = "<rss><title>a</title></rss>";

  test.each([
    `${RSS}<script>1</script>`,
    `${RSS} trailing text`,
    `${RSS}${RSS.replace("a", "b")}`,
    `\n\uFEFF<?xml version="1.0"?>${RSS}`,
    `<!-- a -- b -->${RSS}`,
  ])("warns, and reads the root of %j", (xml) => {
    const warnings = [];
    const options = { ...RECOVER, onWarning: (warning) => warnings.push(warning) };
    expect(fromXml(Feed, Buffer.from(xml), options)).toStrictEqual({ title: "a" });
    expect(warnings).not.toEqual([]);
    expect([...records(Feed, Buffer.from(xml), "/rss", options)][0]).toStrictEqual({ title: "a" });
  });

  test("finds a root that is named after other elements", () => {
    const xml = `<br/><b>Warning</b>${RSS}`;
    expect(fromXml(Feed, xml, { ...RECOVER, name: "rss" }).title).toBe("a");
    expect(thrown(() => fromXml(Feed, xml, { ...RECOVER, name: "feed" })).value).toBe("br");
  });

  test("gives markup that is well-formed", () => {
    const xml = "<rss><title/><body><!-- a -- b --></body></rss>";
    expect(fromXml(Feed, xml, RECOVER).body).toBe("<!-- a - - b -->");
  });

  test("never drops a further document", () => {
    const xml = `<?xml version="1.0"?>${RSS}`.repeat(2);
    for (const options of [{ multipleDocuments: true }, { multipleDocuments: true, ...RECOVER }]) {
      expect(thrown(() => fromXml(Feed, xml, options)).message).toContain("use `records`");
      expect([...records(Feed, xml, "/rss", options)]).toHaveLength(2);
    }
  });
});

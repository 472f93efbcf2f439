import { chunksOf } from "@scan/testkit";
import { expect, test } from "vitest";
import { compileSchema, ScanError, ValidationError, XmlError } from "../src/index.js";
import { summary, withContent, XSI, xsd } from "./support.js";

const orders = compileSchema(
  xsd(
    `<xs:element name="order"><xs:complexType><xs:sequence>
      <xs:element name="note" minOccurs="0"/>
      <xs:element name="id" type="xs:token"/>
      <xs:element name="price" type="xs:decimal" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`,
    'targetNamespace="urn:o" elementFormDefault="qualified"',
  ),
);
const order = (content) => `<o:order xmlns:o="urn:o">\n${content}\n</o:order>`;
const SPOILT = order("<o:id>é</o:id><o:price>1</o:price>\n  <o:price>1,5</o:price><o:price/>");

test("an error has a code, a position, a path and an excerpt", () => {
  const [error] = orders.validate(SPOILT, { file: "order.xml" });
  expect(error).toBeInstanceOf(ValidationError);
  expect(error).toBeInstanceOf(ScanError);
  expect(error).toMatchObject({
    code: "invalid-value",
    reason: 'The element "o:price" has the value "1,5"; expected a decimal number such as 12.50',
    position: { file: "order.xml", line: 3, column: 12 },
    path: "/o:order/o:price[2]",
    excerpt: "  <o:price>1,5</o:price><o:price/>\n           ^",
  });
});

test.each([
  [order("<o:price>1</o:price>"), 'expected "o:note" or "o:id". It may follow "o:id"'],
  [
    order("<id/><o:price>1</o:price>"),
    'it is in no namespace, but must be in the namespace "urn:o"',
  ],
  [order("<o:id/>"), 'The element "o:order" ends too early; expected "o:price"'],
  [order("<o:id/><o:price>1</o:price><o:id/>"), 'expected "o:price" or the end of "o:order"'],
  ["<order/>", 'it has one of that name in the namespace "urn:o"'],
])("the error in %j says what may stand there", (text, words) => {
  expect(orders.validate(text).map(({ reason }) => reason)).toEqual([
    expect.stringContaining(words),
  ]);
});

test("reading stops at maxErrors", () => {
  const text = order(`<o:id/>${"<o:price/>".repeat(150)}`);
  expect(
    [undefined, 3, Infinity].map((maxErrors) => orders.validate(text, { maxErrors }).length),
  ).toEqual([100, 3, 150]);
  expect(() => orders.validate(text, { maxErrors: 0 })).toThrow(RangeError);
});

test("input that is not well-formed throws, and leaves the schema usable", () => {
  expect(() => orders.validate(order("<o:id>"))).toThrow(XmlError);
  expect(() => orders.validate("<other><a></other>")).toThrow(XmlError);
  expect(orders.validate(order("<o:id/><o:price>1</o:price>"))).toEqual([]);
});

test("options of reading cannot hide text", () => {
  const schema = compileSchema(withContent(""));
  expect(summary(schema.validate("<r> </r>", { skipBlankText: true }))).toEqual([
    "unexpected-text /r",
  ]);
  expect(schema.validate("<r><![CDATA[x]]></r>", { conflateCDATA: false })).toHaveLength(1);
});

test("streams give the same errors, however they are cut and interleaved", async () => {
  async function* stream(size) {
    yield* chunksOf(new TextEncoder().encode(SPOILT), size);
  }
  const facts = (errors) => errors.map(({ message, path }) => [message, path]);
  const results = await Promise.all([1, 7, 999].map((size) => orders.validateAsync(stream(size))));
  for (const errors of results) expect(facts(errors)).toEqual(facts(orders.validate(SPOILT)));
});

test("a schema's later documents, which take shorter ways, get the same errors", async () => {
  const prices = [
    "1",
    "",
    "1<!-- c -->.5",
    "1<!-- c -->x",
    "-<![CDATA[1]]>",
    "1<o:id/>",
    "<?p?>2",
    "x",
  ];
  const text = order(
    `<o:id>a<o:id/></o:id>${prices.map((price) => `<o:price>${price}</o:price>`).join("")}`,
  );
  const wanted = [
    "unexpected-element /o:order/o:id/o:id",
    "invalid-value /o:order/o:price[2]",
    "invalid-value /o:order/o:price[4]",
    "unexpected-element /o:order/o:price[6]/o:id",
    "invalid-value /o:order/o:price[8]",
  ];
  for (let round = 0; round < 2; round++) expect(summary(orders.validate(text))).toEqual(wanted);
  expect(summary(await orders.validateAsync([...text]))).toEqual(wanted);
});

test("a stream is released at maxErrors, and a signal ends it", async () => {
  let isReleased = false;
  async function* endless() {
    try {
      yield '<order xmlns="urn:o"><id/>';
      for (;;) yield "<price/>";
    } finally {
      isReleased = true;
    }
  }
  expect(await orders.validateAsync(endless(), { maxErrors: 2 })).toHaveLength(2);
  expect(isReleased).toBe(true);
  await expect(orders.validateAsync(endless(), { signal: AbortSignal.abort("stop") })).rejects.toBe(
    "stop",
  );
});

test("a document's own schemaLocation is not followed", () => {
  const asked = [];
  const text = `<x ${XSI} xsi:noNamespaceSchemaLocation="x.xsd"/>`;
  const errors = orders.validate(text, { sysEntityLoader: (path) => void asked.push(path) });
  expect([summary(errors), asked]).toEqual([["undeclared-element /x"], []]);
});

test("nothing recurses on the depth of a document", () => {
  const schema = compileSchema(
    withContent('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>'),
  );
  const text = `${"<r>".repeat(50_000)}x${"</r>".repeat(50_000)}`;
  const errors = schema.validate(text, { limits: { depth: Infinity } });
  expect(errors.map(({ path }) => path.length)).toEqual([100_000]);
});

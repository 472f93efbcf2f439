// The options here are those of docs/from-fast-xml-parser.md and docs/from-xml2js.md.
import { Random } from "@scan/testkit";
import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { expect, test } from "vitest";
import { Builder, parseStringPromise, processors } from "xml2js";
import { objectToXml, xmlToObject } from "../../src/index.js";
import { dataDocument } from "./documents.js";

const documents = (options) =>
  Array.from({ length: 300 }, (_, seed) => dataDocument(new Random(seed), options));

const AS_STRINGS = {
  ignoreAttributes: false,
  ignoreDeclaration: true,
  parseTagValue: false,
  htmlEntities: true,
};
const LIKE_FAST_XML_PARSER = { attributePrefix: "@_", trim: true };
const LIKE_XML2JS = { attributesKey: "$", textKey: "_", arrays: true };

test.each([
  [{}, {}],
  [
    { attributeNamePrefix: "$", textNodeName: "_" },
    { attributePrefix: "$", textKey: "_" },
  ],
  [{ attributesGroupName: ":@" }, { attributesKey: ":@" }],
  [{ removeNSPrefix: true }, { removePrefixes: true }],
  [{ isArray: (name, path) => name === "item" && path !== "item" }, { arrays: ["item"] }],
])("results equal fast-xml-parser's with %j", (theirs, ours) => {
  const parser = new XMLParser({ ...AS_STRINGS, ...theirs });
  for (const xml of documents({ padded: true })) {
    expect(xmlToObject(xml, { ...LIKE_FAST_XML_PARSER, ...ours }), xml).toEqual(parser.parse(xml));
  }
});

test.each([
  [{}, {}],
  [{ explicitArray: false }, { arrays: false }],
  [{ trim: true }, { trim: true }],
  [
    { attrkey: "at", charkey: "text" },
    { attributesKey: "at", textKey: "text" },
  ],
  [
    { mergeAttrs: true, explicitArray: false },
    { attributesKey: undefined, attributePrefix: "", arrays: false },
  ],
  [
    { valueProcessors: [processors.parseBooleans] },
    { convert: (text, name) => (name[0] === "@" ? text : processors.parseBooleans(text)) },
  ],
])("results equal xml2js's with %j", async (theirs, ours) => {
  for (const xml of documents({ padded: true })) {
    const expected = await parseStringPromise(xml, theirs);
    expect(xmlToObject(xml, { ...LIKE_XML2JS, ...ours }), xml).toEqual(expected);
  }
});

test("objectToXml writes their objects as their own builders do", async () => {
  const parser = new XMLParser(AS_STRINGS);
  const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });
  for (const xml of documents()) {
    const fast = parser.parse(xml);
    expect(parser.parse(objectToXml(fast, LIKE_FAST_XML_PARSER))).toEqual(
      parser.parse(builder.build(fast)),
    );
    const classic = await parseStringPromise(xml);
    expect(await parseStringPromise(objectToXml(classic, LIKE_XML2JS))).toEqual(
      await parseStringPromise(new Builder().buildObject(classic)),
    );
  }
});

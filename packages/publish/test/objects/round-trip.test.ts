import { generateDocument, oracleCanonical, Random, randomChunks, utf8 } from "@scan/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { objectToXml, xmlToObject, xmlToObjectAsync } from "../../src/index.js";

const SEEDS = Array.from({ length: 300 }, (_, seed) => seed);

const withoutInstructions = (xml) => oracleCanonical(xml).replace(/<\?.*?\?>/gs, "");

/** The canonical form, less instructions and the blanks of elements that hold no other text. */
function essence(xml) {
  const open = [[]];
  for (const [token] of withoutInstructions(xml).matchAll(/<[^>]*>|[^<]+/g)) {
    if (token[0] !== "<") open.at(-1).push(token);
    else if (token[1] !== "/") open.push([token]);
    else {
      const [tag, ...content] = open.pop();
      const children = content.filter((item) => item[0] === "<");
      const isMixed = content.some(
        (item) => item[0] !== "<" && item.replace(/ |&#(9|10|13);/g, ""),
      );
      open
        .at(-1)
        .push(tag + (isMixed || children.length === 0 ? content : children).join("") + token);
    }
  }
  return open[0].join("");
}

test.each([
  { ordered: true },
  { ordered: true, indent: 2, arrays: true, attributesKey: "$", textKey: "$t" },
  { ordered: true, raw: (name) => name.length % 2 === 0 },
])("a document comes back with its elements, attributes and text, with %j", (options) => {
  for (const seed of SEEDS) {
    const xml = generateDocument(new Random(seed));
    expect(essence(objectToXml(xmlToObject(xml, options), options)), xml).toBe(essence(xml));
  }
});

test("with mixed it comes back with every blank", () => {
  for (const seed of SEEDS) {
    const xml = generateDocument(new Random(seed));
    const written = objectToXml(xmlToObject(xml, { mixed: true }), { mixed: true, indent: 2 });
    expect(withoutInstructions(written), xml).toBe(withoutInstructions(xml));
  }
});

test("keys by namespace survive being written with other prefixes", () => {
  for (const seed of SEEDS) {
    const xml = generateDocument(new Random(seed), { namespaces: true });
    const expanded = { ordered: true, keyPrefixes: {} };
    const [first = "urn:a", second = "urn:b"] =
      JSON.stringify(xmlToObject(xml, expanded)).match(/(?<="@?\{)[^}"\\]+(?=\})/g) ?? [];
    const options = { ordered: true, keyPrefixes: { "": first, k: second } };
    const written = objectToXml(xmlToObject(xml, options), options);
    expect(xmlToObject(written, expanded), xml).toEqual(xmlToObject(xml, expanded));
  }
});

test("the way that input is cut and read makes no difference", async () => {
  for (const seed of SEEDS) {
    const random = new Random(seed);
    const xml = generateDocument(random);
    const expected = xmlToObject(xml);
    expect(xmlToObject(xml, { simd: false })).toEqual(expected);
    expect(await xmlToObjectAsync(randomChunks(utf8(xml), random, 50))).toEqual(expected);
  }
});

const name = fc.constantFrom("a", "b", "é", "__proto__", "constructor", "toJSON");
const text = fc.string({ unit: fc.constantFrom(..."ab <>&\"'\t\r\n]é😀"), maxLength: 8 });
const attributes = fc.array(
  fc.tuple(
    name.map((key) => `@${key}`),
    text,
  ),
  { maxLength: 3 },
);
const keyed = (...lists) => fc.tuple(...lists).map((entries) => Object.fromEntries(entries.flat()));

/** The values that reading can give. */
const { element } = fc.letrec((tie) => {
  const repeated = fc.array(tie("value"), { minLength: 2, maxLength: 3 });
  const child = fc.tuple(name, fc.oneof(tie("value"), repeated));
  const mixed = fc.tuple(tie("element"), text, tie("element"));
  return {
    element: keyed(fc.tuple(fc.tuple(name, tie("value")))),
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      keyed(
        attributes,
        text.map((value) => [
          ["@id", ""],
          ["#text", `${value} `],
        ]),
      ),
      keyed(attributes, fc.array(child, { minLength: 1, maxLength: 3 })),
      keyed(
        attributes,
        mixed.map(([left, middle, right]) => [["#content", [left, `${middle}.`, right]]]),
      ),
    ),
  };
});

test("an object comes back as it was", () => {
  const property = fc.property(element, fc.constantFrom(undefined, 2), (object, indent) => {
    const read = xmlToObject(objectToXml(object, { indent }), { ordered: true });
    expect(JSON.stringify(read)).toBe(JSON.stringify(object));
  });
  fc.assert(property, { seed: 15, numRuns: 1000 });
});

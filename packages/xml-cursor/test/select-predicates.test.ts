import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { select, selectAsync, selectAttributes, selectAttributesAsync } from "../src/index.js";
import { endless, WatchedSource } from "./support/fixtures.js";
import { thrownBy } from "./support/reading.js";

const FEED = `<rss id="0" xmlns:it="urn:it" xmlns:same="urn:it">
  <item id="1" k="a"><title id="2">One</title><it:title id="3">Uno</it:title></item>
  <item id="4" it:k="b"><title id="5">T<b>w</b><![CDATA[o]]></title><title id="6"/></item>
  <item id="7" k="b" xmlns="urn:d"><title id="8">A &amp; 'B'</title></item>
  <same:item id="9" xmlns:it="urn:other"><it:title id="a"/></same:item>
</rss>`;

async function gather(matches, read) {
  const found = [];
  for await (const match of matches) found.push(read(match));
  return found.join("");
}

const inBytes = (xml) => asyncChunks(chunksOf(utf8(xml), 5));
const idOf = (match) => match.attribute("id");

describe.each([
  ["whole", select, selectAttributes, (xml) => xml],
  ["streamed", selectAsync, selectAttributesAsync, inBytes],
])("%s", (_, elements, attributes, source) => {
  test.each([
    ["item[@k]", "17"],
    ["item[ @k = 'b' ]", "7"],
    ['item[@k!="b"]', "1"],
    ["item[@it:k='b']", "4"],
    ["item[@same:k]", "4"],
    ["item[@same:k]", "", { asWritten: true }],
    ["item[@*='b']", "47"],
    ["item[@*='urn:d']", ""],
    ["item[@xmlns='urn:d']", "7"],
    ["item[2]/title", "56"],
    ["item[@k][2]", "7"],
    ["item[2][@k]", ""],
    ["title[1]", "258a"],
    ["item[title='Two']", "4"],
    ["item[title='']", "49"],
    ["item[title!='Two']", "1479"],
    [`item[title="A & 'B'"]`, "7"],
    ["item[it:title]", "19"],
    ["item[title=''][2]", "9"],
    ["title[.='Uno']", "3"],
    ["*[title='One']", "1", { nested: false }],
    ["*[*]", "0", { nested: false }],
    ["/rss/item[1] | title[2] | item[@k='a']", "136"],
    ["/rss|/rss/item[1]", "01"],
    ["item/title", "23568a"],
    ["item/title", "2568", { asWritten: true }],
    ["it:*", "3a", { asWritten: true }],
    ["it:title", "3a"],
    ["same:title", "3"],
    ["it:title", "3", { prefixes: { it: "urn:it" } }],
    ["item/title", "8", { prefixes: { "": "urn:d" } }],
    ["item/title", "256", { prefixes: { "": "" } }],
    ["/*/item[@k]", "7", { prefixes: { "": "urn:d" } }],
    ["item[@it:k]/title[2]", "6", { namespaces: false }],
    ["it:absent", ""],
  ])("%s finds %s", async (path, ids, options) => {
    expect(await gather(elements(source(FEED), path, options), idOf)).toBe(ids);
  });

  test.each([
    ["item/@k", "ab"],
    ["@k", "ab"],
    ["//@it:k", "b"],
    ["item/@k | item/@id", "1a47b9"],
    ["/rss/@*", "0"],
    ["item[title='Two']/@id | title[1]/@id", "2458a"],
  ])("%s gives %s", async (path, values) => {
    expect(await gather(attributes(source(FEED), path), ({ value }) => value)).toBe(values);
  });

  test.each(["nowhere:title", "toString:a", "item[@nowhere:k]"])(
    "%s is an error once the document has not declared the prefix",
    async (path) => {
      await expect(gather(elements(source(FEED), path), idOf)).rejects.toMatchObject({
        code: "invalid-path",
      });
    },
  );

  test("values come from entities and defaults too", async () => {
    const xml = `<!DOCTYPE r [<!ENTITY e "<c>v</c>"><!ATTLIST m id CDATA "d">]><r><m>&e;</m></r>`;
    expect(await gather(elements(source(xml), "m[@id='d'][c='v']"), idOf)).toBe("d");
  });

  test("the matches before a fault are delivered", async () => {
    const found = [];
    const matches = elements(source("<m id='1'><m id='2'><c/></m><m id='3'/><"), "m[c]");
    await expect(gather(matches, (match) => found.push(idOf(match)))).rejects.toThrow();
    expect(found).toEqual(["2"]);
  });
});

test.each([
  ["item[last()]", 10],
  ["item[@a>1]", 8],
  ["item[@a=1]", 9],
  ["item[@a or @b]", 9],
  ["item[a/b]", 7],
  ["item[title='x']/link", 17],
  ["item/..", 6],
  ["item/text()", 10],
  ["item/@id", 7],
  ["following::a", 1],
  ["item[@a='x]", 12],
  ["a|", 3],
])("%s points to XPath from column %i", (path, column) => {
  const error = thrownBy(() => select(FEED, path));
  expect([error.code, error.position.column]).toEqual(["invalid-path", column]);
  expect(error.reason).toContain("XPath");
});

test.each(["item", "a/@b|c", "/@id", "a//@id", "a/@id/b"])(
  "selectAttributes refuses %s",
  (path) => {
    expect(thrownBy(() => selectAttributes(FEED, path)).code).toBe("invalid-path");
  },
);

test.each([
  (count) => "/a".repeat(count),
  (count) => `a${"[b]".repeat(count)}`,
  (count) => `a${"|a".repeat(count - 1)}`,
])("a path has at most 29 parts of a kind", (pathOf) => {
  const xml = `${"<a><b/>".repeat(29)}${"</a>".repeat(29)}`;
  expect([...select(xml, pathOf(29))].length).toBeGreaterThan(0);
  expect(thrownBy(() => select(xml, pathOf(30))).code).toBe("invalid-path");
});

test("an attribute is delivered with its start tag", () => {
  const source = new WatchedSource(endless("<r v='1'>", "<m/>"));
  const [first] = selectAttributes(source, "r/@v");
  expect([first.value, source.pulled, source.isReleased]).toEqual(["1", 1, true]);
});

import { asyncChunks, chunksOf, Random } from "@scan/testkit";
import { select, selectAsync, selectAttributes } from "@scan/xml-cursor";
import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";

const NAMES = ["a", "a", "b", "p:a"];
const VALUES = ["", "x", "y", "xy"];
const ROOT = '<a id="root" xmlns:p="urn:p">';

function someOf(random, most, make) {
  return random.list(0, most, make).join("");
}

function documentOf(random) {
  let count = 0;
  const attribute = (name) => (random.chance(0.4) ? ` ${name}="${random.pick(VALUES)}"` : "");
  const content = (depth) =>
    someOf(random, depth, () => {
      if (random.chance(0.3)) return random.pick(["x", "y", "<![CDATA[x]]>", "&#121;", "<!--x-->"]);
      const name = random.pick(NAMES);
      const tag = `${name} id="${count++}"${attribute("k")}${attribute("p:k")}`;
      return `<${tag}>${content(depth - 1)}</${name}>`;
    });
  return `${ROOT}${content(5)}${content(5)}</a>`;
}

function pathOf(random, ending) {
  const name = () => random.pick([...NAMES, "*", "*", "p:*"]);
  const comparison = () => `${random.pick(["=", "!="])}'${random.pick(VALUES)}'`;
  const optional = (make) => (random.chance(0.6) ? make() : "");
  const onTag = [
    () => random.int(1, 2),
    () => `@${random.pick(["k", "p:k", "*"])}${optional(comparison)}`,
  ];
  const onText = [() => name() + optional(comparison), () => `.${comparison()}`];
  const step = (most, kinds) =>
    random.pick(["/", "//", "//"]) +
    name() +
    someOf(random, most, () => `[${random.pick(kinds)()}]`);
  const alternative = () =>
    someOf(random, 2, () => step(1, onTag)) + step(3, [...onTag, ...onText]) + ending();
  return alternative() + someOf(random, 2, () => `|${alternative()}`);
}

test("select finds what libxml2's XPath finds", async () => {
  let matchCount = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const xml = documentOf(random);
    const oracle = XmlDocument.fromString(xml);
    const find = (path) => oracle.find(path, { p: "urn:p" });
    const options = random.pick([
      { asWritten: true },
      { prefixes: { "": "" } },
      { prefixes: { "": "", p: "urn:p" } },
    ]);
    const idOf = (match) => match.attribute("id");

    const path = pathOf(random, () => "");
    const context = `${path} in ${xml}`;
    const ids = find(path).map((element) => element.attr("id").value);
    matchCount += ids.length;
    expect(Array.from(select(xml, path, options), idOf), context).toEqual(ids);

    const outermost = find(path)
      .filter((node) => !node.find("ancestor::*/@id").some(({ value }) => ids.includes(value)))
      .map((element) => element.attr("id").value);
    const streamed = [];
    const source = asyncChunks(chunksOf(xml, 17));
    for await (const match of selectAsync(source, path, { ...options, nested: false })) {
      streamed.push(idOf(match));
    }
    expect(streamed, context).toEqual(outermost);

    const toAttributes = pathOf(random, () => `/@${random.pick(["id", "id", "p:k", "*"])}`);
    expect(
      Array.from(selectAttributes(xml, toAttributes, options), ({ value }) => value),
      `${toAttributes} in ${xml}`,
    ).toEqual(find(toAttributes).map(({ value }) => value));
    oracle.dispose();
  }
  expect(matchCount).toBeGreaterThan(1000);
});

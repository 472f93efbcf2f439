// An unchanged subtree is written from its source. Its clone is written node by node, and has to agree.
import { generateDocument, Random, randomChunks, utf8 } from "@scan/testkit";
import { parseDocument } from "@scan/xml-dom";
import { expect, test } from "vitest";
import { serialize, serializeBytes } from "../src/index.js";

function expectAsClone(node, label) {
  const output = serialize(node);
  expect(output, label).toBe(serialize(node.cloneNode(true)));
  return output;
}

test.each([
  `<r><a x='1' y="2"\tz="3" w='"'>t</a><a x="1" y='2'/>t</r>`,
  "<r>1<a></a>2<a />3<a\n>4</a >5<?p\td?>6<?q?>7</r>",
  "<r>\r\n  <a>x</a>\r\n  <a>y>z</a><!--c\r\n--><![CDATA[\r]]><![CDATA[]]></r>",
  '<r><a b="&#38;quot;&gt;&apos;&#x9;\r\n>">&#38;lt;&quot;&#13;&#x3E;&#x1F600;&amp;#38;</a></r>',
  '<r xmlns:p="u"><p:a p:b="1"><c xmlns="d" xmlns:p="v"><p:e/></c><p:f/></p:a></r>',
])("%j", (xml) => {
  const document = parseDocument(xml);
  expect(document.source.recordingOf(document).isLiteral).toBe(true);
  expectAsClone(document);
});

test("in random documents, as a whole, in part and after a change", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { doctype: seed % 10 === 0 });
    const input = seed % 2 === 0 ? xml : randomChunks(utf8(xml), random);
    const document = parseDocument(input, { skipBlankText: seed % 7 === 0 });
    const output = expectAsClone(document, `seed ${seed}`);
    const again = parseDocument(output);
    expect(serialize(again), `seed ${seed}`).toBe(output);
    expect(Buffer.from(serializeBytes(again, { encoding: "utf-8" })).toString()).toBe(output);

    const elements = [...document.getElementsByTagName("*")];
    expectAsClone(random.pick(elements), `seed ${seed}`);
    const changed = random.pick(elements);
    if (changed.parentElement && random.chance(0.5)) document.documentElement.append(changed);
    else for (const name of changed.getAttributeNames()) changed.removeAttribute(name);
    expectAsClone(document, `seed ${seed}`);
  }
});

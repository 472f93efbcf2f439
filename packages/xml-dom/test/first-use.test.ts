// The other tests walk a tree before they use it. These use it while it is still partly unbuilt.
import { generateDocument, oracleCanonical, Random, randomChunks, utf8 } from "@scan/testkit";
import { parseXmlDocument } from "slimdom";
import { expect, test } from "vitest";
import { parseDocument } from "../src/index.js";
import {
  childrenNamed,
  countDescendants,
  descendantsNamed,
  NameTest,
} from "../src/tree/finding.js";
import { canonicalOf, namesOf, rootOf } from "./support/helpers.js";

function randomXml(random, depth = 0) {
  const name = random.pick(["a", "b", "c"]);
  const attributes = ["x", "y"].filter(() => random.chance(0.4));
  const child = () =>
    depth < 4 && random.chance(0.6)
      ? randomXml(random, depth + 1)
      : random.pick(["1", "&amp;", "\n  ", "<!--c-->", "<![CDATA[2]]>", "<?p d?>"]);
  const content = random.list(depth === 0 ? 3 : 0, 4, child).join("");
  return `<${name}${attributes.map((one) => ` ${one}="${random.int(1, 2)}"`).join("")}>${content}</${name}>`;
}

const LINKS = ["firstChild", "lastChild", "nextSibling", "previousSibling", "parentElement"];

const STEPS = [
  (node, _, name) => [...(node.getElementsByTagName?.(name) ?? [])].at(-1),
  (node, _, name) => node.ownerDocument.getElementsByTagName(name)[1],
  ...LINKS.map((link) => (node) => node[link]),
  (node) => node.textContent,
  (node) => node.getAttribute?.("x"),
  (node, other) => node.compareDocumentPosition(other) & 1 || node.compareDocumentPosition(other),
  (node, other) => node.contains(other),
  (node) => node.cloneNode(true),
];

const CHANGES = [
  (node) => node.setAttribute?.("x", "new"),
  (node) => node.removeAttribute?.("y"),
  (node) => Reflect.set(node.getAttributeNode?.("y") ?? {}, "value", "set"),
  (node) => node.appendData?.("more"),
  (node) => Reflect.set(node, "textContent", "all"),
  (node) => node.parentElement && node.remove(),
  (node, other) => other.parentElement && !other.contains(node) && node.append?.(other),
  (node, other) =>
    node.parentElement && other.parentElement && !other.contains(node) && node.after(other),
];

test("searches, moves and changes in any order give the same as in slimdom", () => {
  for (let seed = 1; seed <= 400; seed++) {
    const random = new Random(seed);
    const xml = randomXml(random);
    const worlds = [parseDocument(xml), parseXmlDocument(xml)].map((one) => [one.documentElement]);
    for (let count = 0; count < 25; count++) {
      const step = random.pick(random.chance(0.15) ? CHANGES : STEPS);
      const [first, second] = random.list(2, 2, () => random.int(0, worlds[0].length - 1));
      const name = random.pick(["a", "b", "c", "*"]);
      const [ours, theirs] = worlds.map((nodes) => {
        const result = step(nodes[first], nodes[second], name);
        if (!result?.nodeType) return result;
        if (!nodes.includes(result)) nodes.push(result);
        return `${nodes.indexOf(result)} ${result.nodeName}`;
      });
      expect(ours, `seed ${seed}: ${step}`).toBe(theirs);
    }
    const [ours, theirs] = worlds.map((nodes) => nodes.map((node) => canonicalOf(node)));
    expect(ours, `seed ${seed}`).toEqual(theirs);
  }
});

test("a search with a condition finds the same before and after a change", () => {
  const named = (local) => new NameTest((name) => name.local === local);
  const isOne = (value) => value === "1";
  const conditions = [
    [{ on: "attribute", name: named("x") }, (one) => one.hasAttribute("x")],
    [{ on: "attribute", name: named("x"), accepts: isOne }, (one) => one.getAttribute("x") === "1"],
    [
      { on: "child", name: named("b"), accepts: isOne },
      (one) => [...one.children].some((b) => b.tagName === "b" && b.textContent === "1"),
    ],
  ];
  let hits = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const root = rootOf(randomXml(random));
    if (seed % 2 === 0) root.getElementsByTagName("b")[1]?.setAttribute("x", "1");
    const [condition, holds] = random.pick(conditions);
    const count = countDescendants(root, named("a"), condition);
    const found = descendantsNamed(root, named("a"), [], condition);
    const children = childrenNamed(root, named("a"), [], condition);
    const all = [...root.getElementsByTagName("*")];
    const expected = all.filter((one) => one.tagName === "a" && holds(one));
    const indices = (elements) => elements.map((one) => all.indexOf(one));
    expect([count, indices(found)]).toEqual([expected.length, indices(expected)]);
    expect(indices(children)).toEqual(indices(expected.filter((one) => one.parentNode === root)));
    hits += count;
  }
  expect(hits).toBeGreaterThan(100);
});

test.each([true, false])("values outlive the input's buffer, with simd %s", (simd) => {
  for (let seed = 1; seed <= 4; seed++) {
    const random = new Random(seed);
    const xml = generateDocument(random, { size: 150_000, longTokens: seed % 2 === 0 });
    const bytes = utf8(xml);
    const document = parseDocument(seed > 2 ? bytes : randomChunks(bytes, random), { simd });
    bytes.fill(0);
    expect(canonicalOf(document) === oracleCanonical(xml), `seed ${seed}`).toBe(true);
  }
});

test("an unbuilt subtree can move to another document", () => {
  const from = rootOf('<a><b x="1"><c>text</c></b><d/></a>');
  const to = rootOf("<z><y/></z>");
  to.append(from.getElementsByTagName("b")[0]);
  expect(canonicalOf(to)).toBe('<z><y></y><b x="1"><c>text</c></b></z>');
  expect(to.getElementsByTagName("c")[0].ownerDocument).toBe(to.ownerDocument);
  expect(namesOf(from.getElementsByTagName("*"))).toEqual(["d"]);
});

test("a search in a small subtree does not judge every name of the document", () => {
  const root = rootOf(
    `<r>${Array.from({ length: 500 }, (_, n) => `<n${n}><c/></n${n}>`).join("")}</r>`,
  );
  let asked = 0;
  expect(descendantsNamed(root.lastChild, new NameTest(() => ++asked > 0)).length).toBe(1);
  expect(asked).toBe(1);
});

test("with detachStrings, the tree lets go of its recording", () => {
  const isRecorded = (options) => {
    const document = parseDocument("<a><b>t</b></a>", options);
    const nodes = [document, ...document.getElementsByTagName("*")];
    return nodes.map((node) => document.source.recordingOf(node) !== undefined);
  };
  expect(isRecorded({})).toEqual([true, true, true]);
  expect(isRecorded({ detachStrings: true })).toEqual([false, false, false]);
});

test("several documents are refused, not merged", () => {
  expect(() => parseDocument("<a/>", { multipleDocuments: true })).toThrow(/buildElement/);
});

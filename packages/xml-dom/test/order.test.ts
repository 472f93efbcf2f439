import { generateDocument, Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { Node, parseDocument } from "../src/index.js";
import { rootOf, subtree } from "./support/helpers.js";

const withAttributes = (root) =>
  subtree(root).flatMap((node) => [node, ...(node.attributes ?? [])]);

function isAbove(ancestor, node) {
  const parent = node.parentNode ?? node.ownerElement;
  return Boolean(parent) && (parent === ancestor || isAbove(ancestor, parent));
}

function expectedPosition(nodes, from, to) {
  if (from === to) return 0;
  const [node, other] = [nodes[from], nodes[to]];
  let position = to > from ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  if (isAbove(other, node)) position |= Node.DOCUMENT_POSITION_CONTAINS;
  if (isAbove(node, other)) position |= Node.DOCUMENT_POSITION_CONTAINED_BY;
  if (node.ownerElement && node.ownerElement === other.ownerElement) {
    position |= Node.DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC;
  }
  return position;
}

test("positions agree with a walk, in few comparisons and in many, between changes", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = new Random(seed);
    const document = parseDocument(generateDocument(random, { size: 3000 }));
    for (const comparisons of [3000, 10, 3000]) {
      const nodes = withAttributes(document);
      const pairs = random.list(comparisons, comparisons, () =>
        random.list(2, 2, () => random.int(0, nodes.length - 1)),
      );
      expect(pairs.map(([from, to]) => nodes[from].compareDocumentPosition(nodes[to]))).toEqual(
        pairs.map(([from, to]) => expectedPosition(nodes, from, to)),
      );
      const root = document.documentElement;
      root.prepend(random.pick(subtree(root).slice(1)) ?? "text");
    }
  }
});

test("separate trees have an order that does not change", () => {
  const [a, b] = [rootOf("<a><x/></a>"), rootOf('<b y=""/>')];
  const position = a.compareDocumentPosition(b);
  expect([35, 37]).toContain(position);
  expect(b.compareDocumentPosition(a)).toBe(position ^ 6);
  expect(a.firstChild.compareDocumentPosition(b.attributes[0])).toBe(position);
  expect(a.compareDocumentPosition(a.ownerDocument.createAttribute("z")) & 33).toBe(33);
});

import { generateDocument, Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { NodeFilter, parseDocument } from "../src/index.js";
import { subtree, thrownBy } from "./support/helpers.js";

const { FILTER_ACCEPT, FILTER_REJECT, FILTER_SKIP } = NodeFilter;

/** The children of `node` in the tree that the filter leaves. */
function visibleChildren(node, verdicts) {
  return [...node.childNodes].flatMap((child) => {
    if (verdicts.get(child) === FILTER_SKIP) return visibleChildren(child, verdicts);
    return verdicts.get(child) === FILTER_ACCEPT ? [child] : [];
  });
}

test("each move is that move in the filtered tree", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const document = parseDocument(generateDocument(random));
    const root = document.documentElement;
    const choices = [FILTER_ACCEPT, FILTER_ACCEPT, FILTER_SKIP, FILTER_SKIP, FILTER_REJECT];
    const verdicts = new Map(subtree(root).map((node) => [node, random.pick(choices)]));
    verdicts.set(root, FILTER_ACCEPT);
    const walker = document.createTreeWalker(root, undefined, (node) => verdicts.get(node));

    const places = [];
    const place = (node, parent, previous, next) => {
      const children = visibleChildren(node, verdicts);
      places.push({ node, parent, previous, next, children });
      for (const [at, child] of children.entries())
        place(child, node, children[at - 1], children[at + 1]);
    };
    place(root);
    for (const [at, { node, parent, previous, next, children }] of places.entries()) {
      const moves = {
        parentNode: parent,
        firstChild: children[0],
        lastChild: children.at(-1),
        previousSibling: previous,
        nextSibling: next,
        previousNode: places[at - 1]?.node,
        nextNode: places[at + 1]?.node,
      };
      for (const [move, expected] of Object.entries(moves)) {
        walker.currentNode = node;
        expect(walker[move]() === (expected ?? null), `seed ${seed}, ${move}`).toBe(true);
        expect(walker.currentNode === (expected ?? node)).toBe(true);
      }
    }
  }
});

test("whatToShow comes before the filter, which cannot move the walker", () => {
  const document = parseDocument("<a>1<b><!--2-->3</b></a>");
  const acceptNode = (node) => (node.data === "1" ? FILTER_SKIP : FILTER_ACCEPT);
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT, { acceptNode });
  expect([walker.nextNode().data, walker.nextNode()]).toEqual(["3", null]);
  const meddler = document.createTreeWalker(document, undefined, () => meddler.nextNode());
  expect(thrownBy(() => meddler.nextNode())).toBe("InvalidStateError");
});

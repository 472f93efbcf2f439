import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { HTMLCollection, NodeList, parseDocument } from "../src/index.js";
import { namesOf, rootOf, subtree } from "./support/helpers.js";

const isSame = (list, nodes) =>
  list.length === nodes.length && nodes.every((node, index) => list[index] === node);

test("a NodeList works as in a browser", () => {
  const root = rootOf("<a><b/>x<c/></a>");
  const list = root.childNodes;
  const visited = [];
  list.forEach((node, index, owner) => void visited.push([node.nodeName, index, owner === list]));
  expect(list).toBeInstanceOf(NodeList);
  expect(visited).toEqual([
    ["b", 0, true],
    ["#text", 1, true],
    ["c", 2, true],
  ]);
  expect([...list.keys()]).toEqual([0, 1, 2]);
  expect([...list.entries()][2][1]).toBe(root.lastChild);
  expect(namesOf(list.values())).toEqual(namesOf(Array.prototype.slice.call(list)));
  expect([list[3], list.item(3), list.item(-1)]).toEqual([undefined, null, null]);
  expect(list[1].childNodes.length).toBe(0);
  for (const node of list) node.remove();
  expect(namesOf(list)).toEqual(["#text"]);
});

test("an HTMLCollection works as in a browser", () => {
  const root = rootOf('<a><b id="length" class="x y"/><c id="k" class="y"><b/></c></a>');
  const all = root.getElementsByTagName("*");
  expect(all).toBeInstanceOf(HTMLCollection);
  expect(Object.keys(all)).toEqual(["0", "1", "2"]);
  expect(namesOf(Array.prototype.slice.call(all))).toEqual(["b", "c", "b"]);
  expect([all[3], all["01"], all[-1], all.item(3)]).toEqual([
    undefined,
    undefined,
    undefined,
    null,
  ]);
  expect(all.namedItem("length")).toBe(all[0]);
  expect(all.namedItem("")).toBeNull();
  const classed = root.getElementsByClassName(" y x");
  expect(namesOf(classed)).toEqual(["b"]);
  all[1].className += " x";
  expect(namesOf(classed)).toEqual(["b", "c"]);
});

test.each([5, 40, 200])("child lists of about %i nodes stay right under any edits", (size) => {
  const random = new Random(size);
  const root = rootOf(`<a>${"<b/>x".repeat(size / 2)}</a>`);
  const { childNodes, children, ownerDocument: document } = root;
  const model = subtree(root).slice(1);
  let at = 0;
  for (let step = 0; step < 3000; step++) {
    at = random.pick([0, model.length, at - 1, at, at + 1, random.int(0, model.length)]);
    at = Math.max(0, Math.min(at, model.length));
    if (random.chance(model.length / size / 2)) {
      model.splice(at, 1)[0]?.remove();
    } else {
      const node = random.chance(0.5) ? document.createElement("b") : document.createComment("");
      model.splice(at, 0, root.insertBefore(node, model[at] ?? null));
    }
    const elements = model.filter((node) => node.nodeType === 1);
    for (let reads = random.pick([0, 1, 1, 20]); reads > 0; reads--) {
      const index = random.chance(0.5) ? at : random.int(0, model.length);
      expect(
        childNodes[index] === model[index] && children[index >> 1] === elements[index >> 1],
      ).toBe(true);
    }
    expect([childNodes.length, children.length]).toEqual([model.length, elements.length]);
  }
  expect(isSame(Object.values(childNodes), model)).toBe(true);
});

test("searches stay right as small and large subtrees move between documents", () => {
  const random = new Random(7);
  const group = (index) => `<g><b xml:id="i${index}"/>${"<c/>".repeat(index % 3 ? 2 : 70)}</g>`;
  const xml = `<a>${Array.from({ length: 6 }, (_, index) => group(index)).join("")}</a>`;
  const documents = [parseDocument(xml), parseDocument(xml)];
  const elements = documents.flatMap((document) => subtree(document.documentElement).slice(1));
  const notable = elements.filter((node, index) => node.tagName !== "c" || index % 20 === 0);
  const roots = [...documents.map((document) => document.documentElement), elements[0]];
  const searches = roots.flatMap((root) =>
    ["b", "c", "*"].map((name) => ({ root, name, live: root.getElementsByTagName(name) })),
  );
  for (let step = 0; step < 1500; step++) {
    const [node, parent] = [random.pick(notable), random.pick([...roots, random.pick(notable)])];
    if (random.chance(0.1)) node.remove();
    else if (!node.contains(parent)) parent[random.pick(["append", "prepend"])](node);

    const { root, name, live } = random.pick(searches);
    const expected = subtree(root).filter(
      (one) => one !== root && [one.tagName, "*"].includes(name),
    );
    expect(random.chance(0.5) ? live[1] === expected[1] : isSame(live, expected)).toBe(true);
    const [document, id] = [random.pick(documents), `i${random.int(0, 6)}`];
    const first = subtree(document.documentElement).find(
      (one) => one.getAttribute("xml:id") === id,
    );
    expect(document.getElementById(id) === (first ?? null)).toBe(true);
  }
});

test("a search sees what happened while its root was in another document", () => {
  const [home, away] = [parseDocument("<a/>"), parseDocument("<a/>")];
  const root = home.createElement("root");
  const found = root.getElementsByTagName("b");
  expect(found.length).toBe(0);
  away.adoptNode(root).append(away.createElement("b"));
  home.adoptNode(root);
  expect(found.length).toBe(1);
});

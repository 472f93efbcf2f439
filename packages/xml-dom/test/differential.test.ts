import { Random } from "@scan/testkit";
import { parseXmlDocument, Node as SlimNode } from "slimdom";
import { expect, test } from "vitest";
import { parseDocument } from "../src/index.js";
import { subtree } from "./support/helpers.js";
import { type Call, Ref, randomCall } from "./support/operations.js";

const SOURCES = [
  `<!DOCTYPE a PUBLIC "p" "s"><?go on?><a xmlns="urn:a" xmlns:p="urn:b" p:a="1" b="2">one<b c="3">
   <![CDATA[two]]><p:c xmlns=""><a/><!--three--></p:c></b><c length="4"/>five</a><!--six-->`,
  `<!DOCTYPE q:a><q:a xmlns:q="urn:a" q:a="x"><b/><b/>text<c a="1" b="2" c="3"/></q:a>`,
];

const VALUES = ["nodeType", "nodeName", "nodeValue", "namespaceURI", "prefix", "localName"];
const MORE_VALUES = ["textContent", "publicId", "systemId", "wholeText", "childElementCount"];
const LINKS = ["parentNode", "firstChild", "lastChild", "previousSibling", "nextSibling"];
const OWNERS = ["ownerDocument", "ownerElement", "parentElement", "doctype", "documentElement"];
const ELEMENT_LINKS = ["firstElementChild", "lastElementChild"];
const ELEMENT_SIBLINGS = ["previousElementSibling", "nextElementSibling"];

/** One DOM's nodes, numbered in the order in which they were first seen. */
class World {
  nodes = [];
  #ids = new Map();

  constructor(parse) {
    for (const source of SOURCES) this.encode(subtree(parse(source)));
    this.encode(this.nodes[0].createAttribute("a"));
    this.encode(this.nodes[0].createDocumentFragment());
  }

  encode(value) {
    if (typeof value !== "object" || value === null) return value;
    if (value.nodeType === undefined) return Array.from(value, (item) => this.encode(item));
    if (!this.#ids.has(value)) this.#ids.set(value, this.nodes.push(value) - 1);
    return `#${this.#ids.get(value)}`;
  }

  apply({ target, method, args }: Call) {
    const node = this.nodes[target.id];
    const values = args.map((arg) => (arg instanceof Ref ? this.nodes[arg.id] : arg));
    try {
      if (method.endsWith("=")) return { value: Reflect.set(node, method.slice(0, -1), values[0]) };
      const owners = values.map((value) => value?.ownerDocument);
      const value = node[method](...values);
      if (node instanceof SlimNode) correctOwners(node, method, values, owners);
      // Separate trees may come in either order.
      return { value: method === "compareDocumentPosition" && value & 1 ? value & ~6 : value };
    } catch (error) {
      return { error: error.name };
    }
  }

  /** Without `lists`, no list or `Attr` is asked for, so that they are made at varied times. */
  snapshot(lists) {
    const lines = [];
    for (const node of this.nodes) {
      const keys = [...VALUES, ...LINKS, ...OWNERS, ...ELEMENT_LINKS];
      if (node.nodeType !== 10) keys.push(...ELEMENT_SIBLINGS);
      if (lists) keys.push(...MORE_VALUES, "childNodes", "children", "attributes");
      lines.push(JSON.stringify([keys.map((key) => this.encode(node[key])), attributesOf(node)]));
    }
    return lines;
  }
}

/** Unlike the standard, slimdom adopts a fragment that it inserts, but no attribute that it sets. */
function correctOwners(node, method, values, owners) {
  if (method.startsWith("setAttributeNode")) values[0].ownerDocument = node.ownerDocument;
  for (const [index, value] of values.entries()) {
    if (value?.nodeType === 11 && method !== "adoptNode") value.ownerDocument = owners[index];
  }
}

function attributesOf(node) {
  if (node.nodeType !== 1) return null;
  if (node.attributeCount === undefined) {
    return node.attributes.map(({ name, namespaceURI, value }) => [name, namespaceURI, value]);
  }
  return Array.from({ length: node.attributeCount }, (_, index) => [
    node.attributeName(index),
    node.attributeNamespaceURI(index),
    node.attributeValue(index),
  ]);
}

/** slimdom allows two things that we refuse: the standard forbids the first, the README the second. */
function differsOnPurpose({ target, method, args }: Call, nodes) {
  if (!/^(append|prepend|before|after|insertBefore|replace)/.test(method)) return false;
  const node = nodes[target.id];
  const parent = /^(before|after|replaceWith)$/.test(method) ? node.parentNode : node;
  const given = args.filter((arg) => arg instanceof Ref).map(({ id }) => nodes[id]);
  const contents = given.flatMap((one) => (one.nodeType === 11 ? one.childNodes : one));
  const putsCdataInDocument = parent?.nodeType === 9 && contents.some((one) => one.nodeType === 4);
  const putsFragmentInItself = given.some((one) => one.nodeType === 11 && one === parent);
  return putsCdataInDocument || (putsFragmentInItself && args.length > 1);
}

function replay(calls) {
  const world = new World(parseXmlDocument);
  for (const step of calls) step(world);
  return world;
}

function runSeed(seed, outcomes) {
  const random = new Random(seed);
  const ours = new World(parseDocument);
  let theirs = new World(parseXmlDocument);
  const history = [];
  const collections = [];
  for (let step = 0; step < 120; step++) {
    const call = randomCall(random, theirs.nodes);
    if (differsOnPurpose(call, theirs.nodes)) continue;
    const label = `seed ${seed}, step ${step}: ${JSON.stringify(call)}`;
    const actual = ours.apply(call);
    const expected = theirs.apply(call);
    expect(actual.error, label).toBe(expected.error);
    expect(ours.encode(actual.value), label).toEqual(theirs.encode(expected.value));
    outcomes.add(expected.error ?? call.method);

    // A refused call with several nodes leaves slimdom's tree changed, and ours as it was.
    if (expected.error && call.args.length > 1) theirs = replay(history);
    const lists = random.chance(0.05);
    expect(ours.snapshot(lists), label).toEqual(theirs.snapshot(lists));
    const known = theirs.nodes.length;
    history.push((world) => {
      if (!expected.error) world.encode(world.apply(call).value);
      if (world.nodes.length < known || lists) world.snapshot(lists);
    });

    if (call.method.startsWith("getElementsBy")) collections.push([call, actual.value]);
    for (const [search, live] of random.chance(0.3) ? collections : []) {
      expect(ours.encode(live), label).toEqual(theirs.encode(theirs.apply(search).value));
    }
  }
}

test("random operations give the same trees, results and exceptions as in slimdom", () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 50; seed++) runSeed(seed, outcomes);
  expect([...outcomes].filter((name) => name.endsWith("Error")).sort()).toEqual([
    "HierarchyRequestError",
    "InUseAttributeError",
    "IndexSizeError",
    "InvalidCharacterError",
    "NamespaceError",
    "NotFoundError",
    "NotSupportedError",
  ]);
  expect(outcomes.size).toBeGreaterThan(55);
});

import { Random } from "@scan/testkit";
import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { NodeList, parseDocument } from "../src/index.js";
import { changeAtRandom, randomDocument, spell } from "./support/queries.js";

const SHELF = `<shelf id="s" xmlns="urn:shelf" xmlns:m="urn:meta">
  <book id="a" class="old worn" lang="EN"><title id="at"/><m:title id="am" m:k="1"/></book>
  <book id="b" xml:lang="de-AT"><title id="bt">Faust</title></book>
  <box id="x"><book id="c"/></box>
</shelf>`;

const idsOf = (elements) => Array.from(elements, ({ id }) => id).join(" ");

test.each([
  ["title", "at am bt"],
  ["Title", ""],
  [".worn.old, #c", "a c"],
  ["[*|k='1']", "am"],
  ["[k]", ""],
  ["[lang=en i]", "a"],
  [":is(box, #a) > *", "at am c"],
  [":where(#b) title:not(:empty, [x])", "bt"],
  [":is()", ""],
  ["book:not(box *)", "a b"],
  [":has(> title:empty)", "a"],
  [":has(+ box book, ~ * > #bt)", "a b"],
  [":has(box book)", "s"],
  [":scope > book", "a b"],
  [":nth-child(2 of book)", "b"],
  [":nth-last-child(-n + 2 of book, box)", "b x c"],
  ["title:first-of-type", "at am bt"],
  [":lang(fr, 'de')", "b bt"],
  ["book/* a comment */ /**/> #\\62 t", "bt"],
  ["book:hover, book::before, :checked", ""],
])("%s matches %j", (selector, expected) => {
  expect(idsOf(parseDocument(SHELF).querySelectorAll(selector))).toBe(expected);
});

test("takes namespaces from the options", () => {
  const document = parseDocument(SHELF);
  const prefixes = { "": "urn:shelf", x: "urn:meta" };
  expect(idsOf(document.querySelectorAll("title", { prefixes }))).toBe("at bt");
  expect(idsOf(document.querySelectorAll("x|*[x|k]", { prefixes }))).toBe("am");
});

test("knows the static states of XHTML", () => {
  const document = parseDocument(`<p xmlns="http://www.w3.org/1999/xhtml"><a id="a" href=""/><a/>
    <input id="i" type="radio" checked=""/><button id="b" disabled=""/></p>`);
  const states = [":link", ":checked", ":enabled", ":disabled"];
  expect(states.map((state) => idsOf(document.querySelectorAll(state)))).toEqual([
    "a",
    "i",
    "i",
    "b",
  ]);
});

test("searches below an element, but matches against the whole tree", () => {
  const box = parseDocument(SHELF).querySelector("box");
  expect(idsOf(box.querySelectorAll("shelf book"))).toBe("c");
  expect(box.querySelector(":scope shelf book, box")).toBeNull();
  expect(box.matches("book + :scope")).toBe(true);
  expect(box.firstElementChild.closest(":has(> :scope)")).toBe(box);
  expect(box.closest("box")).toBe(box);
  expect(box.closest("book")).toBeNull();
});

test("returns a list that does not change", () => {
  const books = parseDocument(SHELF).querySelectorAll("book");
  books.forEach((book) => void book.remove());
  expect(books).toBeInstanceOf(NodeList);
  expect([books.length, books[2].id, books.item(3)]).toEqual([3, "c", null]);
});

test.each([
  ["a >", 4],
  ["m:title", 2],
  ["a, m|title", 4],
  ["[a=1]", 4],
  [":nth-child(2 n)", 14],
  [":not()", 6],
  ["a)", 2],
])("refuses %j at column %i", (selector, column) => {
  expect(() => parseDocument(SHELF).querySelector(selector)).toThrow(
    expect.objectContaining({ name: "SyntaxError", position: expect.objectContaining({ column }) }),
  );
});

test.each([":not(", "a ", ":has(> "])("stops %j from overflowing the stack", (part) => {
  expect(() => parseDocument(SHELF).querySelector(part.repeat(50_000))).toThrow("limits.depth");
});

const BACKWARD = {
  " ": "ancestor::*",
  ">": "parent::*",
  "+": "preceding-sibling::*[1]",
  "~": "preceding-sibling::*",
};
const FORWARD = {
  " ": "descendant::*",
  ">": "*",
  "+": "following-sibling::*[1]",
  "~": "following-sibling::*",
};

/** A selector, and an XPath predicate that says the same. */
function randomCompound(random, depth) {
  const name = random.pick(["a", "b", "c", "*", "*"]);
  const [step, offset] = [random.int(1, 3), random.int(0, 3)];
  const nth = (axis) =>
    `count(${axis}::*) + 1 >= ${offset} and (count(${axis}::*) + 1 - ${offset}) mod ${step} = 0`;
  const simples = [
    () => ["", "true()"],
    () => ["", "true()"],
    () => ["[x]", "@x"],
    () => ["[y^=one]", "starts-with(@y, 'one')"],
    () => [":empty", "not(* | text())"],
    () => [":lang(en)", "lang('en')"],
    () => [":last-child", "not(following-sibling::*)"],
    () => [`:nth-child(${step}n+${offset})`, nth("preceding-sibling")],
    () => [`:nth-last-child(${step}n+${offset})`, nth("following-sibling")],
  ];
  const negation = () => {
    const [selector, predicate] = randomComplex(random, depth - 1);
    return [`:not(${selector})`, `not(${predicate})`];
  };
  const relation = () => {
    const parts = random.list(1, 2, () => [random.pick(" >+~"), ...randomCompound(random, 0)]);
    const path = parts.map(([sign, , predicate]) => `${FORWARD[sign]}[${predicate}]`).join("/");
    return [`:has(${parts.map(([sign, selector]) => sign + selector).join("")})`, path];
  };
  const [selector, predicate] = random.pick(
    depth > 0 && random.chance(0.4) ? [negation, relation] : simples,
  )();
  return [name + selector, name === "*" ? predicate : `local-name() = '${name}' and ${predicate}`];
}

function randomComplex(random, depth) {
  return random
    .list(1, 3, () => randomCompound(random, depth))
    .reduce((left, right) => {
      const sign = random.pick(" >+~");
      return [left[0] + sign + right[0], `${right[1]} and ${BACKWARD[sign]}[${left[1]}]`];
    });
}

test("agrees with libxml2 on the same questions in XPath", { timeout: 60_000 }, () => {
  let hits = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const document = parseDocument(randomDocument(random));
    for (let count = seed % 4; count > 0; count--) changeAtRandom(random, document);
    const oracle = XmlDocument.fromString(spell(document));
    const ours = [...document.getElementsByTagName("*")];
    const theirs = oracle.find("//*");
    for (const [selector, predicate] of random.list(20, 20, () => randomComplex(random, 1))) {
      const expected = oracle
        .find(`//*[${predicate}]`)
        .map((node) => theirs.findIndex((one) => one.isSameNode(node)));
      const found = Array.from(document.querySelectorAll(selector), (one) => ours.indexOf(one));
      expect(found, `${selector} with seed ${seed}`).toEqual(expected);
      hits += Number(found.length > 0);
    }
    oracle.dispose();
  }
  expect(hits).toBeGreaterThan(200);
});

// A check leaves most tags to the kernel alone, those that declare namespaces included.
import { chunksOf, libxmlCanonical, Random, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { checkXml } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { brief, expectFault } from "./support/reading.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";

/** Elements that use and declare a few prefixes, and now and then break a rule. */
function generate(random, faultRate) {
  const either = (usual, faulty) => random.pick(random.chance(faultRate) ? faulty : usual);
  function element(depth, bound) {
    const declared = [
      ...new Set(random.list(0, 2, () => either(["p", "q", "r"], ["xml", "xmlns"]))),
    ];
    const uri = (prefix) =>
      either([`urn:${prefix}`], ["", "urn:p", XML, XMLNS, `&#104;${XML.slice(1)}`]);
    const inScope = [...bound, ...declared];
    const name = (local) =>
      `${either(["", ...inScope.map((one) => `${one}:`)], ["p:", "s:", "xmlns:", "p:q:"])}${local}`;
    const attributes = [
      ...declared.map((prefix) => ` xmlns:${prefix}="${uri(prefix)}"`),
      ...(random.chance(0.2) ? [` xmlns="${uri("")}"`] : []),
      ...new Set(random.list(0, 3, () => ` ${name(random.pick(["k", "l"]))}="v"`)),
    ].sort(() => random.next() - 0.5);
    const tag = name("e");
    const children = depth > 3 ? [] : random.list(0, 3, () => element(depth + 1, inScope));
    const start = `<${tag}${attributes.join("")}`;
    return random.chance(0.2) ? `${start}/>` : `${start}>${children.join("")}</${tag}>`;
  }
  return `<root>${repeated(4, () => element(0, ["xml"]))}</root>`;
}

function faultsOf(input, options = {}) {
  const faults = [];
  const onWarning = (warning) => void faults.push(brief(warning));
  checkXml(input, { ...options, processBadDocument: true, onWarning });
  return faults;
}

function libxmlAccepts(xml) {
  try {
    return libxmlCanonical(xml) !== undefined;
  } catch {
    return false;
  }
}

test("it finds the faults that the tokenizer does, and refuses what libxml2 does", () => {
  const random = new Random(13);
  const verdicts = { true: 0, false: 0 };
  for (let count = 0; count < 1500; count++) {
    const xml = generate(random, random.pick([0, 0.003, 0.05]));
    const expected = faultsOf(xml, { simd: false });
    for (const input of [xml, chunksOf(utf8(xml), random.int(20, 400))]) {
      expect(faultsOf(input), xml).toEqual(expected);
    }
    expect(libxmlAccepts(xml), xml).toBe(expected.length === 0);
    verdicts[expected.length === 0]++;
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
});

test("a declaration ends with its element", () => {
  expectFault('<a><b><p:c xmlns:p="u"><p:d/></p:c><^p:c/></b></a>', "unbound-prefix");
  expectFault('<a><b><c xmlns:p="u"/><c ^p:k=""/></b></a>', "unbound-prefix");
});

test("an element may have more prefixes below it than the kernel can tell apart", () => {
  const declaring = repeated(70, (index) => `<p${index}:b xmlns:p${index}="u"/>`);
  expect(faultsOf(`<a>${declaring}</a>`)).toEqual([]);
  for (const [declared, used] of [
    [0, 32],
    [1, 28],
    [26, 27],
    [69, 37],
  ]) {
    const last = `<c xmlns:p${declared}="u"><^p${used}:b/></c>`;
    expectFault(`<a>${declaring}${last}</a>`, "unbound-prefix");
  }
});

test("what one check has learnt of a prefix does not hold for the next", () => {
  checkXml('<a xmlns:p="u"><p:b/></a>');
  expectFault("<a><^p:b/></a>", "unbound-prefix");
  checkXml("<a><p:b/></a>", { namespaces: false });
  expectFault("<a><^p:b/></a>", "unbound-prefix");
});

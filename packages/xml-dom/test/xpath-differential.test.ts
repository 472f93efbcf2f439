import { Random } from "@scan/testkit";
import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { compileXPath, parseDocument, xpathNodes } from "../src/index.js";
import {
  changeAtRandom,
  PREFIXES,
  randomDocument,
  randomExpression,
  spell,
} from "./support/queries.js";

const ROUNDS = Number(process.env.XPATH_ROUNDS ?? 40);
const EVERY_NODE = "/ | //node() | //@*";

/** A result with each node replaced by its number in the document. */
function numbered(result, numbers, keyOf = (node) => node) {
  if (Array.isArray(result)) return result.map((node) => numbers.get(keyOf(node)));
  return result === 0 ? 0 : result;
}

function numbersOf(keys) {
  return new Map(keys.map((key, index) => [key, index]));
}

function compare(seed, changes) {
  const random = new Random(seed);
  const xml = randomDocument(random);
  const build = () => {
    const document = parseDocument(xml);
    const changer = new Random(seed);
    for (let count = 0; count < changes; count++) changeAtRandom(changer, document);
    return document;
  };
  const spelled = spell(build());
  const oracle = XmlDocument.fromString(spelled);
  const pointerOf = (node) => node._nodePtr;
  const theirNumbers = numbersOf(oracle.find(EVERY_NODE).map(pointerOf));

  const document = build();
  const cases = random.list(25, 25, () => {
    const context = `(/r | //*)[1 + ${random.int(0, 99)} mod count(//*)]`;
    const expression = randomExpression(random);
    const query = compileXPath(expression, { prefixes: PREFIXES });
    const [node] = xpathNodes(document, context);
    const expected = oracle.get(context).eval(expression, PREFIXES);
    return {
      label: `${expression} from ${context} in ${spelled}`,
      query,
      node,
      expected,
      result: query.evaluate(node),
    };
  });

  // Numbering builds the whole tree, so it comes after the first evaluation.
  const numbers = numbersOf(xpathNodes(document, EVERY_NODE));
  expect(numbers.size).toBe(theirNumbers.size);
  for (const { label, query, node, expected, result } of cases) {
    expect(numbered(result, numbers), label).toEqual(numbered(expected, theirNumbers, pointerOf));
    if (!Array.isArray(result)) continue;
    expect(query.node(node) === (result[0] ?? null), label).toBe(true);
    expect(query.boolean(node), label).toBe(result.length > 0);
  }
  oracle.dispose();
}

test.each([
  ["parsed", 0],
  ["slightly changed", 1],
  ["much changed", 12],
])("agrees with libxml2 on %s trees", { timeout: 120_000 }, (_, changes) => {
  for (let round = 0; round < ROUNDS; round++) compare(1000 * round + changes, changes);
});

import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { CountingMachine } from "../src/automaton/counting-machine.js";
import { compileSchema } from "../src/index.js";
import { parsePattern } from "../src/pattern/parser.js";
import { faultOf, summary, withContent, withValue } from "./support.js";

const BOUNDS = [
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, ""],
  [1, ""],
  [2, 2],
  [2, 3],
  [0, 2],
  [2, ""],
];

/** The same random expression over a, b and c, as a pattern and as a content model. */
function generate(random, depth) {
  const [min, max] = random.pick(BOUNDS);
  const count = `{${min},${max}}`;
  const occurs = `minOccurs="${min}" maxOccurs="${max || "unbounded"}"`;
  if (depth === 0 || (depth < 2 && random.chance(0.5))) {
    const name = random.pick("abc");
    return { pattern: name + count, model: `<xs:element name="${name}" ${occurs}/>` };
  }
  const kind = random.pick(["sequence", "choice"]);
  const parts = random.list(1, 3, () => generate(random, depth - 1));
  return {
    pattern: `(${parts.map((part) => part.pattern).join(kind === "choice" ? "|" : "")})${count}`,
    model: `<xs:${kind} ${occurs}>${parts.map((part) => part.model).join("")}</xs:${kind}>`,
  };
}

function wordsUpTo(length) {
  const words = [""];
  for (const word of words)
    if (word.length < length) words.push(...[..."abc"].map((c) => word + c));
  return words;
}

function unlessAmbiguous(model) {
  try {
    return compileSchema(withContent(model));
  } catch (error) {
    expect(error.code).toBe("ambiguous-content-model");
    return undefined;
  }
}

const withPattern = (pattern) => withValue("string", `<xs:pattern value="${pattern}"/>`);

test("patterns and content models accept what RegExp does", () => {
  const random = new Random(20);
  const words = wordsUpTo(4);
  let models = 0;
  for (let round = 0; round < 100; round++) {
    const { pattern, model } = generate(random, 2);
    const tried = [
      ...words,
      ...random.list(30, 30, () => random.list(5, 9, () => random.pick("aab")).join("")),
    ];
    const oracle = new RegExp(`^${pattern}$`);
    const wanted = tried.filter((word) => oracle.test(word));
    const accepted = (schema, spell) =>
      tried.filter(
        (word) => schema.validate(`<r>${spell(word)}</r>`, { maxErrors: 1 }).length === 0,
      );
    expect(accepted(compileSchema(withPattern(pattern)), String), pattern).toEqual(wanted);
    const schema = unlessAmbiguous(model);
    if (!schema) continue;
    models++;
    expect(
      accepted(schema, (word) => word.replace(/./g, "<$&/>")),
      pattern,
    ).toEqual(wanted);
  }
  expect(models).toBeGreaterThan(25);
});

test.each(["(a+)+b", "(a|aa)*b", "(a{1,2}){1000}", "((a{2,3}){20,30}){1000}", "(a{1,999}){1,999}"])(
  "the readings of %s stay few",
  (pattern) => {
    const machine = new CountingMachine(parsePattern(pattern));
    let threads = machine.start;
    let most = 0;
    for (let count = 0; count < 2000; count++) {
      threads = machine.step(threads, (has) => has(0x61));
      most = Math.max(most, threads.length);
    }
    expect(most).toBeLessThan(40);
  },
);

test("counts hold past the states that are remembered", () => {
  const model =
    '<xs:sequence><xs:element name="a" minOccurs="19999" maxOccurs="20000"/></xs:sequence>';
  const elements = compileSchema(withContent(model));
  const chars = compileSchema(withPattern("é{19999,20000}"));
  const counts = [19998, 19999, 20000, 20001];
  expect(
    counts.map((count) => summary(elements.validate(`<r>${"<a/>".repeat(count)}</r>`))),
  ).toEqual([["missing-element /r"], [], [], ["unexpected-element /r/a[20001]"]]);
  expect(counts.map((count) => chars.validate(`<r>${"é".repeat(count)}</r>`).length)).toEqual([
    1, 0, 0, 1,
  ]);
});

test.each([
  ["[a-z-[aeiou]]+", "xyz", "xa"],
  ["[^a-[b]]", "c", "b"],
  ["[+-]\\d", "-٣", "-x"],
  ["\\i\\c*", "_a.1", "1a"],
  ["\\p{Lu}\\P{L}", "É1", "Éa"],
  ["\\p{IsGreek}", "α", "a"],
  ["^a$", "^a$", "a"],
  [".", "😀", "\n"],
  ["\\w", "+", "_"],
  ["a|", "", "b"],
])("the pattern %s", (pattern, good, bad) => {
  const schema = compileSchema(withPattern(pattern));
  expect([good, bad].map((text) => schema.validate(`<r>${text}</r>`).length)).toEqual([0, 1]);
});

test.each([
  "(a",
  "a)",
  "[a",
  "[]",
  "[b-a]",
  "a{2,1}",
  "a**",
  "(?:a)",
  "\\b",
  "\\p{IsNone}",
  "[a-\\d]",
])("%s is no pattern", (pattern) =>
  expect(faultOf(withPattern(pattern)).code).toBe("invalid-pattern"),
);

const a = (occurs = "") => `<xs:element name="a" ${occurs}/>`;

test.each([
  [a('minOccurs="0"') + a(), true],
  [a('minOccurs="2" maxOccurs="3"') + a(), true],
  [a('minOccurs="2" maxOccurs="2"') + a(), false],
  [`<xs:any minOccurs="0"/>${a()}`, true],
  [`<xs:any minOccurs="0" namespace="##other"/>${a()}`, false],
])("whether %s is ambiguous", (particles, isAmbiguous) => {
  const compile = () => compileSchema(withContent(`<xs:sequence>${particles}</xs:sequence>`));
  if (isAmbiguous) expect(compile).toThrow("is ambiguous");
  else expect(compile).not.toThrow();
});

import { expect, test } from "vitest";
import { cursorOn } from "./support/reading.js";

function declarationsOf(subset, dtd?) {
  const xml = `<!DOCTYPE a ${dtd === undefined ? "" : "SYSTEM 'a.dtd' "}[${subset}]><a/>`;
  const options = { sysEntityLoader: (path) => (path === "a.dtd" ? dtd : undefined) };
  return cursorOn("<a", xml, { ...options, unresolvedEntities: "skip" }).docType.declarations;
}

const named = (name, repeat = "") => ({ kind: "name", name, repeat });

test.each([
  ["EMPTY", "empty", null],
  ["ANY", "any", null],
  ["(#PCDATA)", "mixed", { kind: "choice", items: [], repeat: "*" }],
  ["(#PCDATA|b|b)*", "mixed", { kind: "choice", items: [named("b"), named("b")], repeat: "*" }],
  [
    "(b?, (c | d+)*)+",
    "children",
    {
      kind: "sequence",
      items: [
        named("b", "?"),
        { kind: "choice", items: [named("c"), named("d", "+")], repeat: "*" },
      ],
      repeat: "+",
    },
  ],
])("the content model %s is kept", (written, content, model) => {
  expect(declarationsOf(`<!ELEMENT a ${written}>`).elements).toMatchObject([
    { name: "a", content, model },
  ]);
});

test("a deep content model needs no stack", () => {
  const [{ content }] = declarationsOf(
    `<!ELEMENT a ${"(".repeat(1e5)}b${")".repeat(1e5)}>`,
  ).elements;
  expect(content).toBe("children");
});

test("attributes have their tokens and presence, and repeats are listed", () => {
  const subset =
    "<!ATTLIST a k (x|y) 'x' k ID #REQUIRED n NOTATION (p) #IMPLIED f CDATA #FIXED ''>";
  expect(declarationsOf(subset).attributes).toMatchObject([
    { element: "a", name: "k", tokens: ["x", "y"], presence: "default", value: "x" },
    { name: "k", type: "ID", tokens: [], presence: "required", value: null },
    { name: "n", type: "NOTATION", tokens: ["p"], presence: "implied" },
    { name: "f", presence: "fixed", value: "" },
  ]);
});

test("each declaration says where it is", () => {
  const subset = "\n<!NOTATION n SYSTEM '1'><!ENTITY % p '<!NOTATION n SYSTEM \"2\">'>\n %p;";
  expect(declarationsOf(subset, "\n\n\n<!ENTITY u SYSTEM 'u' NDATA n>")).toMatchObject({
    notations: [
      { systemId: "1", isExternal: false, position: { line: 2, column: 1 } },
      { systemId: "2", isExternal: true, position: { line: 3, column: 2 } },
    ],
    entities: [
      { name: "u", notationName: "n", isExternal: true, position: { file: "a.dtd", line: 4 } },
    ],
    isComplete: true,
  });
});

test.each([
  ["(b)", "<!ELEMENT a %p;>", 0],
  ["INCLUDE", "<![%p;[]]>", 0],
  ["ANY>", "<!ELEMENT a %p;", 1],
  ["(b", "<!ELEMENT a %p;)>", 1],
  ["(#PCDATA", "<!ELEMENT a %p;)>", 1],
  ["IGNORE[]]>", "<![%p;", 1],
])("the entity %j in %s breaks the nesting %i times", (text, use, count) => {
  expect(declarationsOf("", `<!ENTITY % p '${text}'>${use}`).improperNesting).toHaveLength(count);
});

test("a part that was not read makes them incomplete", () => {
  expect(declarationsOf("", null).isComplete).toBe(false);
  expect(declarationsOf("<!ENTITY % p SYSTEM 'p'>%p;").isComplete).toBe(false);
});

test("declarations that entities repeat count against the limit on expansion", () => {
  const subset = `<!ENTITY % p '<!ELEMENT a (${"b,".repeat(500)}b)>'>${"%p;".repeat(1000)}`;
  expect(() => declarationsOf(subset)).toThrow(expect.objectContaining({ code: "entity-limit" }));
});

import { expect, test } from "vitest";
import { validateDtd, validateDtdAsync, XmlError } from "../src/index.js";
import { summary } from "./support.js";

const DTD = `<!ELEMENT r (a, (b | c)*)> <!ELEMENT a EMPTY> <!ELEMENT b (#PCDATA | a)*> <!ELEMENT c ANY>
<!NOTATION png SYSTEM "png"> <!ENTITY logo SYSTEM "logo.png" NDATA png>
<!ENTITY none ""> <!ENTITY space "&#32;"> <!ENTITY escaped "&#38;#32;">
<!ATTLIST b id ID #IMPLIED refs IDREFS #IMPLIED size (s | m) "s" v CDATA #FIXED "1" src ENTITY #IMPLIED>
<!ATTLIST c n NMTOKEN #REQUIRED>`;

test.each([
  ['<a/> &space;<b refs="x" src="logo">t<a/></b><b id="x"/><c n=" 1 "><b/>t</c>'],
  ["<b/>", "unexpected-element /r/b"],
  ["", "missing-element /r"],
  ["<a/><x/><b/>", "unexpected-element /r/x"],
  ['<a/><c n="1"><x/></c>', "undeclared-element /r/c/x"],
  ["<a/>t", "unexpected-text /r"],
  ["<a/>&#32;", "unexpected-text /r"],
  ["<a/>&escaped;", "unexpected-text /r"],
  ["<a/><![CDATA[ ]]>", "unexpected-text /r"],
  ["<a><!-- c --></a>", "unexpected-text /r/a"],
  ["<a>&none;</a>", "unexpected-text /r/a"],
  ['<a x="1"/><c/>', "unexpected-attribute /r/a", "missing-attribute /r/c"],
  [
    '<a/><b size="l"/><b v="2"/><c n="a b"/>',
    "invalid-value /r/b",
    "invalid-value /r/b[2]",
    "invalid-value /r/c",
  ],
  ['<a/><b id="x" refs="y"/><b id="x"/>', "duplicate-id /r/b[2]", "unknown-id /r/b"],
  ['<a/><b src="none"/>', "undeclared-entity /r/b"],
])("the content %s", async (content, ...errors) => {
  const text = `<!DOCTYPE r [${DTD}]><r>${content}</r>`;
  expect(summary(validateDtd(text))).toEqual(errors);
  expect(summary(await validateDtdAsync([...text]))).toEqual(errors);
});

test.each([
  ["<!ELEMENT r ANY>", "declared twice"],
  ["<!ELEMENT m (#PCDATA | r | r)*>", "twice in its mixed content"],
  ["<!ATTLIST r a ID #IMPLIED b ID #IMPLIED>", "second ID"],
  ['<!ATTLIST r a (x | y) "z">', 'has the default "z"'],
  ["<!ATTLIST m a NOTATION (n) #IMPLIED>", "undeclared notation"],
  [`<!ELEMENT m ${"(".repeat(20_000)}r${")".repeat(20_000)}>`, "nests more than"],
])("the faulty declaration %#", (declaration, words) => {
  const errors = validateDtd(`<!DOCTYPE r [<!ELEMENT r EMPTY>\n${declaration}]><r/>`);
  expect(errors).toMatchObject([
    { code: "invalid-dtd", reason: expect.stringContaining(words), position: { line: 2 } },
  ]);
});

test("an external DTD comes through the loader and the catalog", () => {
  const text = '<!DOCTYPE r PUBLIC "-//A//R" "r.dtd"><r><a/><b>&who;</b></r>';
  const options = {
    catalog: { "-//A//R": "local.dtd" },
    sysEntityLoader: (path) => ({ "local.dtd": DTD })[path],
  };
  expect(summary(validateDtd(text, options))).toEqual(["undeclared-entity /r/b"]);
  expect(summary(validateDtd(text))).toEqual(["missing-dtd "]);
});

test.each(["<r> <a/></r>", "<r><a/><b/></r>", '<r><a/><c n=" 1"/></r>'])(
  "a standalone document cannot rely on an external DTD: %s",
  (root) => {
    const check = (standalone) =>
      validateDtd(
        `<?xml version="1.0" standalone="${standalone}"?><!DOCTYPE r SYSTEM "r.dtd">${root}`,
        { sysEntityLoader: () => DTD },
      );
    expect(check("no")).toEqual([]);
    expect(check("yes")[0].code).toBe("not-standalone");
  },
);

test("a document needs a doctype that names its root, and must be well-formed", () => {
  expect(summary(validateDtd("<r><a/></r>"))).toEqual(["missing-dtd "]);
  expect(summary(validateDtd(`<!DOCTYPE r [${DTD}]><a/>`))).toEqual(["unexpected-element /a"]);
  expect(() => validateDtd("<r><a></r>")).toThrow(XmlError);
});

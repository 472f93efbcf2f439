import { libxmlCanonical } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { checkXml, type XmlError } from "../src/index.js";
import { brief, cursorOn, expectFault, outline, read } from "./support/reading.js";

function doctype(entities: Record<string, string>): string {
  const declarations = Object.entries(entities).map(
    ([name, text]) => `<!ENTITY ${name} "${text}">`,
  );
  return `<!DOCTYPE a [${declarations.join("")}]>`;
}

test.each<[string, Record<string, string>, string, string]>([
  ["text", { e: "v" }, "1&e;2", "1v2"],
  ["nesting, declared in any order", { e: "(&f;)", f: "v" }, "&e;&e;", "(v)(v)"],
  ["markup", { e: "<i k='&f;'>&f;</i><?p d?>", f: "v" }, "&e;", '<i k="v">v</i><?p d?>'],
  ["predefined references stay data", { e: "&lt;i/&gt;&amp;f;" }, "&e;", "&lt;i/&gt;&amp;f;"],
  ["character references become markup", { e: "&#60;i/>" }, "&e;", "<i></i>"],
  ["unless they are escaped twice", { e: "&#38;#60;" }, "&e;", "&lt;"],
  ["a section hides references", { e: "<![CDATA[&e;]]>" }, "&e;", "&amp;e;"],
  ["quotes do not end a value", { e: "'&#34;" }, "<i k='&e;'/>", `<i k="'&quot;"></i>`],
  ["blanks in a value", { e: "\n&#9;&#38;#9;" }, "<i k='&e;'/>", '<i k="  &#9;"></i>'],
  ["the same entity many times", { e: "·" }, "&e;".repeat(3000), "·".repeat(3000)],
  ["a broken entity that is not used", { e: "<i>", f: "&f;" }, "t", "t"],
  ["names of JavaScript's", { toString: "1", valueOf: "2" }, "&toString;&valueOf;", "12"],
])("%s", (_, entities, content, expected) => {
  const xml = `${doctype(entities)}<a>${content}</a>`;
  expect(read(xml)).toBe(`<a>${expected}</a>`);
  expect(libxmlCanonical(xml)).toBe(`<a>${expected}</a>`);
});

test("a referenced CR in an entity is kept in text, and is a space in a value", () => {
  const xml = `${doctype({ e: "&#13;&#10;\r\n" })}<a k='&e;'>&e;</a>`;
  expect(read(xml)).toBe('<a k="   ">&#13;&#10;&#10;</a>');
});

test("the first declaration binds, and the predefined ones cannot be changed", () => {
  const xml = "<!DOCTYPE a [<!ENTITY e '1'><!ENTITY e '2'><!ENTITY gt 'x'>]><a>&e;&gt;</a>";
  expect(read(xml)).toBe("<a>1&gt;</a>");
});

test("text is one node across the edges of entities, and an empty entity is none", () => {
  const dtd = doctype({ e: "2<b>3</b>4", none: "" });
  expect(outline(`${dtd}<a>1&e;5&none;6<c>&none;</c></a>`)).toBe(
    'doctype <a "12" <b "3" /b "456" <c /c /a',
  );
});

test("moves go in and out of an entity's elements, which stand at the reference", () => {
  const xml = `${doctype({ e: "<b><c/></b><d>t</d>" })}\n<a>&e;<f/></a>`;
  const cursor = cursorOn("<a", xml);
  const seen = Array.from(cursor.children(), ({ name, position }) => `${name}@${position.column}`);
  expect(seen).toEqual(["b@4", "d@4", "f@7"]);
});

test.each<[Record<string, string>, string, string]>([
  [{ e: "&e;" }, "^&e;", "recursive-entity"],
  [{ e: "<b>&f;</b>", f: "&e;" }, "t^&e;", "recursive-entity"],
  [{ e: "&f;", f: "&e;" }, "<b k='^&e;'/>", "recursive-entity"],
  [{ e: "<b>" }, "^&e;</b>", "unbalanced-entity"],
  [{ e: "</b><b>" }, "<b>^&e;</b>", "unbalanced-entity"],
  [{ e: "<b" }, "^&e;/>", "malformed-tag"],
  [{ e: "<!--" }, "^&e;-->", "unclosed-comment"],
  [{ e: "&#38;" }, "^&e;amp;", "malformed-reference"],
  [{ e: "<b></c>" }, "^&e;", "mismatched-end-tag"],
  [{ e: "<b/>" }, "<b k='^&e;'/>", "less-than-in-attribute"],
  [{ e: "&f;" }, "^&e;", "undefined-entity"],
])("%j in %s is %s, placed at the reference", (entities, content, code) => {
  expectFault(`${doctype(entities)}\n<a>${content}</a>`, code);
});

test("an unparsed entity is never content, and an external one never a value", () => {
  const dtd = "<!DOCTYPE a [<!ENTITY u SYSTEM 'u' NDATA n><!ENTITY x SYSTEM 'x'>]>";
  const options = { sysEntityLoader: () => "text" };
  expectFault(`${dtd}<a>^&u;</a>`, "forbidden-entity", options);
  expectFault(`${dtd}<a k='^&x;'/>`, "forbidden-entity", options);
});

test("an entity cannot stand for the root", () => {
  expectFault(`${doctype({ e: "<a/>" })}^&e;`, "text-outside-root");
});

describe("the entities option", () => {
  test("gives plain text, from an object or a map", () => {
    const entities = { nbsp: "\u00a0", tag: "<b>&amp;" };
    for (const given of [entities, new Map(Object.entries(entities))]) {
      expect(read("<a k='&tag;'>&nbsp;&tag;</a>", { entities: given })).toBe(
        '<a k="&lt;b&gt;&amp;amp;">\u00a0&lt;b&gt;&amp;amp;</a>',
      );
    }
  });

  test("yields to the document and to the predefined entities", () => {
    const entities = { e: "option", lt: "option" };
    expect(read(`${doctype({ e: "own" })}<a>&e;&lt;</a>`, { entities })).toBe("<a>own&lt;</a>");
  });

  test("stands in for a DTD that was not loaded", () => {
    const xml = "<!DOCTYPE a SYSTEM 'a.dtd'><a>&copy;</a>";
    expect(read(xml, { entities: { copy: "©" } })).toBe("<a>©</a>");
  });

  test("has only its own properties", () => {
    expectFault("<a>^&toString;</a>", "undefined-entity", { entities: {} });
  });
});

describe.each([
  ["an entity of an unread DTD", "<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>1^&lost;2</a>"],
  ["an external entity", "<!DOCTYPE a [<!ENTITY lost SYSTEM 'e.xml'>]>\n<a>1^&lost;2</a>"],
])("%s", (_, marked) => {
  test("is an error that names the entity and the ways out", () => {
    const { message } = expectFault(marked, "unresolved-entity", { unresolvedEntities: "error" });
    for (const part of ["lost", "sysEntityLoader", "entities", "unresolvedEntities"]) {
      expect(message).toContain(part);
    }
  });

  test("is skipped on request, with a warning", () => {
    const xml = marked.replace("^", "");
    const warnings: XmlError[] = [];
    checkXml(xml, { unresolvedEntities: "skip", onWarning: (warning) => warnings.push(warning) });
    expect(warnings.map(brief)).toEqual(["unresolved-entity@2:5"]);
    expect(outline(xml, { unresolvedEntities: "skip" })).toBe('doctype <a "12" /a');
  });
});

test.each([
  "<a>^&e;</a>",
  "<!DOCTYPE a []><a>^&e;</a>",
  "<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'a.dtd'><a>^&e;</a>",
])("where XML demands a declaration, the reference is not skipped: %s", (marked) => {
  expectFault(marked, "undefined-entity", { unresolvedEntities: "skip" });
});

import { characterEntitiesHtml4 } from "character-entities-html4";
import { expect, test } from "vitest";
import { cursorOn, expectFault, read, recover } from "./support/reading.js";

const doctype = (publicId = "-//W3C//DTD XHTML 1.1//EN", subset = "") =>
  `<!DOCTYPE html PUBLIC "${publicId}" "x.dtd" [${subset}]>`;

test("every entity of XHTML is known", () => {
  const entries = Object.entries(characterEntitiesHtml4);
  expect(entries).toHaveLength(252);
  for (const [name, char] of entries) {
    expect(cursorOn("<p", `${doctype()}<p>&${name};</p>`).readText(), name).toBe(char);
  }
  expectFault(`${doctype()}<p>^&sigmaF;</p>`, "unresolved-entity", { unresolvedEntities: "error" });
});

test.each([
  ...["1.0 Strict", "1.0 Transitional", "1.0 Frameset", "Basic 1.1", "1.1 plus MathML 2.0"].map(
    (kind) => `-//W3C//DTD XHTML ${kind}//EN`,
  ),
  ...["-//W3C//DTD XHTML+RDFa 1.0//EN", "-//WAPFORUM//DTD XHTML Mobile 1.2//EN"],
])("%s needs no loader", (publicId) => {
  expect(recover(`${doctype(publicId)}<p t='&copy;'>&nbsp;</p>`)).toEqual(['<p t="©">\u00a0</p>']);
});

test("nor does one of XHTML's entity sets", () => {
  const subset = `<!ENTITY % l PUBLIC "-//W3C//ENTITIES Latin 1 for XHTML//EN" "l.ent">%l;<!ENTITY e "v">`;
  expect(read(`<!DOCTYPE p [${subset}]><p>&eacute;&e;</p>`)).toBe("<p>év</p>");
});

test("the document, a loaded DTD and the entities option come first", () => {
  expect(read(`${doctype(undefined, "<!ENTITY copy 'c'>")}<p>&copy;</p>`)).toBe("<p>c</p>");
  const xml = `${doctype()}<p>&copy;</p>`;
  expect(read(xml, { sysEntityLoader: () => "<!ENTITY copy 'd'>" })).toBe("<p>d</p>");
  expect(read(xml, { entities: { copy: "o" } })).toBe("<p>o</p>");
});

test("other documents do not get them", () => {
  expectFault(`${doctype("-//Other//DTD XHTML//EN")}<p>^&nbsp;</p>`, "unresolved-entity", {
    unresolvedEntities: "error",
  });
  expectFault("<!DOCTYPE html><p>^&nbsp;</p>", "undefined-entity");
  expectFault(
    `<?xml version="1.0" standalone="yes"?>${doctype()}<p>^&nbsp;</p>`,
    "undefined-entity",
  );
});

import { asyncChunks, chunksOf, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, selectAsync } from "../src/index.js";
import { bytes } from "./support/fixtures.js";
import { collect, expectFault, label, outline, read, recover, refusal } from "./support/reading.js";

const MANY = { multipleDocuments: true };
const START = "<?xml version='1.0'?>";
const PATENTS = ["1", "2", "3"]
  .map((id) => `${START}\n<!DOCTYPE p [<!ENTITY id '${id}'>]>\n<p>&id;</p>\n`)
  .join("");

test("each declaration begins a document, with a DTD of its own", () => {
  expect(outline(PATENTS, MANY)).toBe(
    ["1", "2", "3"].map((id) => `doctype <p "${id}" /p`).join(" document "),
  );
  expect(refusal(PATENTS).code).toBe("misplaced-declaration");
});

test("a later document may begin with a byte order mark", () => {
  expect(outline(utf8(`\ufeff${START}<a/>\n`.repeat(2)), MANY)).toBe("<a /a document <a /a");
});

test("its node has its declaration", () => {
  const cursor = new Cursor(`<a/><?xml version="1.1" standalone="yes"?><b/>`, MANY);
  const nodes = collect(cursor, (node) => [
    label(node),
    node.xmlVersion,
    node.attributeCount,
    cursor.atBeginning,
  ]);
  expect(nodes[2]).toEqual(["document", "1.1", 2, false]);
});

test("moves and paths go on through all of them", async () => {
  const cursor = new Cursor(PATENTS, MANY);
  expect(Array.from(cursor.children("p"), (root) => root.readText())).toEqual(["1", "2", "3"]);
  cursor.setSource(PATENTS);
  let roots = 0;
  for (let more = cursor.enter(); more; more = cursor.next())
    roots += +(cursor.kind === "elementStart");
  expect(roots).toBe(3);
  const texts = [];
  for await (const root of selectAsync(asyncChunks(chunksOf(PATENTS, 7)), "/p", MANY))
    texts.push(root.readText());
  expect(texts).toEqual(["1", "2", "3"]);
});

test("nothing carries over from one to the next", () => {
  const first =
    "<?xml version='1.1'?><!DOCTYPE a [<!ENTITY e ''><!ATTLIST a k ID 'v'>]><a xmlns:p='u'/>";
  expect(read(`${first}${START}<a><a k=' 1 '/></a>`, MANY)).toBe(
    '<a k="v" xmlns:p="u"></a><a><a k=" 1 "></a></a>',
  );
  expectFault(`${first}${START}<a>^&e;</a>`, "undefined-entity", MANY);
  expectFault(`${first}${START}<a>^&#1;</a>`, "invalid-character-reference", MANY);
  expectFault(`${first}${START}<^p:a/>`, "unbound-prefix", MANY);
});

test.each([
  [`${START}<a/>^<b/>`, "multiple-roots"],
  [`${START}<a/>^text${START}<b/>`, "text-outside-root"],
  [`${START}<a>^${START}<b/>`, "misplaced-declaration"],
  [`${START}^${START}<b/>`, "missing-root"],
  [`${START}<a/>${START}^`, "missing-root"],
  [`${START}<a/>^<!DOCTYPE b><b/>`, "misplaced-doctype"],
])("%s is %s", (marked, code) => {
  expectFault(marked, code, MANY);
});

test("a change of encoding is an error, not a misreading", () => {
  const latin1 = "<?xml version='1.0' encoding='latin1'?><a>\xe9</a>";
  expect(read(bytes(latin1 + latin1), MANY)).toBe("<a>é</a><a>é</a>");
  expect(refusal(bytes(`${START}<a/>${latin1}`), MANY).code).toBe("encoding-mismatch");
  expect(refusal(bytes(`${latin1}${START}<a/>`), MANY).code).toBe("encoding-mismatch");
});

test.each([`\r\n\ufeff${START}<a/>`, "\n\ufeff<a/>"])(
  "recovery passes over the late mark of %j",
  (xml) => {
    expect(recover(xml)).toEqual(["<a></a>", "text-outside-root@2:1"]);
  },
);

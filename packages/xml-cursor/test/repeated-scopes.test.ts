// What a name has cached in one document serves the next, if that makes the same declarations.
import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { Cursor, select } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { collect, expectFault } from "./support/reading.js";

const urisOf = (cursor) =>
  collect(cursor, (node) => node.kind === "elementStart" && node.namespaceURI).filter(
    (uri) => uri !== false,
  );

test("each document has its own namespaces, however like the last it is", () => {
  const random = new Random(21);
  const uri = () => random.pick(["urn:a", "urn:b", "urn:ab", `urn:${"c".repeat(300)}`]);
  for (let count = 0; count < 500; count++) {
    const [p, q, inner] = [uri(), uri(), uri()];
    const filler = repeated(random.pick([0, 0, 0, 70]), (index) => ` xmlns:f${index}="f"`);
    const xml = `<p:a${filler} xmlns:p="${p}" xmlns:q="${q}"><q:b xmlns:p="${inner}"><p:a/></q:b><p:a/></p:a>`;
    expect(urisOf(new Cursor(xml))).toEqual([p, q, inner, p]);
  }
});

test("a match and its document do not disturb each other's declarations", () => {
  const record = '<r><p:a xmlns:p="inner"/><p:a/></r>';
  const xml = `<all xmlns:p="outer">${record.repeat(3)}</all>`;
  expect(Array.from(select(xml, "r"), urisOf)).toEqual(Array(3).fill(["inner", "outer"]));
  expect(urisOf(new Cursor(xml)).slice(-3)).toEqual([null, "inner", "outer"]);
});

test("XML 1.0 cannot undeclare a prefix after XML 1.1 has", () => {
  const body = '<a xmlns:p="u"><b ^xmlns:p=""/></a>';
  expect(urisOf(new Cursor(`<?xml version="1.1"?>${body.replace("^", "")}`))).toEqual([null, null]);
  expectFault(body, "invalid-namespace-declaration");
});

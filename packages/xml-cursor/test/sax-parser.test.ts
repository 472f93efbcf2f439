import { utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { type CursorOptions, type NodeView, SaxParser } from "../src/index.js";
import { brief, label, thrownBy } from "./support/reading.js";

/** A parser that logs each call as the handler's initials and the node's label. */
function logging(options?: CursorOptions) {
  const calls: string[] = [];
  const log = (initials: string) => (node: NodeView) => calls.push(`${initials} ${label(node)}`);
  const handlers = {
    onDocType: log("dt"),
    onElementStart: log("es"),
    onElementEnd: log("ee"),
    onText: log("t"),
    onComment: log("c"),
    onProcessingInstruction: log("pi"),
  };
  return { parser: new SaxParser(handlers, options), calls };
}

test("each kind of node goes to its handler", () => {
  const { parser, calls } = logging({ conflateCDATA: false });
  parser.write("<!DOCTYPE a><?p?><a>t<![CDATA[d]]><b/></a><!--c-->");
  parser.end();
  expect(calls.join(", ")).toBe(
    'dt doctype, pi ?p, es <a, t "t", t [d], es <b, ee /b, ee /a, c !c',
  );
});

test("a tag is reported once it is whole, and a text once it has ended", () => {
  const { parser, calls } = logging();
  const callsFor = (chunk: string) => parser.write(chunk) && calls.splice(0);
  expect(callsFor("<a k='>")).toEqual([]);
  expect(callsFor("'>one &am")).toEqual(["es <a"]);
  expect(callsFor("p; two")).toEqual([]);
  expect(callsFor("</a>")).toEqual(['t "one & two"', "ee /a"]);
});

test("handlers are optional, are called as methods, and cannot move the node", () => {
  const handlers = {
    seen: [] as unknown[],
    onDocument(node: NodeView) {
      this.seen.push(node.xmlVersion, "read" in node);
    },
  };
  new SaxParser(handlers).end("<?xml version='1.0'?><a>t</a>");
  expect(handlers.seen).toEqual(["1.0", false]);
});

test("a chunk's memory can be used again once write has returned", () => {
  const { parser, calls } = logging();
  const buffer = new Uint8Array(1);
  for (const byte of utf8("<a>é🌲</a>")) parser.write(buffer.fill(byte));
  expect(calls).toEqual(["es <a", 't "é🌲"', "ee /a"]);
});

test.each([
  ["", "missing-root@1:1"],
  ["<a>t", "unclosed-element@1:5"],
  ["<a/><!--", "unclosed-comment@1:5"],
  [utf8("<a/>é").slice(0, -1), "invalid-bytes@1:5"],
])("end refuses %j", (chunk, fault) => {
  const parser = new SaxParser({}).write(chunk);
  expect(brief(thrownBy(() => parser.end()))).toBe(fault);
});

test("a fault is thrown by the write that holds it, and by every later call", () => {
  const { parser, calls } = logging();
  const error = thrownBy(() => parser.write("<a><b/></c><d/>"));
  expect(thrownBy(() => parser.write("</a>"))).toBe(error);
  expect(thrownBy(() => parser.end())).toBe(error);
  expect(calls).toEqual(["es <a", "es <b", "ee /b"]);
});

test("a handler's error ends the reading", () => {
  const parser = new SaxParser({ onText: () => JSON.parse("{") });
  expect(() => parser.write("<a>t</a>")).toThrow(SyntaxError);
  expect(() => parser.end()).toThrow(SyntaxError);
});

test("an error handler lets the reading go on", () => {
  const { parser, calls } = logging();
  parser.setErrorHandler((error) => calls.push(error.code));
  parser.end("<a>&");
  expect(calls).toEqual(["es <a", "malformed-reference", 't "&"', "unclosed-element", "ee /a"]);
});

test("writing after the end, or from a handler, is refused", () => {
  const ended = new SaxParser({});
  ended.end("<a/>");
  expect(() => ended.write(" ")).toThrow("ended");
  const parser: SaxParser = new SaxParser({ onElementStart: () => parser.write("<b/>") });
  expect(() => parser.write("<a>")).toThrow("handler");
});

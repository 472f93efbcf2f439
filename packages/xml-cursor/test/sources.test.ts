import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { BufferedLexer, ForwardLexer, lexer, RangeLexer, SliceLexer } from "@scan/lexers";
import { fileChunks } from "@scan/lexers/node";
import { chunksOf, trace, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml, type XmlInput } from "../src/index.js";
import { bytes, endless, folderWith, WatchedSource } from "./support/fixtures.js";
import { brief, cursorOn, label, rest, thrownBy } from "./support/reading.js";

const SOUND =
  "<?xml version='1.0'?>\r\n<!DOCTYPE a [<!ENTITY e '<i/>'>]><a k='é'>🌲&e;\r\n<b/></a>";

/** The chunks, each in the same memory as the one before. */
function* inOneBuffer(chunks: Uint8Array[]): Generator<Uint8Array> {
  const buffer = new Uint8Array(chunks[0].length);
  for (const chunk of chunks) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0);
  }
}

const INPUTS: Record<string, (xml: string) => XmlInput> = {
  "a Buffer": (xml) => Buffer.from(xml),
  "part of a larger array": (xml) => utf8(`<<${xml}>>`).subarray(2, -2),
  "an ArrayBuffer": (xml) => utf8(xml).buffer as ArrayBuffer,
  "bytes of another realm": (xml) => runInNewContext("Uint8Array").from(utf8(xml)),
  "chunks with empty ones": (xml) => chunksOf(xml, 5).flatMap((chunk) => ["", chunk, ""]),
  "a generator": (xml) => new WatchedSource(chunksOf(xml, 2)),
  "a buffer that is filled again": (xml) => inOneBuffer(chunksOf(utf8(xml), 3)),
  "a file": (xml) => fileChunks(join(folderWith({ "a.xml": xml }), "a.xml"), 7),
  "a SliceLexer": (xml) => new SliceLexer(xml),
  "a RangeLexer": (xml) => new RangeLexer(xml[Symbol.iterator]()),
  "a ForwardLexer": (xml) => new ForwardLexer([...xml]),
  "a BufferedLexer": (xml) => new BufferedLexer(chunksOf(xml, 3)),
  "a lexer on bytes": (xml) => lexer(chunksOf(utf8(xml), 3)),
};

test.each(Object.entries(INPUTS))("%s reads like a string", (_, input) => {
  const long = `<a>${"<b k='🌲'>é\r\n</b>".repeat(500)}</a>`;
  for (const xml of [SOUND, SOUND.replace("<b/>", "<b>"), long]) {
    for (const simd of [true, false]) {
      expect(trace(() => new Cursor(input(xml), { simd }))).toEqual(trace(() => new Cursor(xml)));
    }
  }
});

test("a lexer is read from where it stands", () => {
  const source = new SliceLexer("header\n<a/>");
  source.advanceUntil("\n", true);
  expect(rest(new Cursor(source))).toBe("<a /a");
});

test("a lexer's bad byte is an XmlError in its place", () => {
  expect(brief(thrownBy(() => checkXml(lexer(bytes("<a>\r1\xff</a>")))))).toBe("invalid-bytes@2:2");
});

test.each([null, 7, {}, [7], new WatchedSource([]).async()])("input %# is refused", (input) => {
  expect(() => checkXml(input as XmlInput)).toThrow(/string/);
});

describe("a source of chunks", () => {
  test("is pulled only as far as the reading has come", () => {
    const source = new WatchedSource(endless("<a>", "<b/>"));
    const cursor = cursorOn("/b", source);
    expect([label(cursor), source.pulled, source.isReleased]).toEqual(["/b", 2, false]);
  });

  test.each<[string, (cursor: Cursor) => unknown]>([
    ["close", (cursor) => cursor.close()],
    ["Symbol.dispose", (cursor) => cursor[Symbol.dispose]()],
    ["setSource", (cursor) => cursor.setSource("<c/>")],
    ["a fault", (cursor) => thrownBy(() => rest(cursor))],
  ])("is released by %s, in a lexer too", (_, action) => {
    for (const wrap of [(source: WatchedSource) => source, lexer]) {
      const source = new WatchedSource(endless("<a><b/>", "</c>"));
      action(cursorOn("<b", wrap(source)));
      expect(source.isReleased).toBe(true);
    }
  });

  test("has its own error passed on, even under recovery", () => {
    function* failing() {
      yield "<a><b/>";
      throw new SyntaxError("of the source");
    }
    const cursor = cursorOn("/b", failing(), { processBadDocument: true });
    expect(() => cursor.read()).toThrow("of the source");
  });
});

test("a closed cursor does not move, and can be closed again", () => {
  const cursor = cursorOn("<a", "<a><b/></a>");
  cursor.close();
  cursor.close();
  expect([cursor.read(), cursor.enter(), cursor.next(), cursor.exit()]).not.toContain(true);
});

test("setSource starts afresh, with the same options", () => {
  const first = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e 'v'>]>\n<a xmlns:p='u'><b/></a>";
  const cursor = cursorOn("<b", first, { skipBlankText: true });
  cursor.next();
  cursor.setSource("<c> </c>");
  expect([cursor.kind, cursor.atBeginning, cursor.xmlDeclNotFound]).toEqual([
    "document",
    true,
    true,
  ]);
  expect([cursor.docType, rest(cursor)]).toEqual([undefined, "<c /c"]);
  for (const [xml, fault] of [
    ["<c>&e;</c>", "undefined-entity@1:4"],
    ["<p:c/>", "unbound-prefix@1:2"],
  ]) {
    cursor.setSource(xml);
    expect(brief(thrownBy(() => rest(cursor)))).toBe(fault);
  }
  cursor.setSource("<d/>");
  expect([cursor.documentEnd, rest(cursor)]).toEqual([false, "<d /d"]);
});

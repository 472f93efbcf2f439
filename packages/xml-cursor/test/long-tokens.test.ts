// Tokens that span many windows, with references, line ends and surrogate pairs at the joins.
import { Random, randomChunks, utf8 } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, checkXml, select, type XmlInput } from "../src/index.js";
import { cursorOn, thrownBy } from "./support/reading.js";

/** A piece of source, and its value in text and in an attribute. */
const PIECES = [
  ["word", "word", "word"],
  [" ", " ", " "],
  ["é", "é", "é"],
  ["🌲", "🌲", "🌲"],
  ["&amp;", "&", "&"],
  ["&#x1F332;", "🌲", "🌲"],
  ["&#13;", "\r", "\r"],
  ["\r\n", "\n", " "],
  ["\r.", "\n.", " ."],
  ["\t", "\t", " "],
  ["]].", "]].", "]]."],
];

const literal = ([source]: string[]) => source.replace(/\r\n?/, "\n");
const TOKENS = [
  { kind: "a text", open: "", close: "", decode: (piece: string[]) => piece[1] },
  { kind: "a value", open: "<b k='", close: "'/>", decode: (piece: string[]) => piece[2] },
  { kind: "a section", open: "<![CDATA[", close: "]]>", decode: literal },
  { kind: "a comment", open: "<!--", close: "-->", decode: literal },
  { kind: "an instruction", open: "<?p .", close: "?>", decode: literal },
];

function piecesFor(length: number, random: Random): string[][] {
  const stock = PIECES.filter((_, index) => index === 0 || random.chance(0.6));
  const pieces: string[][] = [];
  for (let left = length; left > 0; left -= pieces[pieces.length - 1][0].length) {
    pieces.push(random.pick(stock));
  }
  return pieces;
}

function placeOf(xml: string, offset: number) {
  const lines = xml.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1, offset };
}

function inputsOf(xml: string, random: Random): XmlInput[] {
  return [xml, utf8(xml), randomChunks(utf8(xml), random, random.int(1000, 90_000))];
}

describe.each(TOKENS)("$kind", ({ open, close, decode }) => {
  const LENGTHS = [130, 9000, 33_000, 61_440, 65_536, 140_000, 262_144, 600_000];

  test.each(LENGTHS)("of %i units has its value, and the next node its place", (length) => {
    const random = new Random(length + open.length);
    const pieces = piecesFor(length, random);
    const token = open + pieces.map(([source]) => source).join("") + close;
    const xml = `<a><x>${"é\n".repeat(random.size(20_000))}</x>${token}<end>&lt;</end></a>`;
    const value = (open === "<?p ." ? "." : "") + pieces.map(decode).join("");
    const place = placeOf(xml, xml.indexOf("<end>"));
    for (const [index, input] of [xml, ...inputsOf(xml, random)].entries()) {
      const cursor = cursorOn("<x", input, { simd: index > 0 });
      cursor.next();
      expect((cursor.attribute("k") ?? cursor.content) === value, `way ${index}`).toBe(true);
      cursor.next();
      expect(cursor.position).toMatchObject(place);
      expect(cursor.readText()).toBe("<");
    }
  });

  test("has a late fault found in its place", () => {
    const random = new Random(open.length);
    const body = piecesFor(200_000, random).map(([source]) => source);
    const xml = `<a>${open}${body.join("")}\x01 and more${close}</a>`;
    const position = placeOf(xml, xml.indexOf("\x01"));
    for (const [index, input] of [xml, ...inputsOf(xml, random)].entries()) {
      expect(thrownBy(() => checkXml(input, { simd: index > 0 }))).toMatchObject({
        code: "invalid-character",
        position,
      });
    }
  });
});

test("long values stay right while other cursors read, and in matches that are kept", () => {
  const record = (letter: string) =>
    `<m k="${`${letter}&lt;`.repeat(100)}">${`${letter}&amp;`.repeat(20_000)}</m>`;
  const letters = [..."abé中"];
  const kept = [...select(`<r>${letters.map(record).join("")}</r>`, "m")];
  const open = letters.map((letter) => cursorOn("<m", record(letter)));
  for (const cursors of [kept.map((match) => match.save()), kept, open]) {
    for (const [index, cursor] of cursors.entries()) {
      new Cursor(record("z")).readText();
      expect(cursor.attribute("k")).toBe(`${letters[index]}<`.repeat(100));
      expect(cursor.readText() === `${letters[index]}&`.repeat(20_000)).toBe(true);
    }
  }
});

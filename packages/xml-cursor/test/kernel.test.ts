import {
  canonical,
  chunksOf,
  damage,
  damageBytes,
  describeNode,
  generateDocument,
  oracleCanonical,
  Random,
  randomChunks,
  trace,
  traceDifference,
  utf8,
} from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { Cursor, type CursorOptions, type XmlInput } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { collect, cursorOn, rest } from "./support/reading.js";

function sampleDocument(random: Random, seed: number): string {
  const isLarge = seed % 100 === 0;
  return generateDocument(random, isLarge ? { size: 100_000, longTokens: true } : {});
}

function randomOptions(random: Random): CursorOptions {
  return {
    namespaces: random.chance(0.8),
    fragment: random.chance(0.1),
    skipBlankText: random.chance(0.1),
    processBadDocument: random.chance(0.3),
  };
}

/** Requires the kernel, on the whole input and on chunks, to read what the tokenizer does. */
function expectAgreement(input: Uint8Array, random: Random, seed: number): void {
  const options = randomOptions(random);
  const traceOf = (form: XmlInput, simd: boolean) =>
    trace((onWarning) => new Cursor(form, { ...options, onWarning, simd }));
  const expected = traceOf(input, false);
  for (const form of [input, randomChunks(input, random)]) {
    expect(traceDifference(expected, traceOf(form, true)), `seed ${seed}`).toBeUndefined();
  }
}

describe("the kernel agrees with the tokenizer", () => {
  test("on generated documents", () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      expectAgreement(utf8(sampleDocument(random, seed)), random, seed);
    }
  });

  test("on damaged documents", () => {
    for (let seed = 1000; seed < 1700; seed++) {
      const random = new Random(seed);
      const bytes = utf8(damage(sampleDocument(random, seed), random));
      expectAgreement(random.chance(0.1) ? damageBytes(bytes, random) : bytes, random, seed);
    }
  });
});

test("both agree with independent parsers", () => {
  for (let seed = 0; seed < 300; seed++) {
    const xml = sampleDocument(new Random(seed), seed);
    const expected = oracleCanonical(xml);
    for (const simd of [true, false]) {
      expect(canonical(new Cursor(xml, { simd })), `seed ${seed}`).toBe(expected);
    }
  }
});

test.each([
  ["plain content", "", "<b k='v'>text</b>"],
  ["a doctype with defaults", "<!DOCTYPE a [<!ATTLIST b d CDATA 'v'>]>", "<b>text</b>"],
  ["CRLF", "", "\r\n  <b\r\n k='1\r\n2'>1\r\n2</b>"],
  ["names and text outside ASCII", "", "<名前 é='ü'>Привет 🌲</名前>"],
  ["references", "", "<b k='&quot;'>&lt;&#233;&#xE9;</b>"],
  ["namespaces", "", "<p:b xmlns:p='urn:p' p:k='v'/>"],
  ["comments and sections", "", "<!-- c --><![CDATA[<b>]]>"],
  ["what follows a token that it hands over", "", `<?p?>${"<b>text</b>".repeat(20)}`],
])("the kernel takes %s", (_, prolog, record) => {
  const xml = `${prolog}<a>${record.repeat(5000)}</a>`;
  const shareOf = (input: XmlInput, simd: boolean) => {
    const cursor = new Cursor(input, { simd });
    while (cursor.read());
    return cursor.simdShare;
  };
  for (const input of [xml, utf8(xml), chunksOf(utf8(xml), 4096)]) {
    expect(shareOf(input, true)).toBeGreaterThan(0.95);
  }
  expect(shareOf(xml, false)).toBe(0);
});

describe("several cursors at once", () => {
  test("read in turns as they do alone", () => {
    const random = new Random(1);
    const documents = random.list(12, 12, () =>
      generateDocument(random, { size: random.size(80_000) }),
    );
    const cursors = documents.map((xml) => new Cursor(randomChunks(utf8(xml), random)));
    const seen = documents.map((): string[] => []);
    while (cursors.some((cursor) => !cursor.documentEnd)) {
      const moved = cursors.map((cursor) => random.chance(0.7) && cursor.read());
      for (const [index, cursor] of cursors.entries()) {
        if (moved[index]) seen[index].push(describeNode(cursor));
      }
    }
    expect(seen).toEqual(documents.map((xml) => collect(new Cursor(xml), describeNode)));
  });

  test("each keep their own namespaces for the same name", () => {
    const [one, two] = ["1", "2"].map((uri) => cursorOn("<p:a", `<p:a xmlns:p='${uri}'/>`));
    expect([one, two, one].map((cursor) => cursor.namespaceURI)).toEqual(["1", "2", "1"]);
  });

  test.each([true, false])("outlast a flood of new names, with simd %s", (simd) => {
    const waiting = cursorOn("<b", chunksOf("<a><b k='v'><c/></b></a>", 12), { simd });
    const count = 150_000;
    const flood = new Cursor(`<a>${repeated(count, (id) => `<n${id}></n${id}>`)}</a>`, { simd });
    flood.enter();
    let matching = 0;
    for (const child of flood.children()) if (child.name === `n${matching}`) matching++;
    expect([matching, flood.name]).toEqual([count, "a"]);
    expect([waiting.attributeName(0), rest(waiting)]).toEqual(["k", "<c /c /b /a"]);
  });
});

// UTF-8 stays bytes in the kernel, which all readers share, until a value is asked for.
import {
  canonical,
  chunksOf,
  describeNode,
  generateDocument,
  oracleCanonical,
  Random,
  utf8,
} from "@scan/testkit";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Cursor, checkXml, SaxParser, select } from "../src/index.js";
import { repeated } from "./support/fixtures.js";
import { collect, expectFault, read, thrownBy } from "./support/reading.js";

afterEach(() => void vi.restoreAllMocks());

/** Gives each chunk in the same buffer, and spoils it before the next. */
function* inOneBuffer(bytes, size) {
  const buffer = new Uint8Array(size);
  for (const chunk of chunksOf(bytes, size)) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0xff);
  }
}

/** How many units `action` has Node make into strings. */
function unitsDecodedBy(action) {
  const spies = ["latin1Slice", "ucs2Slice"].map((name) => vi.spyOn(Buffer.prototype, name));
  action();
  return spies.flatMap((spy) => spy.mock.results).reduce((sum, { value }) => sum + value.length, 0);
}

describe("strings are made on request", () => {
  const record = `<b k="é">${"Привет &amp; 🌲 ".repeat(20)}</b>\n`;
  const bytes = utf8(`<a>${record.repeat(4000)}<c>end</c></a>`);

  test("a check decodes next to nothing", () => {
    expect(unitsDecodedBy(() => checkXml(bytes))).toBeLessThan(bytes.length / 20);
  });

  test("nor does a search that passes most of the document", () => {
    let texts = [];
    const decoded = unitsDecodedBy(() => {
      texts = Array.from(select(bytes, "c"), (match) => match.readText());
    });
    expect(texts).toEqual(["end"]);
    expect(decoded).toBeLessThan(bytes.length / 20);
  });

  test("reading all decodes all", () => {
    expect(unitsDecodedBy(() => new Cursor(bytes).readText())).toBeGreaterThan(4000 * 20 * 11);
  });
});

describe("bytes that are not decoded yet", () => {
  const TEXTS = Array.from({ length: 60 }, (_, index) => `${index}: ${"ж<🌲".repeat(index * 40)}`);
  const XML = `<a>${TEXTS.map((text) => `<b>${text.replaceAll("<", "&lt;")}</b>`).join("\r\n")}</a>`;

  test("outlast their chunk and the reading, in the matches that are kept", () => {
    const matches = [...select(inOneBuffer(utf8(XML), 5000), "b")];
    checkXml(utf8(`<other>${"ü".repeat(50_000)}</other>`));
    expect(matches.map((match) => match.position.line)).toEqual(TEXTS.map((_, at) => at + 1));
    expect(matches.map((match) => match.readText())).toEqual(TEXTS);
  });

  test("are there for a cursor that was saved", () => {
    const cursor = new Cursor(utf8(XML));
    const saved = [];
    while (cursor.read()) if (cursor.kind === "elementStart") saved.push(cursor.save());
    expect(saved.slice(1).map((copy) => copy.readText())).toEqual(TEXTS);
  });

  test("survive a source that parses other documents between its chunks", () => {
    function* chunks() {
      for (const chunk of chunksOf(utf8(XML), 700)) {
        yield chunk;
        checkXml(utf8("<другой/>"));
      }
    }
    expect(canonical(new Cursor(chunks()))).toBe(oracleCanonical(XML));
  });

  test("survive a handler that does so", () => {
    const texts = [];
    const onText = (node) => {
      checkXml(utf8("<другой/>"));
      if (node.depth === 3) texts.push(node.content);
    };
    new SaxParser({ onText }).end(utf8(XML));
    expect(texts).toEqual(TEXTS);
  });
});

test("offsets and columns count units and chars, whatever their bytes", () => {
  const random = new Random(3);
  const word = () => repeated(random.int(0, 40), () => random.pick(["a", "é", "語", "🌲"]));
  const xml = `<a>${repeated(3000, () => `<é語 k="${word()}">${word()}</é語>${random.chance(0.01) ? "\n" : ""}`)}</a>`;
  const placesIn = (input, simd) =>
    collect(new Cursor(input, { simd }), (node) => [node.position, node.endOffset, node.source]);
  const expected = placesIn(xml, false);
  expect(expected.at(-1)[1]).toBe(xml.length);
  for (const input of [xml, utf8(xml)]) expect(placesIn(input, true)).toEqual(expected);
});

test.each(["\x7f", "\x85", "\x9f", "\u2028", "\ufffd"])(
  "a char that the kernel leaves to the tokenizer is read (%#)",
  (char) => {
    const xml = `<a><b k="${char}">${char}</b>${"<c>é</c>".repeat(9)}<b>x${char}</b></a>`;
    expect(read(xml)).toBe(xml);
  },
);

test.each(["\ud800", "\udc00", "\ufffe", "\uffff", "\x01"])(
  "a forbidden char is found at every place in a block (%#)",
  (char) => {
    for (let length = 0; length < 36; length += 1) {
      const xml = `<a><b/>é${"x".repeat(length)}${char}${"y".repeat(40)}</a>`;
      for (const input of /\p{Cs}/u.test(char) ? [xml] : [xml, utf8(xml)]) {
        const { code, position } = thrownBy(() => checkXml(input));
        expect([code, position.offset]).toEqual(["invalid-character", 8 + length]);
      }
    }
    expectFault(`<a><b k="^${char}"/></a>`, "invalid-character");
  },
);

test("a token that outgrows the kernel's memory is read", () => {
  const text = "語&".repeat(150_000);
  const xml = `<a><b/>${text.replaceAll("&", "&amp;")}<c k="é"/></a>`;
  for (const input of [xml, utf8(xml), chunksOf(utf8(xml), 65_536)]) {
    expect(new Cursor(input).readText() === text).toBe(true);
  }
});

test("a long default namespace is one string for all its elements", () => {
  const uri = `urn:${"n".repeat(20_000)}`;
  const xml = `<!DOCTYPE a [<!ATTLIST b xmlns CDATA "${uri}">]><a><b/><b xmlns="${uri.replace(/n$/, "m")}"/><b/></a>`;
  const ends = collect(new Cursor(xml), (node) => node.namespaceURI?.at(-1) ?? "");
  expect(ends.join("")).toBe("nnmmnn");
});

test("the kernel starts in Node without TextEncoder, as under jsdom", async () => {
  vi.resetModules();
  vi.stubGlobal("TextEncoder", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const fresh = await import("../src/index.js");
  const cursor = new fresh.Cursor("<a>é</a>");
  expect([cursor.readText(), cursor.simdShare]).toEqual(["é", 1]);
});

test("cursors that take turns, and look at few nodes, see what the tokenizer shows them", () => {
  const glances = (seed, simd) => {
    const random = new Random(seed);
    const cursors = random.list(2, 3, () => {
      const xml = generateDocument(random, { size: random.int(1000, 200_000), longTokens: true });
      const input = random.chance(0.3) ? xml : utf8(xml);
      return new Cursor(chunksOf(input, random.pick([3000, 65_536, 1e7])), { simd });
    });
    const seen = [];
    while (cursors.some((cursor) => !cursor.documentEnd)) {
      const cursor = random.pick(cursors);
      for (let steps = random.int(1, 300); steps > 0 && cursor.read(); steps--);
      if (random.chance(0.3)) seen.push(random.chance(0.5) ? describeNode(cursor) : cursor.content);
    }
    return seen;
  };
  for (let seed = 0; seed < 12; seed++) {
    expect(glances(seed, true), `seed ${seed}`).toEqual(glances(seed, false));
  }
});

describe("a check, whose kernel leaves most tags off the tape,", () => {
  const faultsOf = (xml, options) => {
    const faults = [];
    const onWarning = ({ code, position }) => faults.push(`${code}@${position.offset}`);
    checkXml(utf8(xml), { ...options, processBadDocument: true, onWarning });
    return faults;
  };
  // The padding ends the first scan, so that the prefixes are bound where the next one starts.
  const inRoot = (content) => `<r xmlns:p="1" xmlns:q="1"><?pad?>${content}</r>`;

  test.each([
    ["<a><u:b/><u:b></u:b></a>", 2],
    ["<a><b u:k='1'/><b u:k='1'/></a>", 2],
    ["<a><p:b p:k='1' q:k='2'/></a>", 1],
    ["<a xmlns:u='2'><?pad?><u:b/></a><a><u:b/></a>", 1],
    ["<a><b xmlns:p=''/><xmlns:b/><p:b:c/></a>", 3],
    ["<a><b><c></b></a>", 1],
    ["<p:a><p:b p:k='1' xml:lang='de'/></p:a>", 0],
  ])("finds the faults in %s", (content, count) => {
    const faults = faultsOf(inRoot(content));
    expect(faults).toHaveLength(count);
    expect(faults).toEqual(faultsOf(inRoot(content), { simd: false }));
  });

  test("minds a prefix that XML 1.1 undeclares", () => {
    const xml = `<?xml version="1.1"?>${inRoot("<p:a/><a xmlns:p=''><p:a/></a>")}`;
    expect(faultsOf(xml).join()).toMatch(/^unbound-prefix@\d+$/);
  });

  test("learns nothing from a check without namespaces", () => {
    const xml = "<r><u:b/></r>";
    expect([faultsOf(xml, { namespaces: false }), faultsOf(xml)]).toEqual([
      [],
      ["unbound-prefix@4"],
    ]);
  });

  test("keeps to the limit on depth", () => {
    const nested = (depth) => utf8("<a>".repeat(depth) + "</a>".repeat(depth));
    for (const depth of [3, 10_000]) {
      checkXml(nested(depth), { limits: { depth } });
      expect(thrownBy(() => checkXml(nested(depth + 1), { limits: { depth } })).code).toBe(
        "depth-limit",
      );
    }
  });
});

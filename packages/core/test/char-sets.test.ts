import { Random } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import * as core from "../src/index.js";
import { thrownBy } from "./support.js";

const { CharMap, CharRange, CharSwitch, isCharTester, nextWord, nextWordUntil } = core;

function codePointsOf(set) {
  const members = [];
  for (let codePoint = 0; codePoint <= 0x10ffff; codePoint++) {
    if (set.has(codePoint)) members.push(codePoint);
  }
  return members;
}

const membersOf = (set) => String.fromCodePoint(...codePointsOf(set));

describe("CharRange", () => {
  test("takes two bounds in either order, or the extremes of a string", () => {
    const ranges = [["p", "t"], ["t", "p"], [116, "p"], ["tp"], ["rtpq"]];
    for (const range of ranges.map((bounds) => new CharRange(...bounds))) {
      expect([range.min, range.max, range.toString()]).toEqual([112, 116, "pqrst"]);
    }
    expect(membersOf(new CharRange("😂😀"))).toBe("😀😁😂");
    expect(new CharRange("x").toString()).toBe("x");
    expect(membersOf(new CharRange(1, 0))).toBe("\0\x01");
  });

  test("is immutable", () => {
    expect(() => Object.assign(new CharRange("ab"), { max: 200 })).toThrow(TypeError);
  });
});

describe("CharMap", () => {
  test("is a union of chars, code points and ranges", () => {
    expect(membersOf(CharMap.of(new CharRange("1", "3"), "#", 0xe9, "😀"))).toBe("#123é😀");
  });

  test("may be empty", () => {
    expect(membersOf(CharMap.of())).toBe("");
    expect([nextWord("aé", CharMap.of()), nextWordUntil("aé", CharMap.of())]).toEqual(["", "aé"]);
  });
});

describe("CharSwitch", () => {
  test("is a union of chars, code points, literals, ranges and switches", () => {
    const set = CharSwitch.of(
      "[α..γ]",
      "€",
      0x41,
      "[😀..😁]",
      new CharRange("xy"),
      core.octalChars,
    );
    expect(membersOf(set)).toBe("01234567Axyαβγ€😀😁");
  });

  test("takes brackets, dots and line feeds as bounds", () => {
    expect(membersOf(CharSwitch.of("[[..]]", "[....]", "[\n..\n]", "["))).toBe("\n.[\\]");
  });
});

test.each([
  [() => new CharRange(""), "empty-set"],
  [() => new CharRange("ab", "c"), "bad-char"],
  [() => new CharRange(-1, 5), "bad-char"],
  [() => new CharRange(0, 0x110000), "bad-char"],
  [() => CharMap.of("ab"), "bad-char"],
  [() => CharMap.of(1.5), "bad-char"],
  [() => CharSwitch.of(), "empty-set"],
  [() => CharSwitch.of(null), "bad-char"],
  ...["", "ab", "[a-z]", "[a..z", "[a..]", "[ab..c]", "[a..z]\n", "[z..a]"].map((literal) => [
    () => CharSwitch.of(literal),
    "bad-range",
  ]),
])("bad members are refused at once, case %#", (build, code) => {
  expect(thrownBy(build)).toMatchObject({ name: "RangeError", code });
});

test("what is neither a char nor a code point is no member", () => {
  const all = new CharRange(0, 0x10ffff);
  for (const set of [all, CharMap.of(all), CharSwitch.of(all)]) {
    const others = ["", "ab", "😀a", -1, 0.5, Number.NaN, 0x110000, undefined, null];
    expect(others.filter((other) => set.has(other))).toEqual([]);
  }
});

test("the constants are ASCII switches", () => {
  const sets = [core.decimalChars, core.octalChars, core.hexChars, core.whiteChars];
  for (const set of sets) expect(set).toBeInstanceOf(CharSwitch);
  expect(sets.map(membersOf)).toEqual([
    "0123456789",
    "01234567",
    "0123456789ABCDEFabcdef",
    "\t\n\v\f\r ",
  ]);
});

test("sets agree with their intervals, char by char and over runs", () => {
  const points = [0, 64, 126, 127, 128, 129, 0x3b1, 0xd7ff, 0xd83d, 0xe000, 0xffff, 0x1f600];
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const point = () => random.pick(points) + random.int(0, 1);
    const ranges = random.list(1, 3, () => new CharRange(point(), point()));
    const isMember = (char) =>
      ranges.some(({ min, max }) => min <= char.codePointAt(0) && char.codePointAt(0) <= max);
    for (const set of [CharSwitch.of(...ranges), CharMap.of(...ranges)]) {
      const text = String.fromCodePoint(...random.list(1, 8, point));
      expect([...text].map((char) => set.has(char))).toEqual([...text].map(isMember));
      expect(nextWord(text, set)).toBe(nextWord(text, isMember));
      expect(nextWordUntil(text, set)).toBe(nextWordUntil(text, isMember));
    }
  }
});

describe("CharTester", () => {
  test.each([
    ["a CharMap", CharMap.of("a", "c", "😀")],
    ["a CharSwitch", CharSwitch.of("a", "c", "😀")],
    ["a string", "😀ca"],
    ["an array", ["a", "c", "😀"]],
    ["a Set", new Set("ac😀")],
    ["a Map", new Map([..."ac😀"].map((char) => [char, false]))],
    ["a function", (char) => /[ac😀]/u.test(char)],
  ])("%s lists its members", (_, tester) => {
    expect(isCharTester(tester)).toBe(true);
    expect(nextWord("a😀cb", tester)).toBe("a😀c");
    expect(nextWordUntil("b😁\ud83d-😀", tester)).toBe("b😁\ud83d-");
  });

  test("a string is never a range, and half a pair is not the pair", () => {
    expect(nextWord("a.b", "[a..c]")).toBe("a.");
    expect(nextWord("a", "")).toBe("");
    expect(nextWordUntil("😀x", "\ud83d")).toBe("😀x");
  });

  test("the guard refuses everything else", () => {
    expect(isCharTester(new CharRange("a"))).toBe(true);
    const others = [7, null, undefined, {}, /a/, [1], ["ab"], new Set([1]), new Map([[1, "a"]])];
    expect(others.filter(isCharTester)).toEqual([]);
  });
});

describe("XML classes", () => {
  test("have the sizes that their productions add up to", () => {
    expect(membersOf(core.xmlBlankChars)).toBe("\t\n\r ");
    expect(codePointsOf(core.xmlChars).length).toBe(0x110000 - 29 - 2048 - 2);
    expect(codePointsOf(core.xmlNameStartChars).length).toBe(971_506);
    expect(codePointsOf(core.xmlNameChars).length).toBe(971_506 + 127);
  });

  // Text, then whether it is a name, a qualified name and a name without a colon.
  test.each([
    ["a-1.·", true, true, true],
    ["𐀀語", true, true, true],
    ["a:b", true, true, false],
    [":a", true, false, false],
    ["a:", true, false, false],
    ["a:1", true, false, false],
    ["a:b:c", true, false, false],
    ...["", "1a", "-", "a b", "a×", "a\ud800", "\u{f0000}"].map((bad) => [
      bad,
      false,
      false,
      false,
    ]),
  ])("%j", (text, ...expected) => {
    expect([core.isXmlName(text), core.isXmlQName(text), core.isXmlNCName(text)]).toEqual(expected);
  });
});

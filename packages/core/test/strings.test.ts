import { Random } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import * as core from "../src/index.js";
import { rest, sources, thrownBy } from "./support.js";

const functions = { ...core };

// Function, input, further arguments, result, unread rest.
const CASES = [
  ["nextWord", "aab", ["a"], "aa", "b"],
  ["nextWord", " a", ["a"], "", " a"],
  ["nextWord", " go on", [], "go", " on"],
  ["nextWord", "\v\n😀\vx", [], "😀", "\vx"],
  ["nextWord", " \t", [], "", ""],
  ["skipWord", "aab", ["a"], undefined, "b"],
  ["skipWord", "b", ["a"], undefined, "b"],
  ["nextWordUntil", "k:v", [":"], "k", ":v"],
  ["nextWordUntil", "kv", [":"], "kv", ""],
  ["skipWordUntil", "k:v", [";:"], undefined, ":v"],
  ["skipWordUntil", "kv", [":"], undefined, ""],
  ["byWord", "a  b!\n", [], ["a", "b!"], ""],
  ["byWord", " ", [], [], ""],
  ["nextSlice", "😀😁😂", [2], "😀😁", "😂"],
  ["nextSlice", "ab", [5], "ab", ""],
  ["nextSlice", "ab", [0], "", "ab"],
  ["bySlice", "vwxyz", [3], ["vwx", "yz"], ""],
  ["bySlice", "wxyz", [2], ["wx", "yz"], ""],
  ["bySlice", "ab", [0], [], "ab"],
  ["canRead", "<=3", ["<="], true, "<=3"],
  ["canRead", "<", ["<="], false, "<"],
  ["canRead", "abcdefgh", ["abcdefgh"], true, "abcdefgh"],
  ["canRead", "abcdefgh", ["abcdefgX"], false, "abcdefgh"],
  ["canRead", "😀", ["\ud83d"], false, "😀"],
  ["canRead", "a", [""], true, "a"],
  ["canRead", "", [""], false, ""],
  ["readEol", "\r\n\n", [], "\r\n", "\n"],
  ["readEol", "\n\n", [], "\n", "\n"],
  ["readEol", "\rx", [], "", "\rx"],
  ["readEol", "\r", [], "", "\r"],
  ["skipEol", "\r\n\n", [], undefined, "\n"],
  ["skipEol", "x\n", [], undefined, "x\n"],
  ["nextLine", "u\r\nv", [], "u", "v"],
  ["nextLine", "u\r\nv", [true], "u\r\n", "v"],
  ["nextLine", "u\rv\r", [], "u\rv\r", ""],
  ["nextLine", "u\r\r\n", [], "u\r", ""],
  ["nextLine", "u", [true], "u", ""],
  ["nextLine", "", [], "", ""],
  ["byLine", "u\n\nv\n", [], ["u", "", "v"], ""],
  ["byLine", "u \r\n\r\nv", [], ["u ", "", "v"], ""],
  ["byLine", "", [], [], ""],
  ["nextSeparated", " San Juan ;x", [";"], "San Juan", "x"],
  ["nextSeparated", " a ;;", [";", false], " a ", ";"],
  ["nextSeparated", "\va\v", [";"], "a", ""],
  ["nextSeparated", " a😀b", [" 😀"], "", "a😀b"],
  ["bySeparated", "a;;b;", [";"], ["a", "", "b"], ""],
  ["bySeparated", ";a😀 ", [";😀"], ["", "a", ""], ""],
  ["bySeparated", "a ; b", [";", false], ["a ", " b"], ""],
  ["bySeparated", "", [";"], [], ""],
  ["readDecNumber", "09af", [], "09", "af"],
  ["readDecNumber", "-1", [], "", "-1"],
  ["readHexNumber", "09afAFg", [], "09afAF", "g"],
  ["readHexNumber", "0x1", [], "0", "x1"],
  ["readHexNumber", " 1", [], "", " 1"],
  ["stripLeftWhites", "\v z ", [], undefined, "z "],
];

describe.each(CASES)("%s on %j with %j", (name, text, parameters, expected, unread) => {
  const call = (source) => {
    const result = functions[name](source, ...parameters);
    return name.startsWith("by") ? [...result] : result;
  };

  test("reads a string from its start", () => {
    expect(call(text)).toEqual(expected);
  });

  test("advances a scanner", () => {
    for (const [kind, scan] of sources) {
      const scanner = scan(text);
      expect([call(scanner), rest(scanner)], kind).toEqual([expected, unread]);
    }
  });
});

test.each([
  ["byWord", [], " b\nc;d"],
  ["byLine", [], "c;d"],
  ["bySlice", [2], "b\nc;d"],
  ["bySeparated", [";"], "d"],
])("%s reads one item at a time", (name, parameters, unread) => {
  const scanner = new core.Scanner("a b\nc;d");
  const items = functions[name](scanner, ...parameters);
  expect(scanner.position.offset).toBe(0);
  items.next();
  expect(rest(scanner)).toBe(unread);
});

test("words and lines agree with regular expressions", () => {
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed);
    const text = random.list(0, 12, () => random.pick([..."a😀\u00a0 \v\r\n\n"])).join("");
    const words = text.match(/[^\t-\r ]+/g) ?? [];
    const lines = text.split(/\r?\n/);
    if (lines.at(-1) === "") lines.pop();
    expect([[...core.byWord(text)], core.wordCount(text)]).toEqual([words, words.length]);
    expect([[...core.byLine(text)], core.lineCount(text)]).toEqual([lines, lines.length]);
  }
});

test.each([
  [() => core.nextSlice("a", -1), "bad-count"],
  [() => core.bySlice("a", 1.5), "bad-count"],
  [() => core.nextSlice("a"), "bad-count"],
  [() => core.nextWord(["a"]), "bad-type"],
  [() => core.wordCount(new core.Scanner("a")), "bad-type"],
  [() => core.lineCount(null), "bad-type"],
  [() => core.canRead("a", 1), "bad-type"],
  [() => [...core.nullTerminated("a")], "bad-type"],
])("a bad argument is refused, case %#", (action, code) => {
  expect(thrownBy(action).code).toBe(code);
});

describe("escape and unEscape", () => {
  const pairs = Object.entries({ "\t": "t", '"': '"', "😀": "😁", t: "$" });

  test("write each raw char as its code, and double backslashes", () => {
    expect(core.escape('a\tb\\"😀t', pairs)).toBe('a\\tb\\\\\\"\\😁\\$');
    expect(core.escape("\\", [])).toBe("\\\\");
  });

  test("leave an unknown sequence and a final backslash as written", () => {
    expect(core.unEscape("\\t\\q\\\\t\\", pairs)).toBe("\t\\q\\t\\");
  });

  test("are exact inverses", () => {
    for (let seed = 0; seed < 500; seed++) {
      const random = new Random(seed);
      const text = random.list(0, 10, () => random.pick([...'\\\\\tt"😀😁$\n'])).join("");
      expect(core.unEscape(core.escape(text, pairs), pairs)).toBe(text);
    }
  });

  test.each([[["\\b"]], [["b\\"]], [["ax", "bx"]], [["a"]]])("refuse the pairs %j", (written) => {
    const bad = written.map((pair) => [...pair]);
    expect(thrownBy(() => core.escape("", bad)).code).toBe("bad-escape");
    expect(thrownBy(() => core.unEscape("", bad)).code).toBe("bad-escape");
  });
});

describe("nullTerminated", () => {
  test.each([
    [Uint8Array.of(111, 107, 0, 33), false, ["o", "k"]],
    [Uint8Array.of(0xc3, 0xa9), false, ["Ã", "©"]],
    [Buffer.from("\ufeffé€😀\0x"), true, ["\ufeff", "é", "€", "😀"]],
    [Uint16Array.of(0xd83d, 0xde00, 0), false, ["\ud83d", "\ude00"]],
    [Uint16Array.of(0xd83d, 0xde00, 65), true, ["😀", "A"]],
    [Uint32Array.of(0x1f600, 0, 65), false, ["😀"]],
    [Uint32Array.of(0x1f600, 65), true, ["😀", "A"]],
    [Uint8Array.of(0, 0xff), true, []],
    [null, false, []],
  ])("gives the chars before the first 0, case %#", (units, decode, expected) => {
    expect([...core.nullTerminated(units, decode)]).toEqual(expected);
  });

  test.each([
    [Uint8Array.of(10, 0xff)],
    [Uint8Array.of(10, 0x80)],
    [Uint8Array.of(10, 0xe2, 0x82)],
    [Uint8Array.of(10, 0xc3, 0, 0xa9)],
    [Uint16Array.of(10, 0xd83d, 65)],
    [Uint32Array.of(10, 0xd800)],
    [Uint32Array.of(10, 0x110000)],
  ])("is lazy, and throws at units that make no char, case %#", (units) => {
    const chars = core.nullTerminated(units, true);
    expect(chars.next().value).toBe("\n");
    expect(thrownBy(() => chars.next())).toMatchObject({
      code: "invalid-units",
      position: { line: 2, column: 1, offset: 1 },
    });
  });
});

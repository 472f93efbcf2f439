import { describe, expect, test } from "vitest";
import { isLexer, isSaveableLexer, ScanError } from "../src/index.js";
import { drain, kinds, thrownBy } from "./support.js";

// Input, method, arguments, result, token, unread rest.
const MOVES = [
  ["(x", "testAndAdvance", ["("], true, "(", "x"],
  ["(x", "testAndAdvance", ["x"], false, "", "(x"],
  ["ab;c", "advanceUntil", [";", false], true, "ab", ";c"],
  ["ab;c", "advanceUntil", [";", true], true, "ab;", "c"],
  [";c", "advanceUntil", [";", false], true, "", ";c"],
  ["é😀;", "advanceUntil", [";", true], true, "é😀;", ""],
  ["ab", "advanceUntil", [";", false], false, "ab", ""],
  ["k=v;", "advanceUntilAny", [";=", false], 1, "k", "=v;"],
  ["k€v;", "advanceUntilAny", ["€;€", true], 0, "k€", "v;"],
  ["kv", "advanceUntilAny", [";=", false], -1, "kv", ""],
  ["kv", "advanceUntilAny", ["", false], -1, "kv", ""],
  [" \t z", "dropWhile", ["\t "], undefined, "", "z"],
  ["  ", "dropWhile", [" "], undefined, "", ""],
  ["", "dropWhile", [" "], undefined, "", ""],
];

// Input, method, arguments, result if the handler returns.
const UNEXPECTED_ENDS = [
  ["", "testAndAdvance", ["("], false],
  ["", "advanceUntil", [";", false], false],
  ["", "advanceUntilAny", [";", false], -1],
  ["ab", "advanceUntil", [";", true], false],
  ["ab", "advanceUntilAny", [";=", true], -1],
];

describe.each(kinds)("$name", ({ Kind, source, saveable }) => {
  const open = (text, options?) => new Kind(source(text), options);

  test("is empty with no source, and with an empty one", () => {
    expect([new Kind().empty, new Kind().get(), open("").empty]).toEqual([true, "", true]);
    expect(open("a").empty).toBe(false);
  });

  test("passes the guards", () => {
    expect([isLexer(open("a")), isSaveableLexer(open("a"))]).toEqual([true, saveable]);
  });

  test.each(MOVES)("%j: %s %j", (text, method, parameters, result, token, unread) => {
    const lexer = open(text);
    lexer.start();
    expect(lexer[method](...parameters)).toBe(result);
    expect([lexer.get(), lexer.empty, lexer.get()]).toEqual([token, unread === "", token]);
    expect(drain(lexer)).toBe(unread);
  });

  test.each(UNEXPECTED_ENDS)("%j ends too soon for %s %j", (text, method, parameters, result) => {
    const error = thrownBy(() => open(text)[method](...parameters));
    expect(error).toBeInstanceOf(ScanError);
    expect(error).toMatchObject({ code: "unexpected-end", position: { offset: text.length } });

    const errors = [];
    const lexer = open(text);
    lexer.errorHandler = (handed) => errors.push(handed.message);
    expect(lexer[method](...parameters)).toBe(result);
    expect([errors, lexer.empty, lexer.get()]).toEqual([[error.message], true, text]);
  });

  test("an error has a position and an excerpt", () => {
    const lexer = open("a\n😀\tb", { file: "a.txt" });
    expect(thrownBy(() => lexer.advanceUntil(";", true))).toMatchObject({
      message: 'Unexpected end of input: expected ";" (a.txt, line 2, column 4)',
      position: { line: 2, column: 4, offset: 6, file: "a.txt" },
      excerpt: "😀 b\n   ^",
    });
  });

  test.each([true, false])("tokens grow and stay valid with reuseBuffer %s", (reuseBuffer) => {
    const long = "é😀x".repeat(5000);
    const lexer = open(`${long},b;c;`, { reuseBuffer });
    const tokens = [",", ";"].map((end) => lexer.advanceUntil(end, true) && lexer.get());
    lexer.start();
    tokens.push(lexer.get());
    lexer.advanceUntil(";", false);
    expect([...tokens, lexer.get()]).toEqual([`${long},`, `${long},b;`, "", "c"]);
  });

  test("setSource starts afresh, even inside a token", () => {
    const lexer = open("a\nbc;d");
    lexer.advanceUntil(";", false);
    lexer.setSource(source("x;"));
    expect([lexer.get(), lexer.position]).toEqual(["", { line: 1, column: 1, offset: 0 }]);
    expect(drain(lexer)).toBe("x;");
  });

  test("bulk access mixes with the other operations", () => {
    const lexer = open("ab;cd;e");
    lexer.advanceUntil(";", true);
    const window = lexer.window();
    expect(window !== "" && "cd;e".startsWith(window)).toBe(true);
    expect(lexer.get()).toBe("ab;");
    expect(thrownBy(() => lexer.skip(window.length + 1)).code).toBe("bad-count");
    lexer.skip(1);
    lexer.advanceUntil(";", false);
    expect(lexer.get()).toBe("d");
  });

  test("close leaves it empty, with its token", () => {
    const lexer = open("ab;cd");
    lexer.advanceUntil(";", false);
    lexer.close();
    expect([lexer.empty, lexer.get()]).toEqual([true, "ab"]);
  });

  test("refuses what is not a delimiter or a source", () => {
    const lexer = open("a");
    for (const bad of ["", "ab", "😀", 59]) {
      expect(thrownBy(() => lexer.testAndAdvance(bad)).code).toBe("bad-delimiter");
      expect(thrownBy(() => lexer.advanceUntil(bad, false)).code).toBe("bad-delimiter");
    }
    expect(thrownBy(() => lexer.advanceUntilAny(";😀", false)).code).toBe("bad-delimiter");
    for (const bad of [undefined, null, 7, {}, (async function* () {})()]) {
      expect(thrownBy(() => lexer.setSource(bad)).code).toBe("bad-source");
    }
    expect(drain(lexer)).toBe("a");
  });

  if (saveable) {
    test("save gives an independent copy with the same token, options and handler", () => {
      const errors = [];
      const errorHandler = (error) => errors.push(error.position);
      const lexer = open("abcd;ef;g", { errorHandler, reuseBuffer: false, file: "f" });
      lexer.advanceUntil(";", true);
      const copy = lexer.save();
      expect(copy).toBeInstanceOf(Kind);
      copy.advanceUntil("!", true);
      expect([copy.get(), copy.reuseBuffer]).toEqual(["abcd;ef;g", false]);
      expect(errors).toEqual([{ line: 1, column: 10, offset: 9, file: "f" }]);
      copy.close();
      expect([lexer.get(), drain(lexer)]).toEqual(["abcd;", "ef;g"]);
    });
  } else {
    test("save says that the source cannot be replayed", () => {
      expect(thrownBy(() => open("a").save()).code).toBe("not-saveable");
    });
  }
});

test("the guards are structural", () => {
  const methods = "setSource start get testAndAdvance advanceUntil advanceUntilAny dropWhile";
  const names = [...methods.split(" "), "window", "skip"];
  const own = { empty: true, ...Object.fromEntries(names.map((name) => [name, () => {}])) };
  expect([isLexer(own), isSaveableLexer(own)]).toEqual([true, false]);
  expect(isSaveableLexer({ ...own, save() {} })).toBe(true);
  expect([null, undefined, "a", [], {}, { ...own, get: 1 }].filter(isLexer)).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { cont, decimalChars, Scanner, stop } from "../src/index.js";
import { at, rest, sources, thrownBy } from "./support.js";

const not = (stopper) => (char) => char !== stopper;
const upTo = (stopper) => (char) => (char === stopper ? stop("end") : cont(char));
function* upper(chars) {
  for (const char of chars) yield char.toUpperCase();
}

test("the file tag is copied into every result", () => {
  const file = { name: "a.ini" };
  const scanner = new Scanner("k=1", file);
  const results = [...scanner.appendDelimWhile("k"), scanner.getNum(), scanner.nextPos()];
  for (const result of results) expect(result.file).toBe(file);
  expect(scanner.mapIter(upper).peekPos().file).toBe(file);
  expect(scanner.mapIterReset(upper).peekPos().file).toBe(file);
  expect(new Scanner("k").nextPos()).toStrictEqual({
    value: "k",
    line: 1,
    column: 1,
    offset: 0,
    file: undefined,
  });
});

describe.each(sources)("on %s", (_, scan) => {
  const reads = (text, count) => {
    const scanner = scan(text);
    return Array.from({ length: count }, () => at(scanner.nextPos())).join(" ");
  };

  test("a line feed belongs to the line that it ends, and the end repeats", () => {
    expect(reads("x\n", 4)).toBe('"x"@1:1 "\\n"@1:2 undefined@2:1 undefined@2:1');
    expect(reads("", 1)).toBe("undefined@1:1");
  });

  test("a tab, a carriage return and a lone surrogate are one column each", () => {
    expect(reads("\t\r\ud83dx\ud83d", 6)).toBe(
      '"\\t"@1:1 "\\r"@1:2 "\\ud83d"@1:3 "x"@1:4 "\\ud83d"@1:5 undefined@1:6',
    );
  });

  test("an astral char is one column and two units", () => {
    const scanner = scan("😀😀x");
    expect(scanner.nextPos().value).toBe("😀");
    expect(scanner.nextPos()).toMatchObject({ value: "😀", column: 2, offset: 2 });
    expect(scanner.position).toEqual({ line: 1, column: 3, offset: 4, file: undefined });
  });

  test("peeking is repeatable, and discard stops at the end", () => {
    const scanner = scan("qr");
    expect(scanner.peekable()).toBe(scanner);
    expect([scanner.peekPos(), scanner.peekPos()].map(at)).toEqual(['"q"@1:1', '"q"@1:1']);
    expect(scanner.discard()).toBeUndefined();
    expect([at(scanner.peekPos()), scanner.peek(), scanner.atEnd]).toEqual(['"r"@1:2', "r", false]);
    scanner.discard();
    scanner.discard();
    expect([at(scanner.peekPos()), scanner.atEnd]).toEqual(["undefined@1:3", true]);
  });

  test("mapIter keeps the position and passes on what was peeked", () => {
    const scanner = scan("w\nxy\nz");
    scanner.digCharWhile(not("x"));
    scanner.peekPos();
    const mapped = scanner.mapIter(upper);
    expect(mapped.nextPos()).toMatchObject({ value: "Y", line: 2, column: 2, offset: 3 });
    expect(at(mapped.nextNoSpaces())).toBe('"Z"@3:1');
  });

  test("mapIterReset starts again at 1:1", () => {
    const scanner = scan("xy");
    scanner.discard();
    scanner.peekPos();
    const first = scanner.mapIterReset(upper).nextPos();
    expect(first).toMatchObject({ value: "Y", line: 1, column: 1, offset: 0 });
  });

  const zeros = (char) => (char === "0" ? cont() : stop(Number(char)));
  // Method, arguments, input, result, unread rest.
  test.each([
    ["digCharWhile", ["0"], "007x", '"7"@1:3', "x"],
    ["digCharWhile", ["0"], "00", "undefined@1:3", ""],
    ["digCharWith", [zeros], "007x", "7@1:3", "x"],
    ["digCharWith", [zeros], "00", "undefined@1:3", ""],
    ["digPeekWhile", ["0"], "007x", '"7"@1:3', "7x"],
    ["digPeekWhile", ["0"], "", "undefined@1:1", ""],
    ["digPeekWith", [zeros], "007x", "7@1:3", "7x"],
    ["digPeekWith", [zeros], "0", "undefined@1:2", ""],
    ["nextNoSpaces", [], " \n kv", '"k"@2:2', "v"],
    ["nextNoSpaces", [], "\t\f\r\vk", '"\\u000b"@1:4', "k"],
    ["peekSpaces", [], " \n k", '"k"@2:2', "k"],
    ["peekSpaces", [], " \n", "undefined@2:1", ""],
    ["nextNlNoSpaces", [], " \n k", '"\\n"@1:2', " k"],
    ["peekSpacesNoNl", [], "\t\f\r \n k", '"\\n"@1:5', "\n k"],
    ["appendWhile", [decimalChars], "42px", '"42"@1:1', "px"],
    ["appendWhile", [decimalChars], "px", '""@1:1', "px"],
    ["appendWhile", [not(";")], "a\n😀", '"a\\n😀"@1:1', ""],
    ["appendWith", [upTo(";")], "a😀;b", '["a","😀"]@1:1', ";b"],
    ["appendWith", [upTo(";")], ";", "[]@1:1", ";"],
    ["appendDelimWhile", [not("=")], "k=v", '"k"@1:1 "="@1:2', "v"],
    ["appendDelimWhile", [not("=")], "k", '"k"@1:1 undefined@1:2', ""],
    ["appendDelimWith", [upTo("=")], "k=v", '["k"]@1:1 "end"@1:2', "v"],
    ["appendDelimWith", [upTo("=")], "k", '["k"]@1:1 undefined@1:2', ""],
    ["appendTrimWith", ["_", upTo(";")], "_a_b_;", '["a","_","b"]@1:2', ";"],
    ["appendTrimWith", ["_", upTo(";")], "__;", "[]@1:3", ";"],
    ["appendTrimWith", ["_", upTo(";")], "__", "[]@1:3", ""],
    ["appendTrimWith", ["_\n", upTo("\n")], "_\na", "[]@1:2", "\na"],
    ["appendTrimWith", ["_", () => cont("_")], "_a__b_", '["_","_","_","_"]@1:2', ""],
    ["appendDelimTrimWith", ["_", upTo(";")], "_a_;b", '["a"]@1:2 "end"@1:4', "b"],
    ["appendDelimTrimWith", ["_", upTo(";")], "_", "[]@1:2 undefined@1:2", ""],
    ["appendDelimTrimWhile", ["_", not(";")], "__;", '""@1:3 ";"@1:3', ""],
    ["appendDelimTrimWhile", ["😀", not(";")], "😀a😀b😀;c", '"a😀b"@1:2 ";"@1:6', "c"],
    ["appendDelimTrimWhile", ["_", not("_")], "_a", '""@1:1 "_"@1:1', "a"],
    ["trimSpacesWhile", [not(",")], " a b ,c", '"a b"@1:2', ",c"],
    ["trimSpacesWhile", [not(",")], "\n\va\n", '"\\u000ba"@2:1', ""],
    ["trimSpacesWhile", [not(",")], " \n", '""@2:1', ""],
    ["getLine", [], "p\nq", '"p"@1:1', "q"],
    ["getLine", [], "p\r\n", '"p\\r"@1:1', ""],
    ["getLine", [], "\nq", '""@1:1', "q"],
    ["getLine", [], "", '""@1:1', ""],
    ["getLineTrim", [], "  p \r\n q", '"p"@1:3', " q"],
    ["getLineTrim", [], " \r\nq", '""@1:3', "q"],
    ["getLineTrim", [], "p q\v", '"p q\\u000b"@1:1', ""],
    ["getIdent", [], " año_2", '"año"@1:2', "_2"],
    ["getIdent", [], "𐐀語1", '"𐐀語"@1:1', "1"],
    ["getIdent", [], " \na", '""@1:2', "\na"],
    ["getNum", [], "1fz", "1@1:1", "fz"],
    ["getNum", [], " 1", "undefined@1:1", " 1"],
    ["getNum", [], "-1", "undefined@1:1", "-1"],
    ["getNum", [], "٣", "undefined@1:1", "٣"],
    ["getNum", [], "1e3", "1@1:1", "e3"],
    ["getNum", [], `${"0".repeat(400)}9007199254740991`, "9007199254740991@1:1", ""],
    ["getHexNum", [], "1fz", "31@1:1", "z"],
    ["getHexNum", [], "0x1F", "0@1:1", "x1F"],
    ["getHexNum", [], "1FffffFFFFFFFF", "9007199254740991@1:1", ""],
    ["getHexNum", [], "", "undefined@1:1", ""],
    ["getNumNoNl", [], "  58 m", "58@1:3", " m"],
    ["getNumNoNl", [], " \n5", "undefined@1:2", "\n5"],
  ])("%s, case %#", (method, parameters, text, expected, unread) => {
    const scanner = scan(text);
    const results = [scanner[method](...parameters)].flat();
    expect([results.map(at).join(" "), rest(scanner)]).toEqual([expected, unread]);
  });

  test.each([
    ["getNum", "9007199254740992"],
    ["getNum", "9".repeat(400)],
    ["getHexNum", "20000000000000"],
    ["getNumNoNl", "9007199254740993"],
  ])("%s refuses a number that is not exact, case %#", (method, digits) => {
    const scanner = scan(`\n=${digits}`);
    scanner.nextNoSpaces();
    expect(thrownBy(() => scanner[method]())).toMatchObject({
      name: "ScanError",
      code: "number-too-large",
      position: { line: 2, column: 2, offset: 2 },
    });
  });

  test.each([
    ["appendWith", [], " a b "],
    ["appendDelimWith", [], " a b "],
    ["appendTrimWith", [" "], "a b"],
    ["appendDelimTrimWith", [" "], "a b"],
  ])("%s fills an appender that can only push", (method, first, expected) => {
    let text = "";
    const appender = { push: (char) => (text += char) };
    const [result] = [scan(" a b ;")[method](...first, upTo(";"), appender)].flat();
    expect(result.value).toBe(appender);
    expect(text).toBe(expected);
  });

  test.each([
    ...["digCharWhile", "digPeekWhile", "appendWhile", "appendDelimWhile", "trimSpacesWhile"],
    ...["digCharWith", "digPeekWith", "appendWith", "appendDelimWith"],
    ...["appendTrimWith", "appendDelimTrimWith", "appendDelimTrimWhile"],
  ])("%s asks once for each char, in order, and never at the end", (method) => {
    for (const [text, expected] of [
      [" a😀 ;b", " a😀 ;"],
      [" a😀 ", " a😀 "],
    ]) {
      const seen = [];
      const decide = method.endsWith("With") ? upTo(";") : not(";");
      const spy = (char) => seen.push(char) && decide(char);
      scan(text)[method](...(method.includes("Trim") ? [" ", spy] : [spy]));
      expect(seen).toEqual([...expected]);
    }
  });

  test("fail raises a ScanError here, or at an earlier result", () => {
    const scanner = scan("one\ntwo three\nfour");
    scanner.getLine();
    const two = scanner.getIdent();
    scanner.peekSpaces();
    const here = thrownBy(() => scanner.fail("odd", "Odd word"));
    expect(here).toMatchObject({ code: "odd", message: "Odd word (line 2, column 5)" });
    expect(here.excerpt).toMatch(/^two t\w*\n {4}\^$/);
    const earlier = thrownBy(() => scanner.fail("odd", "Odd word", two));
    expect(earlier.position).toStrictEqual({ line: 2, column: 1, offset: 4, file: undefined });
    expect(earlier.excerpt).toMatch(/^two t\w*\n\^$/);
  });
});

import { ScanError } from "@scan/core";
import { expect, test } from "vitest";
import { readIni } from "../src/ini-reader.js";

const SETTINGS = `; Settings
name = Café 😀

[ server ]  # the main one
url = /find?q=a  ; a comment
motto = " a; b "
empty =
[cache]
[server]
port=80`;

test.each([
  ["a string", SETTINGS],
  ["CRLF", SETTINGS.replaceAll("\n", "\r\n")],
  ["chunks", SETTINGS.split("")],
])("reads sections, values and comments from %s", (_, input) => {
  const sections = [...readIni(input)].map(([name, keys]) => [name, Object.fromEntries(keys)]);
  expect(sections).toEqual([
    ["", { name: "Café 😀" }],
    ["server", { url: "/find?q=a", motto: " a; b ", empty: "", port: "80" }],
    ["cache", {}],
  ]);
});

test.each([
  ["[a\nb=1", "unclosed-header", 1, 1],
  ["[ ]", "missing-name", 1, 3],
  ["[a] b", "unexpected-text", 1, 5],
  ["a=1\n  b", "missing-equals", 2, 3],
  ["= 1", "missing-name", 1, 1],
  ["a=1\na=2", "repeated-key", 2, 1],
  ['a = "b\n"', "unclosed-quote", 1, 5],
])("%j is refused as %s at %i:%i", (text, code, line, column) => {
  const position = expect.objectContaining({ line, column });
  expect(() => readIni(text)).toThrow(expect.objectContaining({ code, position }));
});

test("an error names the file and shows the line", () => {
  const read = () => readIni('[a]\nb = "c', "app.ini");
  expect(read).toThrow(ScanError);
  expect(read).toThrow("Unclosed quote (app.ini, line 2, column 5)");
  expect(read).toThrow(expect.objectContaining({ excerpt: 'b = "c\n    ^' }));
});

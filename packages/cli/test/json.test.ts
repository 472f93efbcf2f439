import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith, pipe } from "./support.js";

const XML = '<a id="1" xmlns:p="u"><b> x </b><p:c><i/></p:c><b>y</b></a>';
const ATTRIBUTES = { "@id": "1", "@xmlns:p": "u" };
const CHILDREN = { b: [" x ", "y"], "p:c": { i: "" } };

describe("json", () => {
  test("prints an indented object, from a file, gzip and standard input", () => {
    const folder = folderWith({ "a.xml": XML, "a.gz": gzipSync(XML) });
    const stdout = `${JSON.stringify({ a: { ...ATTRIBUTES, ...CHILDREN } }, undefined, 2)}\n`;
    expect(folder.run("json a.xml a.gz -", { input: XML })).toMatchObject({
      status: 0,
      stdout: stdout.repeat(3),
    });
  });

  test.each([
    ["--arrays i,none --trim", { ...ATTRIBUTES, b: ["x", "y"], "p:c": { i: [""] } }],
    [
      "--ordered --raw p:c",
      { ...ATTRIBUTES, "#content": [{ b: " x " }, { "p:c": "<i/>" }, { b: "y" }] },
    ],
    ["--remove-prefixes --attribute-prefix _", { _id: "1", b: CHILDREN.b, c: { i: "" } }],
    ["--key-prefix q=u --attributes-key $", { $: { id: "1" }, b: CHILDREN.b, "q:c": { i: "" } }],
  ])("%s", (flags, a) => {
    expect(pipe(XML, `json --minify ${flags}`).stdout).toBe(`${JSON.stringify({ a })}\n`);
  });

  test("prints nothing of a document with an error", () => {
    expect(pipe("<a><b/>", "json")).toMatchObject({ status: 1, stdout: "" });
  });

  test("a document of any depth goes there and back", () => {
    const xml = `${"<a>".repeat(50_000)}<b>1</b><b>"</b>${"</a>".repeat(50_000)}`;
    const { stdout } = pipe(xml, "json --limit depth=none");
    expect(stdout === `${'{"a":'.repeat(50_000)}{"b":["1","\\""]}${"}".repeat(50_000)}\n`).toBe(
      true,
    );
    expect(pipe(stdout, "from-json --minify").stdout === `${xml}\n`).toBe(true);
  });
});

describe("from-json", () => {
  test.each([
    ['{"a":{"@n":1,"b":["x",null]}}', "", '<a n="1">\n  <b>x</b>\n  <b/>\n</a>\n'],
    [
      '{"a":{"b":[1.10,12345678901234567890,-1e5,"\\"1\\\\"]}}',
      " -m",
      '<a><b>1.10</b><b>12345678901234567890</b><b>-1e5</b><b>"1\\</b></a>\n',
    ],
    [
      '[{"n":1},{"n":2}]',
      " -m --root list/item",
      "<list><item><n>1</n></item><item><n>2</n></item></list>\n",
    ],
    ['{"a":{"$":{"n":1},"_":"x"}}', " --attributes-key $ --text-key _", '<a n="1">x</a>\n'],
    ['\uFEFF{"a":"é"}', " --declaration", '<?xml version="1.0" encoding="UTF-8"?>\n<a>é</a>\n'],
    [Buffer.from('\uFEFF{"a":"é"}', "utf16le"), "", "<a>é</a>\n"],
    [Buffer.from('{"a":"é"}', "latin1"), " --encoding latin1", "<a>é</a>\n"],
  ])("prints %s%s", (input, flags, stdout) => {
    expect(pipe(input, `from-json${flags}`)).toMatchObject({ status: 0, stdout });
  });

  test.each([
    ['{"a":\n [1,]}', '<stdin>:2:5: error: JSON cannot have "]" here [malformed-json]'],
    ['{"a": tru}', "<stdin>:1:10: "],
    ["{1: 2}", "<stdin>:1:2: "],
    ['{"a": "b', "<stdin>:1:9: error: The JSON ends too soon"],
    [Buffer.from('{"a":"é"}', "latin1"), "--encoding"],
    ['{"a":{"b c":1}}', '"b c" is not an XML name (in /a/b c)'],
    ['{"p:a":1}', "--key-prefix"],
    ['{"a":1,"b":2}', "--root"],
    ["[1]", "--root"],
  ])("refuses %s", (input, message) => {
    const stderr = expect.stringContaining(message);
    expect(pipe(input, "from-json")).toMatchObject({ status: 1, stdout: "", stderr });
  });
});

test("select --json prints one object a line", () => {
  expect(pipe(XML, "select b|c --json --arrays i").stdout).toBe('" x "\n{"i":[""]}\n"y"\n');
});

test.each([
  ["select b --trim", "--trim needs --json"],
  ["json --arrays b[1]", "--arrays takes names or paths"],
  ["json --remove-prefixes --key-prefix a=b", "cannot be used with"],
])("%s is a usage error", (args, message) => {
  expect(pipe(XML, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

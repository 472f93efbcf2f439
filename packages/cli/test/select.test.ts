import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, longList, pipe } from "./support.js";

const FEED =
  '<feed xmlns:a="urn:a"><item id="1">x &lt; <b>y</b></item><a:item><![CDATA[<z>]]></a:item></feed>';

test.each([
  ["item --text", "x < y\n<z>\n"],
  ["item --count", "2\n"],
  ["/feed/item/b", /^<b[^>]*>y<\/b>\n$/],
  ["p:item --prefix p=urn:a", '<a:item xmlns:a="urn:a"><![CDATA[<z>]]></a:item>\n'],
  ["* --count", "4\n"],
  ["* --count --no-nested", "1\n"],
  ["none", ""],
  ["none --count", "0\n"],
])("select %s, from a file, gzip and standard input", (args, expected) => {
  const folder = folderWith({ "a.xml": FEED, "a.gz": gzipSync(FEED) });
  const stdout = typeof expected === "string" ? expected : expect.stringMatching(expected);
  for (const file of ["a.xml", "a.gz", "-"]) {
    const input = file === "-" ? FEED : undefined;
    expect(folder.run(`select ${args} ${file}`, { input })).toMatchObject({
      status: 0,
      stdout,
      stderr: "",
    });
  }
});

test("NDJSON has one match on each line, with its structure and all of its text", () => {
  const xml =
    '<r><m a="&quot;" __proto__="p">1<!-- -->\n<![CDATA["\\]]><e/><e xmlns="urn:e">😀</e><![CDATA[]]></m><m/></r>';
  const lines = pipe(xml, "select m --ndjson").stdout.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    {
      name: "m",
      attributes: { a: '"', ["__proto__"]: "p" },
      children: [
        '1\n"\\',
        { name: "e", attributes: {}, children: [] },
        { name: "e", namespace: "urn:e", attributes: { xmlns: "urn:e" }, children: ["😀"] },
      ],
    },
    { name: "m", attributes: {}, children: [] },
  ]);
});

test("--skip-blanks drops the indentation", () => {
  expect(pipe("<a>\n <b>x y</b>\n</a>", "select a --skip-blanks").stdout).toBe(
    "<a><b>x y</b></a>\n",
  );
});

test("prints a match of any depth", () => {
  const xml = `${"<a>".repeat(50_000)}x${"</a>".repeat(50_000)}`;
  expect(pipe(xml, "select /a --limit depth=none").stdout).toBe(`${xml}\n`);
  expect(pipe(xml, "select /a --limit depth=none --ndjson").stdout).toMatch(/"x"(\]\}){50000}\n$/);
});

test("prints names as they are with --no-namespaces", () => {
  expect(pipe('<p:a q:b="1"/>', "select p:a --no-namespaces").stdout).toBe('<p:a q:b="1"/>\n');
});

test("counts each of several files", () => {
  const folder = folderWith({ "a.xml": FEED, "b.xml": "<item/>" });
  expect(folder.run("select item --count a.xml b.xml").stdout).toBe("a.xml: 2\nb.xml: 1\n");
});

test("prints the matches before an error, but no count", () => {
  const xml = "<a><b>1</b><b>2</c></a>";
  expect(pipe(xml, "select b")).toMatchObject({ status: 1, stdout: "<b>1</b>\n" });
  expect(pipe(xml, "select b --count")).toMatchObject({ status: 1, stdout: "" });
});

test("--recover keeps the text of a broken feed", () => {
  const { status, stdout } = pipe("<a><t>Caf&eacute; & bar</t></a>", "select t --text --recover");
  expect([status, stdout]).toEqual([0, "Café & bar\n"]);
});

test.each([
  ["?item", "Expected a name"],
  ["[1]", "Expected a name"],
])("the path %s is a usage error, reported once", (path, cause) => {
  const { status, stderr } = folderWith().run(`select ${path} a.xml b.xml`);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^<path>:1:1: error: .*\n.*\n.*\^\n$/);
  expect(stderr).toContain(cause);
});

test("prints each match while the input is still open", async () => {
  const { child, ended } = folderWith().start("select b");
  child.stdin.write("<a><b>1</b>");
  expect(`${await once(child.stdout, "data")}`).toBe("<b>1</b>\n");
  child.stdin.end("</a>");
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test.each(["item", "/list", "/list --ndjson"])("%s needs less heap than the file", (args) => {
  const folder = folderWith({ "a.xml": longList(1_000_000) });
  const options = { node: ["--max-old-space-size=32"], stdio: ["ignore", "ignore", "pipe"] };
  expect(folder.run(`select ${args} a.xml`, options)).toMatchObject({ status: 0, stderr: "" });
});

test.each([100_000, 400_000])("prints a text of %i wide characters whole", (length) => {
  const text = "語".repeat(length);
  expect(pipe(`<a>${text}</a>`, "select a --text").stdout === `${text}\n`).toBe(true);
});

import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith, longList, pipe } from "./support.js";

const BROKEN = '<a>\n  <b x=1>R & D</b>\n  <c y="1" y="2"/>\n</a>';
const faultsIn = (stderr) =>
  [...stderr.matchAll(/^(\S+): (error|warning): .* \[(.*)\]$/gm)].map((match) =>
    match.slice(1).join(" "),
  );

test("a well-formed file gets one line", () => {
  const { status, stdout, stderr } = folderWith({ "a.xml": "<a/>" }).run("check a.xml");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^a\.xml: well-formed \(4 B in [\d.]+ m?s\)\n$/);
});

test("an error has its place, cause, code and excerpt", () => {
  expect(
    folderWith({ "a.xml": "<a>\n <b x=1/></a>" }).run("check a.xml --max-errors 1"),
  ).toMatchObject({
    status: 1,
    stderr:
      'a.xml:2:7: error: The value of "x" must be in quotes [unquoted-attribute]\n' +
      "   <b x=1/></a>\n" +
      "        ^\n",
  });
});

test.each([
  ["a.xml", "a.xml", undefined],
  ["a.xml.gz", "a.xml.gz", undefined],
  ["zipped.xml", "zipped.xml", undefined],
  ["-", "<stdin>", BROKEN],
  ["-", "<stdin>", gzipSync(BROKEN)],
])("lists several errors in %s", (file, name, input) => {
  const zipped = gzipSync(BROKEN);
  const folder = folderWith({ "a.xml": BROKEN, "a.xml.gz": zipped, "zipped.xml": zipped });
  const { status, stdout, stderr } = folder.run(`check ${file}`, { input });
  expect([status, stdout]).toEqual([1, `${name}: 3 errors\n`]);
  expect(faultsIn(stderr)).toEqual([
    `${name}:2:8 error unquoted-attribute`,
    `${name}:2:12 error malformed-reference`,
    `${name}:3:12 error duplicate-attribute`,
  ]);
});

test.each([
  ["check", 20, "more than 20 errors; --max-errors 0 lists all"],
  ["check --max-errors 1", 1, "more than 1 error; --max-errors 0 lists all"],
  ["check --max-errors 30", 30, "30 errors"],
  ["check --max-errors 0", 30, "30 errors"],
])("%s lists %i of 30 errors", (args, count, summary) => {
  const { status, stdout, stderr } = pipe(`<a>${"& ".repeat(30)}</a>`, args);
  expect([status, stdout]).toEqual([1, `<stdin>: ${summary}\n`]);
  expect(faultsIn(stderr)).toHaveLength(count);
});

test.each(["", "\x1f", "<a>", "plain text"])("%j is not well-formed", (content) => {
  expect(pipe(content, "check").status).toBe(1);
  expect(folderWith({ "a.xml": content }).run("check a.xml").status).toBe(1);
});

test("goes on after a bad file, and ends with the gravest code", () => {
  const folder = folderWith({ "good.xml": "<a/>", "bad.xml": "<a>", "folder/a.txt": "" });
  expect(folder.run("check bad.xml good.xml").status).toBe(1);
  const { status, stdout, stderr } = folder.run("check none.xml folder bad.xml good.xml");
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^none.xml: error: no such file.*\nfolder: error: is a folder without XML files\nbad.xml:1:/,
  );
  expect(stdout).toMatch(/^bad.xml: 1 error\ngood.xml: well-formed/);
});

test("--quiet prints faults only", () => {
  expect(pipe("<a/>", "check -q")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(pipe("<a>", "check -q")).toMatchObject({ status: 1, stdout: "" });
});

test("damaged gzip data is never taken for the end of the document", () => {
  const zipped = gzipSync(longList(10_000));
  const badSum = Buffer.concat([zipped.subarray(0, -8), Buffer.alloc(8)]);
  for (const input of [zipped.subarray(0, -4), zipped.subarray(0, 200), badSum]) {
    const { status, stdout, stderr } = pipe(input, "check");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^<stdin>: error: damaged gzip data: .*\n$/);
  }
});

describe("--recover", () => {
  test("turns faults into warnings, and knows HTML's entities", () => {
    const { status, stdout, stderr } = pipe("<a>&eacute;&nbsp; & </a>", "check --recover");
    expect([status, faultsIn(stderr)]).toEqual([0, ["<stdin>:1:19 warning malformed-reference"]]);
    expect(stdout).toContain("read with 1 warning");
  });

  test("counts the warnings that it does not show", () => {
    const { stderr } = pipe(`<a>${"& ".repeat(30)}</a>`, "check --recover");
    expect(faultsIn(stderr)).toHaveLength(20);
    expect(stderr).toContain("<stdin>: 10 more warnings");
  });

  test("does not pass a limit", () => {
    expect(pipe("<a><b/></a>", "check --recover --limit depth=1").status).toBe(1);
  });
});

describe("external entities", () => {
  const book = (dtd) => `<!DOCTYPE a SYSTEM "${dtd}"><a>&title;</a>`;
  const files = {
    "books/near.xml": book("near.dtd"),
    "books/near.dtd": '<!ENTITY title "Near">',
    "books/far.xml": book("../far.dtd"),
    "far.dtd": '<!ENTITY title "Far">',
    "books/broken.xml": book("broken.dtd"),
    "books/broken.dtd": "\n<!ENTITY>",
  };

  test.each([
    ["books/near.xml", 1, undefined],
    ["books/near.xml --load-dtd", 0, "Near\n"],
    ["books/far.xml --load-dtd", 1, undefined],
    ["books/far.xml --dtd-root .", 0, "Far\n"],
    ["books/far.xml --skip-unresolved", 0, "\n"],
  ])("%s is well-formed, and reading its text ends with %i", (args, status, text) => {
    const folder = folderWith(files);
    expect(folder.run(`check ${args}`).status).toBe(0);
    expect(folder.run(`select a --text ${args}`)).toMatchObject({ status, stdout: text ?? "" });
  });

  test("a skipped one gets a warning", () => {
    const { stderr } = folderWith(files).run("check --skip-unresolved books/far.xml");
    expect(faultsIn(stderr)).toEqual(["books/far.xml:1:36 warning unresolved-entity"]);
  });

  test("a fault in one names its file", () => {
    const { stderr } = folderWith(files).run("check --load-dtd books/broken.xml");
    expect(stderr).toMatch(/^books\/broken\.dtd:2:/);
  });
});

test.each([
  [Buffer.from("<a>caf\xe9</a>", "latin1"), "check", "--encoding", "--encoding latin1"],
  ['<?xml version="1.0" encoding="x-none"?><a/>', "check", "--encoding", "--encoding utf-8"],
  ["<a>&nbsp;</a>", "check", "--recover", "--recover"],
  ["<p:a/>", "check", "--no-namespaces", "--no-namespaces"],
  ['<!DOCTYPE a [<!ENTITY b SYSTEM "b">]><a>&b;</a>', "check", "--load-dtd", "--skip-unresolved"],
  ["<a>".repeat(10_001) + "</a>".repeat(10_001), "check", "--limit depth", "--limit depth=none"],
  ['<a b="" c=""/>', "check --limit attributes=1", "--limit attributes", "--limit attributes=2"],
])("remedy %# names a flag that helps", (input, args, named, remedy) => {
  const { status, stderr } = pipe(input, args);
  expect(status).toBe(1);
  expect(stderr).toContain(named);
  expect(stderr).not.toContain(" option");
  expect(pipe(input, `check ${remedy}`).status).toBe(0);
});

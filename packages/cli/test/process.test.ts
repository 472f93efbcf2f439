import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith, longList, ON_TERMINAL, pipe } from "./support.js";

const ESCAPE = "\x1b";

test.each(["--help", "check --help", "format -h", "help select"])("%s has examples", (args) => {
  const { status, stdout } = folderWith().run(args);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Usage: scan-xml.*Examples:\n {2}scan-xml.*Exit codes:/s);
});

test("--version is that of the package", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(folderWith().run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  [[], "Usage:"],
  ["chek", "Did you mean check?"],
  ["check --nope", "unknown option"],
  ["check - -", "only once"],
  ["check --encoding nope", "Expected a label"],
  ["check --limit size=1", "The limits are"],
  ["check --limit depth=-1", "whole number"],
  ["check --dtd-root nope", "Expected a folder"],
  ["format --indent wide", "Expected a number"],
  ["format --indent 2 --minify", "cannot be used with"],
  ["format --write", "standard input"],
  ["format --write --check a.xml", "cannot be used with"],
  ["format --write --skip-unresolved a.xml", "cannot be used with"],
  ["select", "missing required argument"],
  ["select a --text --count", "cannot be used with"],
  ["select a --prefix a", "name=value"],
])("%j is a usage error", (args, message) => {
  const stderr = expect.stringContaining(message);
  expect(folderWith().run(args)).toMatchObject({ status: 2, stdout: "", stderr });
});

describe("pipes", () => {
  test.each(["format", "select item", "select /list --text"])(
    "%s ends quietly when its reader leaves",
    async (args) => {
      const folder = folderWith({ "a.xml": longList(200_000) });
      const { child, ended } = folder.start(`${args} a.xml missing.xml`);
      await once(child.stdout, "data");
      child.stdout.destroy();
      expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
    },
  );

  test.each(["format", "select item", "check"])(
    "%s reports output that cannot be written",
    (args) => {
      const folder = folderWith({ "a.xml": longList(10) });
      const readOnly = openSync(folder.path("a.xml"), "r");
      const { status, stderr } = folder.run(`${args} a.xml`, {
        stdio: ["ignore", readOnly, "pipe"],
      });
      closeSync(readOnly);
      expect([status, stderr]).toEqual([2, "standard output: error: bad file descriptor\n"]);
    },
  );

  test.each([
    ["check --max-errors 1", (text) => text],
    ["format", (text) => text],
    ["select a", gzipSync],
  ])("%s ends on an error, though the input stays open", async (args, encode) => {
    const { child, ended } = folderWith().start(args);
    child.stdin.write(encode("<a x=1 y=2 z=3><b/>"));
    expect((await ended).status).toBe(1);
  });

  test("gzip is recognised when its first byte arrives alone", async () => {
    const zipped = gzipSync("<a/>");
    const { child, ended } = folderWith().start("check");
    child.stdin.write(zipped.subarray(0, 1));
    await setTimeout(500);
    child.stdin.end(zipped.subarray(1));
    expect((await ended).status).toBe(0);
  });
});

describe("terminals", () => {
  const node = ON_TERMINAL;

  test("colour is for a terminal only, and NO_COLOR turns it off", () => {
    const output = (options) => {
      const { stdout, stderr } = pipe("<a>", "check --no-progress", options);
      return [stdout.includes(ESCAPE), stderr.includes(ESCAPE)];
    };
    expect(output({ node })).toEqual([true, true]);
    expect(output({ node, env: { NO_COLOR: "1" } })).toEqual([false, false]);
    expect(output({ node, env: { TERM: "dumb" } })).toEqual([false, false]);
    expect(output({ env: { CI: "true" } })).toEqual([false, false]);
  });

  test.each(["check a.xml", "check a.gz", "select item --count a.xml", "format --check a.xml"])(
    "%s draws a bar, and erases it",
    (args) => {
      const content = longList(30_000);
      const folder = folderWith({ "a.xml": content, "a.gz": gzipSync(content) });
      const { stderr } = folder.run(args, { node });
      expect(stderr).toMatch(/[█░]{20} {2}\d+%/);
      expect(stderr.endsWith(`\r${ESCAPE}[K`)).toBe(true);
      expect(folder.run(`${args} --no-progress`, { node }).stderr).toBe("");
      expect(folder.run(args).stderr).toBe("");
    },
  );

  test("control characters in a file's name are spelled out", () => {
    const name = `a${ESCAPE}[2J\n.xml`;
    const folder = folderWith({ [name]: `<a>${ESCAPE}[2J</a>` });
    for (const args of [
      ["check", name],
      ["format", `missing${name}`],
      ["check", `--${name}`],
    ]) {
      const { stdout, stderr } = folder.run(args);
      expect(stderr).toContain("a\\u001b[2J");
      expect(stdout + stderr).not.toContain(ESCAPE);
    }
  });

  test.each(["format", "select a", "select a --text", "select a --ndjson"])(
    "%s spells out control characters on a terminal, and only there",
    (args) => {
      expect(pipe("<a>\u009b2J</a>", args, { node }).stdout).toContain("\\u009b2J");
      expect(pipe("<a>\u009b2J</a>", args).stdout).toContain("\u009b2J");
    },
  );

  test("a document in UTF-16 is shown as text", () => {
    const utf16 = Buffer.from("\uFEFF<a>é</a>", "utf16le");
    expect(pipe(utf16, "format --minify", { node }).stdout).toMatch(/<a>é<\/a>\n$/);
  });
});

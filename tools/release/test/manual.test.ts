import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../src/run.js";
import { blocksIn, pages, replaySession, runSample, samplesIn } from "../src/samples.js";
import { NODE_TYPES, typecheck } from "../src/typecheck.js";
import { LIBRARIES, ROOT } from "../src/workspace.js";

const folder = temporaryFolder();
symlinkSync(join(ROOT, "tools/release/node_modules"), join(folder, "node_modules"), "junction");

// `scan/…` is how an install from git names the packages. The release checks run it unchanged.
const samples = pages()
  .flatMap(samplesIn)
  .map((sample) => ({ ...sample, code: sample.code.replaceAll('from "scan/', 'from "@scan/') }));
const fileNameOf = ({ place }) => place.replace(/\W/g, "_");

describe("samples", () => {
  for (const sample of samples) {
    test.concurrent(sample.place, () => runSample(sample, join(folder, fileNameOf(sample))));
  }

  test("those in TypeScript type-check", async () => {
    const files = samples
      .filter((sample) => sample.isTypeScript)
      .map((sample) => {
        const file = `${fileNameOf(sample)}.mts`;
        writeFileSync(join(folder, file), sample.code);
        return file;
      });
    await typecheck(folder, files, { module: "nodenext", skipLibCheck: true, ...NODE_TYPES });
  });

  test.each(LIBRARIES)("the README of $id has one", ({ folder }) => {
    expect(samplesIn(join(folder, "README.md"))).not.toEqual([]);
  });
});

test.each(pages().map((page) => relative(ROOT, page)))("the links in %s lead to files", (page) => {
  const targets = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), "utf8")), ({ type, href }) => {
    if ((type === "link" || type === "image") && !/^\w+:/.test(href)) targets.push(href);
  });
  const missing = targets.filter(
    (target) => !existsSync(join(ROOT, dirname(page), target.split("#")[0])),
  );
  expect(missing).toEqual([]);
});

describe("terminal sessions", () => {
  for (const { place, code } of pages().flatMap((page) => blocksIn(page, /^console$/))) {
    test(place, () => replaySession(code, join(folder, fileNameOf({ place }))));
  }
});

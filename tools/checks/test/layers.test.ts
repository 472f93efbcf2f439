import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findViolations } from "../src/layers/rules.js";

const SOUND = {
  "core/package.json": '{ "exports": { ".": {}, "./node": {} } }',
  "lexers/package.json": '{ "exports": { ".": {} }, "dependencies": { "@scan/core": "*" } }',
  "lexers/src/index.ts": 'export * from "@scan/core"; // import "@scan/cli"',
  "lexers/src/node.ts": 'import "./files.js"; import "@scan/core/node";',
  "lexers/src/types.ts": 'import type { Buffer } from "node:buffer";',
  "lexers/src/files.ts": 'import "node:fs";',
  "lexers/test/a.test.ts": 'import "vitest"; import "node:fs"; import "@scan/testkit";',
  "lexers/test/built.test.ts": 'import "@scan/lexers";',
  "cli/package.json": '{ "dependencies": { "commander": "*" } }',
  "cli/src/index.ts": 'import "commander"; import "node:fs";',
};

function violationsWith(changes) {
  const root = mkdtempSync(join(tmpdir(), "scan-layers-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries({ ...SOUND, ...changes })) {
    const path = join(root, "packages", file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return [...findViolations(root).values()].flat();
}

test("a sound workspace passes", () => {
  expect(violationsWith({})).toEqual([]);
});

test.each([
  ["core/package.json", '{ "dependencies": { "@scan/lexers": "*" } }', "not earlier"],
  ["core/package.json", '{ "devDependencies": { "@scan/lexers": "*" } }', "not earlier"],
  ["core/package.json", '{ "peerDependencies": { "saxes": "*" } }', "outside @scan"],
  ["core/src/a.ts", 'import type { A } from "@scan/lexers";', "not earlier"],
  ["core/test/a.test.ts", 'await import("@scan/xml-dom");', "not earlier"],
  ["core/src/a.ts", 'export * from "saxes";', "outside @scan"],
  ["core/src/a.ts", 'import "@scan/testkit";', "tests only"],
  ["lexers/src/a.ts", 'import "@scan/core/dist/a.js";', "not a public entry"],
  ["lexers/src/a.ts", 'import "../../core/src/a.js";', "reaches outside"],
  ["lexers/src/a.ts", 'import "@scan/lexers";', "not earlier"],
  ["lexers/src/a.ts", 'import "fs";', "needs Node"],
  ["lexers/src/index.ts", 'import "./files.js";', "needs Node"],
  ["lexers/src/index.ts", 'import "@scan/core/node";', "needs Node"],
  ["cli/src/a.ts", 'import "@scan/core";', "not declared"],
  ["extra/package.json", "{}", "no place in the chain"],
])("%s with %s fails", (file, text, problem) => {
  expect(violationsWith({ [file]: text })).toContainEqual(expect.stringContaining(problem));
});

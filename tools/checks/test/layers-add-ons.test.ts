import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findViolations } from "../src/layers/rules.js";

const SOUND = {
  "publish/package.json": '{ "exports": { ".": {} } }',
  "xml-schema/package.json": '{ "exports": { ".": {} }, "dependencies": { "@scan/publish": "*" } }',
  "xml-schema/src/index.ts": 'import "@scan/publish";',
  "cli/package.json": '{ "dependencies": { "@scan/xml-schema": "*" } }',
  "cli/src/index.ts": 'import "@scan/xml-schema";',
};

function violationsWith(changes) {
  const root = mkdtempSync(join(tmpdir(), "scan-add-ons-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries({ ...SOUND, ...changes })) {
    const path = join(root, "packages", file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return [...findViolations(root).values()].flat();
}

test("an add-on may use the chain, and the command may use the add-on", () => {
  expect(violationsWith({})).toEqual([]);
});

test.each([
  ["publish/test/a.test.ts", 'import "@scan/xml-schema";', "not earlier"],
  ["xml-schema/src/a.ts", 'import "@scan/cli";', "not earlier"],
  ["xml-schema/src/a.ts", 'import "node:fs";', "needs Node"],
  ["xml-schema/package.json", '{ "dependencies": { "re2": "*" } }', "outside @scan"],
])("%s with %s fails", (file, text, problem) => {
  expect(violationsWith({ [file]: text })).toContainEqual(expect.stringContaining(problem));
});

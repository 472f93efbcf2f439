import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";

const { resolve } = createRequire(import.meta.url);
const project = mkdtempSync(join(tmpdir(), "scan-shapes-"));

function node(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
  return stdout + stderr;
}

beforeAll(() => {
  cpSync(join(import.meta.dirname, "fixtures"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const installed = {
    "@scan/publish": dirname(import.meta.dirname),
    "@types/node": dirname(resolve("@types/node/package.json")),
  };
  for (const [name, folder] of Object.entries(installed)) {
    mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
    symlinkSync(folder, join(project, "node_modules", name), "junction");
  }
});

afterAll(() => rmSync(project, { recursive: true }));

test.each([
  ["without", "option-types.ts"],
  ["with", "--experimentalDecorators --emitDecoratorMetadata"],
])("tsc infers the types of shapes %s experimentalDecorators", (_, more) => {
  const flags = "--strict --declaration --noEmit --target es2023 --module nodenext --types node";
  const args = `${flags} --skipLibCheck ${more} shape-types.ts`.split(" ");
  expect(node(resolve("typescript/bin/tsc"), ...args)).toBe("");
});

test("records of a shape keep no input alive, whatever they hold", () => {
  const { kept, megabytes } = JSON.parse(node("--expose-gc", "shape-retention.js"));
  expect(kept).toBe(400);
  expect(megabytes).toBeLessThan(25);
});

test("a bundle that uses no mapping has none of it", () => {
  const bundle = (name) =>
    buildSync({
      stdin: { contents: `export { ${name} } from "@scan/publish";`, resolveDir: project },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;
  const traces = [
    "Symbol.metadata",
    "bad-declaration",
    "urn:scan:publish",
    "plainDate",
    "bad-value",
  ];
  const found = (text) => traces.filter((trace) => text.includes(trace));
  expect(found(bundle("t, fromXml"))).toEqual(traces);
  expect(found(bundle("xmlToObject"))).toEqual([]);
});

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";

const { resolve } = createRequire(import.meta.url);
const project = mkdtempSync(join(tmpdir(), "scan-publish-"));

/** What a Node process prints, in a project that has the built package installed. */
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

function tsc(file, ...flags) {
  const common = "--strict --declaration --target es2022 --module nodenext --types node".split(" ");
  return node(resolve("typescript/bin/tsc"), ...common, "--skipLibCheck", ...flags, file);
}

test("a type that does not fit its property is a compile error", () => {
  expect(tsc("types.ts", "--noEmit")).toBe("");
});

test("decorators work when compiled by tsc", () => {
  expect(tsc("decorators.ts", "--outDir", "tsc")).toBe("");
  expect(node("tsc/decorators.js")).toBe("decorators work\n");
});

test.each([
  ["alone", {}],
  ["in a minified bundle", { bundle: true, minify: true }],
])("decorators work when compiled by esbuild %s", (_, options) => {
  const outfile = join(project, "esbuild.js");
  const entryPoints = [join(project, "decorators.ts")];
  buildSync({
    entryPoints,
    outfile,
    target: "node20",
    platform: "node",
    format: "esm",
    ...options,
  });
  expect(node(outfile)).toBe("decorators work\n");
});

test("decorators from tsc work in a bundle, which must keep the metadata symbol", () => {
  expect(tsc("decorators.ts", "--outDir", "bundled", "--noCheck")).toBe("");
  const outfile = join(project, "bundle.js");
  const entryPoints = [join(project, "bundled/decorators.js")];
  buildSync({ entryPoints, outfile, bundle: true, minify: true, platform: "node", format: "esm" });
  expect(node(outfile)).toBe("decorators work\n");
});

test("records that are kept keep no input alive", () => {
  const { kept, megabytes } = JSON.parse(node("--expose-gc", "retention.js"));
  expect(kept).toBe(2000);
  expect(megabytes).toBeLessThan(30);
});

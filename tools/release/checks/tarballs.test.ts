import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { consumersOf } from "../src/consumers.js";
import { createProject, packAll, tarballOf } from "../src/install.js";
import { run, temporaryFolder } from "../src/run.js";
import { assertPromisedOutput, compile } from "../src/samples.js";
import { NODE_TYPES, typecheck } from "../src/typecheck.js";
import { LIBRARIES, PACKAGES, ROOT, readManifest, withLayers } from "../src/workspace.js";
import { checkCommand } from "./command.js";

const folder = temporaryFolder();
const tool = (...args) => run(join(ROOT, "tools/release"), "pnpm", "exec", ...args);

beforeAll(() => packAll(folder));

describe.each(PACKAGES)("$id", (one) => {
  const isLibrary = LIBRARIES.includes(one);
  const project = join(folder, one.id);
  const installed = join(project, "node_modules", one.manifest.name);
  const layers = withLayers(one);

  beforeAll(() => {
    const tarballs = layers.map((layer) => tarballOf(layer, folder));
    // A library that needed anything from the registry would fail to install offline.
    return createProject(project, isLibrary ? "--offline" : "--prefer-offline", ...tarballs);
  });

  test("passes publint", () => tool("publint", "--strict", tarballOf(one, folder)));

  test("has its metadata, licence, README and source maps", () => {
    const manifest = readManifest(installed);
    expect(manifest).toMatchObject({ license: "MIT", engines: { node: expect.any(String) } });
    expect(manifest).toHaveProperty("sideEffects");
    expect(readdirSync(installed)).toEqual(expect.arrayContaining(["LICENSE", "README.md"]));
    const scripts = readdirSync(join(installed, "dist")).filter((file) => file.endsWith(".js"));
    expect(scripts).not.toEqual([]);
    for (const script of scripts) {
      const map = JSON.parse(readFileSync(join(installed, "dist", `${script}.map`), "utf8"));
      expect(map.sourcesContent).toHaveLength(map.sources.length);
    }
    expect(existsSync(join(installed, "src"))).toBe(false);
  });

  if (!isLibrary) {
    const scanXml = (...args) => run(project, join(project, "node_modules/.bin/scan-xml"), ...args);
    test("gives a working command", async () => {
      expect(await scanXml("--version")).toBe(`${one.manifest.version}\n`);
      await checkCommand(project, scanXml);
    });
    return;
  }

  test("passes attw", () => tool("attw", tarballOf(one, folder), "--no-definitely-typed"));

  describe.each(consumersOf(one))("$name", ({ name, code, needsNode }) => {
    test.each([
      ["import", "esm", `${name}.mjs`],
      ["require", "cjs", `${name}.cjs`],
    ])("works through %s", async (_, format, file) => {
      writeFileSync(join(project, file), compile(code, format));
      assertPromisedOutput(code, await run(project, process.execPath, file));
    });

    test("type-checks in a Node project, as ESM and as CommonJS", async () => {
      const files = [`${name}.mts`, `${name}.cts`];
      for (const file of files) writeFileSync(join(project, file), code);
      await typecheck(project, files, { module: "nodenext", lib: ["es2022"], ...NODE_TYPES });
    });

    if (needsNode) return;
    test("type-checks in a browser project", async () => {
      writeFileSync(join(project, `${name}.ts`), code);
      const options = { module: "preserve", lib: ["es2022", "dom"], types: [] };
      await typecheck(project, [`${name}.ts`], options);
    });
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { consumersOf, oneCopyProgram } from "../../src/consumers.js";
import { run } from "../../src/run.js";
import { compile, promisedLines } from "../../src/samples.js";
import { NODE_TYPES, typecheck } from "../../src/typecheck.js";
import { LIBRARIES } from "../../src/workspace.js";

/** What the project has to install besides Scan. */
export const JEST = ["jest@30.5.2", "jest-environment-jsdom@30.5.2"];

/** A Jest test that a program prints just what it promises, however late. */
function jestTestOf(name, code) {
  return `test("${name}", async () => {
  const promised = ${JSON.stringify(promisedLines(code))};
  const lines = [];
  console.log = (...values) => lines.push(require("node:util").format(...values));
  require("./${name}.cjs");
  while (lines.length < promised.length) await new Promise((resolve) => setTimeout(resolve, 10));
  expect(lines).toEqual(promised);
});`;
}

/** Tests the libraries from CommonJS, in a project where their names start with `scope`. */
export function checkCommonJs(project, scope) {
  const consumers = LIBRARIES.flatMap(consumersOf);
  const write = (file, code) => {
    writeFileSync(join(project, file), code.replaceAll('"@scan/', `"${scope}`));
    return file;
  };
  const jest = async (environment, files) => {
    const args = ["--json", "--runInBand", `--env=${environment}`, "--runTestsByPath", ...files];
    const report = JSON.parse(await run(project, join(project, "node_modules/.bin/jest"), ...args));
    expect(report).toMatchObject({ success: true, numPassedTestSuites: files.length });
  };

  test("Node loads one copy for import and require", async () => {
    const file = write("one-copy.mjs", oneCopyProgram(scope));
    expect(await run(project, process.execPath, file)).toBe("one copy\n");
  });

  test("a bundler takes one copy for import and require", () => {
    const contents = `export * from "${scope}xml-dom"; console.log(require("${scope}xml-dom"));`;
    const stdin = { contents, resolveDir: project };
    const { metafile } = buildSync({ stdin, bundle: true, write: false, metafile: true });
    expect(Object.keys(metafile.inputs).filter((file) => file.endsWith(".cjs"))).toEqual([]);
  });

  test("Jest runs every consumer", () => {
    const files = consumers.map(({ name, code }) => {
      write(`${name}.cjs`, compile(code, "cjs"));
      return write(`${name}.test.js`, jestTestOf(name, code));
    });
    return jest("node", files);
  });

  test.each(["node", "jsdom"])(
    "Jest's %s environment, a realm of its own, works",
    (environment) => {
      const code = readFileSync(join(import.meta.dirname, "realm.jest.cjs"), "utf8");
      return jest(environment, [write("realm.test.js", code)]);
    },
  );

  test("module: node16 finds the types, and both formats have the same", async () => {
    const files = consumers.flatMap(({ name, code }) => [
      write(`${name}.cts`, code),
      write(`${name}.mts`, code),
    ]);
    const importCursor = 'import { Cursor } from "@scan/xml-cursor";';
    write("gives.cts", `${importCursor} export const given = new Cursor();`);
    const takes = `${importCursor} import { given } from "./gives.cjs"; export const taken: Cursor = given;`;
    const options = { module: "node16", lib: ["es2022"], ...NODE_TYPES };
    await typecheck(project, [...files, write("takes.mts", takes)], options);
  });
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { consumersOf, oneCopyProgram } from "../src/consumers.js";
import { createProject, packAll, tarballOf } from "../src/install.js";
import { run, temporaryFolder } from "../src/run.js";
import { assertPromisedOutput, compile } from "../src/samples.js";
import { LIBRARIES, PACKAGES } from "../src/workspace.js";
import { checkCommand } from "./command.js";

const RUNTIMES = [
  { name: "node", version: "24.21.0", args: [] },
  { name: "node", version: "26.10.0", args: [] },
  { name: "bun", version: "1.5.0", args: ["--no-install"] },
  { name: "deno", version: "2.9.6", args: ["run", "--allow-read", "--allow-env", "--allow-sys"] },
];

const folder = temporaryFolder();
const project = join(folder, "project");

beforeAll(async () => {
  await packAll(folder);
  await createProject(project, ...PACKAGES.map((one) => tarballOf(one, folder)));
  writeFileSync(join(project, "feed.xml.gz"), gzipSync(readFileSync(join(project, "feed.xml"))));
});

describe.each(RUNTIMES)("$name $version", ({ name, version, args }) => {
  const home = join(folder, `${name}-${version}`);
  const runtime = (...rest) => run(project, join(home, "node_modules/.bin", name), ...rest);
  const scanXml = (...rest) => runtime(...args, "node_modules/@scan/cli/dist/bin.js", ...rest);

  beforeAll(async () => {
    await createProject(home, `${name}@${version}`);
    expect(await runtime("--version")).toContain(version);
  });

  test.each(LIBRARIES.flatMap(consumersOf))("runs $name", async ({ name, code }) => {
    writeFileSync(join(project, `${name}.mjs`), compile(code));
    assertPromisedOutput(code, await runtime(...args, `${name}.mjs`));
  });

  test("loads one copy for import and require", async () => {
    writeFileSync(join(project, "one-copy.mjs"), oneCopyProgram("@scan/"));
    expect(await runtime(...args, "one-copy.mjs")).toBe("one copy\n");
  });

  test("runs scan-xml", async () => {
    await checkCommand(project, scanXml);
    expect(await scanXml("select", "--count", "item", "feed.xml.gz")).toBe("2\n");
  });
});

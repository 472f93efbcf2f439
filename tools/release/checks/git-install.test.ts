import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { consumersOf } from "../src/consumers.js";
import { createProject } from "../src/install.js";
import { run, temporaryFolder } from "../src/run.js";
import { runSample, samplesIn } from "../src/samples.js";
import { snapshot } from "../src/snapshot.js";
import { LIBRARIES, PACKAGES, ROOT, readManifest } from "../src/workspace.js";
import { checkCommand } from "./command.js";
import { checkCommonJs, JEST } from "./commonjs/suite.js";

const folder = temporaryFolder();
const project = join(folder, "project");
const consumers = LIBRARIES.flatMap(consumersOf).map(({ name, code }) => ({
  place: name,
  code: code.replaceAll('from "@scan/', 'from "scan/'),
  isTypeScript: true,
}));

beforeAll(async () => {
  const repository = join(folder, "scan");
  await snapshot(repository);
  await createProject(project, `git+${pathToFileURL(repository)}`, ...JEST);
});

test("the root package depends on what the packages depend on", () => {
  const outside = PACKAGES.flatMap(({ manifest }) =>
    Object.entries(manifest.dependencies ?? {}),
  ).filter(([name]) => !name.startsWith("@scan/"));
  expect(readManifest(ROOT).dependencies).toEqual(Object.fromEntries(outside));
});

test("scan-xml works", async () => {
  const scanXml = (...args) => run(project, join(project, "node_modules/.bin/scan-xml"), ...args);
  await checkCommand(project, scanXml);
});

test.each([...consumers, ...samplesIn(join(ROOT, "README.md"))])("$place runs", (sample) =>
  runSample(sample, project),
);

describe("CommonJS", () => checkCommonJs(project, "scan/"));

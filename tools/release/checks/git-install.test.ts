import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { consumersOf } from "../src/consumers.js";
import { createProject } from "../src/install.js";
import { run, temporaryFolder } from "../src/run.js";
import { runSample, samplesIn } from "../src/samples.js";
import { snapshot } from "../src/snapshot.js";
import { NODE_TYPES, typecheck } from "../src/typecheck.js";
import { LIBRARIES, PACKAGES, ROOT, readManifest } from "../src/workspace.js";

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
  await createProject(project, `git+${pathToFileURL(repository)}`);
});

test("the root package depends on what the packages depend on", () => {
  const outside = PACKAGES.flatMap(({ manifest }) =>
    Object.entries(manifest.dependencies ?? {}),
  ).filter(([name]) => !name.startsWith("@scan/"));
  expect(readManifest(ROOT).dependencies).toEqual(Object.fromEntries(outside));
});

test("scan-xml works", async () => {
  const scanXml = (...args) => run(project, join(project, "node_modules/.bin/scan-xml"), ...args);
  expect(await scanXml("check", "--recover", "--load-dtd", "feed.xml")).toContain("well-formed");
  expect(await scanXml("select", "--count", "item", "feed.xml")).toBe("2\n");
  expect(await scanXml("format", "--minify", "feed.xml")).toContain("<channel><title>");
});

test.each([...consumers, ...samplesIn(join(ROOT, "README.md"))])("$place runs", (sample) =>
  runSample(sample, project),
);

test("every subpath has its types", async () => {
  for (const { place, code } of consumers) writeFileSync(join(project, `${place}.mts`), code);
  const files = consumers.map(({ place }) => `${place}.mts`);
  await typecheck(project, files, { module: "nodenext", ...NODE_TYPES });
});

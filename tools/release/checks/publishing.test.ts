import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run, temporaryFolder } from "../src/run.js";
import { snapshot } from "../src/snapshot.js";
import { PACKAGES, readManifest } from "../src/workspace.js";

const copy = temporaryFolder();
const copyOf = ({ id }) => join(copy, "packages", id);

beforeAll(async () => {
  await snapshot(copy);
  for (const one of PACKAGES) {
    cpSync(join(one.folder, "dist"), join(copyOf(one), "dist"), { recursive: true });
  }
  // The pending changesets stay, so a malformed one fails here. This one covers every package.
  const bumps = PACKAGES.map(({ manifest }) => `"${manifest.name}": patch`).join("\n");
  writeFileSync(join(copy, ".changeset/rehearsal.md"), `---\n${bumps}\n---\n\nA rehearsal.\n`);
  await run(copy, "pnpm", "install", "--frozen-lockfile", "--prefer-offline");
  await run(copy, "pnpm", "exec", "changeset", "version");
});

test.each(PACKAGES)("changeset version gives $id a new version and a changelog", (one) => {
  expect(readManifest(copyOf(one)).version).not.toBe(one.manifest.version);
  expect(readFileSync(join(copyOf(one), "CHANGELOG.md"), "utf8")).toContain("A rehearsal.");
});

test.each(PACKAGES)("a dry run publishes $id", async (one) => {
  const { name, version } = readManifest(copyOf(one));
  const output = await run(copyOf(one), "pnpm", "publish", "--dry-run", "--no-git-checks");
  expect(output).toContain(`+ ${name}@${version}`);
});

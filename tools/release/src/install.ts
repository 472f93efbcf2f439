import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";
import { prepareFolder } from "./samples.js";
import { PACKAGES, type Package } from "./workspace.js";

/** Where `packAll` puts the tarball of a package. */
export function tarballOf({ id }: Package, folder: string): string {
  return join(folder, `${id}.tgz`);
}

/** Packs every package into `folder`, as for publishing. */
export async function packAll(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  await Promise.all(
    PACKAGES.map((one) => run(one.folder, "pnpm", "pack", "--out", tarballOf(one, folder))),
  );
}

/** Starts a user's project in `folder`, with `npm install …args`. */
export async function createProject(folder: string, ...args: string[]): Promise<void> {
  prepareFolder(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  await run(folder, "npm", "install", "--no-audit", "--no-fund", ...args);
}

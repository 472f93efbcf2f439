import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The documents directly inside a folder: every file but hidden ones and Markdown. */
export function loadCorpus(folder: string): { name: string; path: string; bytes: Uint8Array }[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && !/^\.|\.md$/.test(entry.name))
    .map(({ name }) => ({
      name,
      path: join(folder, name),
      bytes: readFileSync(join(folder, name)),
    }));
}

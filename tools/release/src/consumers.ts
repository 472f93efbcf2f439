import { readFileSync } from "node:fs";
import { join } from "node:path";
import { entryPoints, type Package, ROOT } from "./workspace.js";

/** A user's program that imports one entry point and nothing else, and promises its output. */
export interface Consumer {
  readonly name: string;
  readonly code: string;
  readonly needsNode: boolean;
}

/** The programs in consumers/ for a package. Every entry point must have one. */
export function consumersOf({ id, manifest }: Package): Consumer[] {
  return entryPoints(manifest).map(({ subpath }) => {
    const name = id + subpath.slice(1).replace("/", "-");
    const code = readFileSync(join(ROOT, "tools/release/consumers", `${name}.ts`), "utf8");
    return { name, code, needsNode: subpath === "./node" };
  });
}

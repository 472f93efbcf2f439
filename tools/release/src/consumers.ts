import { readFileSync } from "node:fs";
import { join } from "node:path";
import { entryPoints, LIBRARIES, type Package, ROOT } from "./workspace.js";

/** A user's program that uses one entry point, needs no later layer, and promises its output. */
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

/** A program that fails if `import` and `require` differ on any export. Names start with `scope`. */
export function oneCopyProgram(scope: string): string {
  const names = LIBRARIES.flatMap(({ id, manifest }) =>
    entryPoints(manifest).map(({ subpath }) => scope + id + subpath.slice(1)),
  );
  return `import { createRequire } from "node:module";
const require = createRequire(import.meta.url);
for (const name of ${JSON.stringify(names)}) {
  for (const [key, value] of Object.entries(await import(name))) {
    if (require(name)[key] !== value) throw new Error(name + " has two of " + key);
  }
}
console.log("one copy");
`;
}

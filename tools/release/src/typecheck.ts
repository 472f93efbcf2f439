import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";
import { ROOT } from "./workspace.js";

/** Runs tsc over `files` in `folder`, as a strict project with these further options would. */
export async function typecheck(folder: string, files: string[], options: object): Promise<void> {
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", ...options };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  await run(folder, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
}

/** Compiler options that bring in Node's types. */
export const NODE_TYPES = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };

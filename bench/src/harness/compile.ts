import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import type { Suite } from "./suite.js";

/** A suite as JavaScript, so that no loader runs in a measured process. */
export interface CompiledSuite {
  readonly name: string;
  readonly suite: Suite;
  readonly url: string;
  readonly workerPath: string;
}

const SOURCE = fileURLToPath(new URL("..", import.meta.url));

/** Libraries are loaded as they are published. The test kit exists only as TypeScript. */
const externalPackages: Plugin = {
  name: "external-packages",
  setup(builder) {
    builder.onResolve({ filter: /^[@\w]/ }, ({ path, kind }) =>
      kind === "entry-point" || path.startsWith("@scan/testkit") ? undefined : { external: true },
    );
  },
};

/** The names of the files in `suites/`. */
export function suiteNames(): string[] {
  const files = readdirSync(join(SOURCE, "suites")).filter((file) => file.endsWith(".ts"));
  return files.map((file) => basename(file, ".ts")).sort();
}

/** Compiles and loads a suite. Packages must be resolvable from `folder`. */
export async function compileSuite(name: string, folder: string): Promise<CompiledSuite> {
  const outdir = join(folder, name);
  await build({
    entryPoints: {
      suite: join(SOURCE, "suites", `${name}.ts`),
      worker: join(SOURCE, "harness", "worker.ts"),
    },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    plugins: [externalPackages],
  });
  const url = pathToFileURL(join(outdir, "suite.js")).href;
  return { name, suite: (await import(url)).default, url, workerPath: join(outdir, "worker.js") };
}

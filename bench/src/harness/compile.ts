import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import type { Suite } from "./suite.js";

/** A suite as JavaScript, so that no loader runs in a measured process. */
export interface CompiledSuite {
  readonly name: string;
  readonly suite: Suite;
  /** Holds `suite.js` for the suite's runtime, and `worker.js` or `page.js`. */
  readonly folder: string;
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

/** A page loads the whole suite, but never calls the parts that only the runner needs. */
const withoutRunnerParts: Plugin = {
  name: "without-runner-parts",
  setup(builder) {
    const namespace = "empty";
    builder.onResolve({ filter: /^(node:|@scan\/testkit$|libxml2-wasm$)/ }, ({ path }) => ({
      path,
      namespace,
    }));
    builder.onLoad({ filter: /^/, namespace }, () => ({ contents: "module.exports = {}" }));
  },
};

/** The names of the files in `suites/`. */
export function suiteNames(): string[] {
  const files = readdirSync(join(SOURCE, "suites")).filter((file) => file.endsWith(".ts"));
  return files.map((file) => basename(file, ".ts")).sort();
}

function compile(name: string, main: string, options: BuildOptions): Promise<unknown> {
  return build({
    entryPoints: {
      suite: join(SOURCE, "suites", `${name}.ts`),
      [main]: join(SOURCE, "harness", `${main}.ts`),
    },
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    ...options,
  });
}

/** Compiles and loads a suite. Packages must be resolvable from `parent`. */
export async function compileSuite(name: string, parent: string): Promise<CompiledSuite> {
  const outdir = join(parent, name);
  await compile(name, "worker", { outdir, platform: "node", plugins: [externalPackages] });
  const suite: Suite = (await import(pathToFileURL(join(outdir, "suite.js")).href)).default;
  if (suite.runtime !== "chromium") return { name, suite, folder: outdir };
  const folder = join(outdir, "page");
  await compile(name, "page", {
    outdir: folder,
    platform: "browser",
    plugins: [withoutRunnerParts],
  });
  return { name, suite, folder };
}

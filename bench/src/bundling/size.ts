import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Sample } from "../harness/index.js";

/** The content of a bundle that needs nothing else. */
export const SELF_CONTAINED = "0 imports left";

/** The KB of a module and all that it imports, bundled by esbuild, minified and gzipped. */
export async function bundleSize(source: string): Promise<Sample> {
  const { build } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
    write: false,
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  return {
    value: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000,
    content: `${imports.length} imports left`,
  };
}

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type OneShotContender, type Suite, under } from "../harness/index.js";

function contender(name: string, library: string): OneShotContender {
  return {
    name,
    async measure() {
      const { build } = await import("esbuild");
      const { outputFiles, metafile } = await build({
        entryPoints: [fileURLToPath(import.meta.resolve(library))],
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
    },
  };
}

export default {
  title: "Size for a browser, with dependencies, minified and gzipped",
  unit: "KB",
  inputs: ({ write }) => [write("every export", "")],
  contenders: [contender("scan", "@scan/xml-cursor"), contender("saxes", "saxes")],
  expected: () => "0 imports left",
  targets: [under("scan", 30)],
} satisfies Suite;

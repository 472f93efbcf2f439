// Shared by every package: run from the package's folder, it builds its `exports` and its command.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import terser from "@rollup/plugin-terser";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const modules = Object.values(manifest.exports).flatMap((entry) => entry.default ?? []);
const commands = manifest.bin ? ["dist/bin.js"] : [];
const external = (id) => /^(?:node:|@?\w)/.test(id) && !id.startsWith("src/");

function sourcesOf(builtFiles) {
  const names = builtFiles.map((file) => basename(file, ".js"));
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

const executable = {
  name: "executable",
  writeBundle() {
    for (const command of commands) chmodSync(command, 0o755);
  },
};

// The bundler drops `reference` comments, and a user's own `lib` need not know `Symbol.dispose`.
const disposableLib = {
  name: "disposable-lib",
  renderChunk: (text) =>
    text.includes("Symbol.dispose") ? `/// <reference lib="esnext.disposable" />\n${text}` : null,
};

// The output stays readable. Literals keep hot getters small enough for V8 to inline, and a source
// that is all ASCII loads faster.
const inlineConstants = terser({
  module: true,
  mangle: false,
  compress: { defaults: false, evaluate: true, reduce_vars: true, unused: true, passes: 2 },
  format: { beautify: true, indent_level: 2, preserve_annotations: true, ascii_only: true },
});

const code = {
  input: sourcesOf([...modules, ...commands]),
  external,
  plugins: [
    esbuild({ target: "es2022", define: { PACKAGE_VERSION: JSON.stringify(manifest.version) } }),
    inlineConstants,
    executable,
  ],
  output: {
    dir: "dist",
    sourcemap: true,
    chunkFileNames: commands.length > 0 ? "[name].js" : "shared.js",
  },
};

const types = {
  input: sourcesOf(modules),
  external,
  plugins: [dts(), disposableLib],
  output: { dir: "dist", chunkFileNames: "shared.d.ts" },
};

rmSync("dist", { recursive: true, force: true });

export default modules.length > 0 ? [code, types] : [code];

// Shared by every package: run from the package's folder, it builds each entry of its `exports`.
import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const input = Object.values(manifest.exports)
  .filter((entry) => entry.default)
  .map((entry) => `src/${basename(entry.default, ".js")}.ts`);
const external = (id) => /^(?:node:|@?\w)/.test(id) && !id.startsWith("src/");

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [esbuild({ target: "es2022" })],
    output: { dir: "dist", sourcemap: true, chunkFileNames: "shared.js" },
  },
  { input, external, plugins: [dts()], output: { dir: "dist", chunkFileNames: "shared.d.ts" } },
];

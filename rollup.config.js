// Shared by every package: run from the package's folder, it builds its `exports` and its command.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";
import { minify } from "terser";
import { internalNames } from "./scripts/internal-names.js";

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

/** A step that runs terser, with options that are worked out when their turn comes. */
function terserStep(name, options) {
  const format = { preserve_annotations: true, ascii_only: true, max_line_len: 200 };
  return {
    name,
    renderChunk: (text) => minify(text, { module: true, sourceMap: true, format, ...options() }),
  };
}

// Literals keep hot getters small enough for V8 to inline. Terser would spare a constant whose name
// is short, so this comes first.
const inlineConstants = terserStep("inline-constants", () => ({
  mangle: false,
  compress: { defaults: false, evaluate: true, reduce_vars: true, unused: true, passes: 2 },
}));

// Source that is short and all ASCII loads faster. Names at the top level stay, for stack traces. A
// user's bundler shortens those, but not properties, which matter for the size of the parser.
const nameCache = {};
let properties = false;
const shortenNames = terserStep("shorten-names", () => {
  if (manifest.name === "@scan/xml-cursor") {
    properties ||= { regex: new RegExp(`^(${internalNames().join("|")})$`), builtins: true };
  }
  return { compress: false, mangle: { module: false, toplevel: false, properties }, nameCache };
});

// Each entry point is bundled alone, since a constant in a shared chunk is no longer inlined. So
// they must not share a class, which would become two.
const filesWithClasses = new Set();
const noSharedClasses = {
  name: "no-shared-classes",
  renderChunk(_, chunk) {
    for (const [file, { code }] of Object.entries(chunk.modules)) {
      if (!/\bclass [\w{]/.test(code ?? "")) continue;
      if (filesWithClasses.has(file)) this.error(`Two entry points have the class in ${file}`);
      filesWithClasses.add(file);
    }
  },
};

const code = [...modules, ...commands].map((file) => ({
  input: sourcesOf([file]),
  external,
  plugins: [
    esbuild({ target: "es2022", define: { PACKAGE_VERSION: JSON.stringify(manifest.version) } }),
    noSharedClasses,
    inlineConstants,
    shortenNames,
    executable,
  ],
  output: { dir: "dist", sourcemap: true, chunkFileNames: "[name].js" },
}));

// For loaders such as Jest's, which cannot `require` an ES module. Node can, and takes that instead
// by the `module-sync` condition, so that it has one copy of each class.
const commonJs = {
  input: modules,
  external: (id) => !/^[./]/.test(id) && !isAbsolute(id),
  treeshake: false,
  output: {
    dir: "dist",
    format: "cjs",
    generatedCode: "es2015",
    esModule: true,
    entryFileNames: "[name].cjs",
  },
};

// Classes with private members are compared by declaration, so both formats must share theirs. ES
// modules can import CommonJS under every setting of `module`, and not the other way round.
const moduleTypes = {
  name: "module-types",
  generateBundle() {
    for (const name of Object.keys(sourcesOf(modules))) {
      const source = `export * from "./${name}.cjs";\n`;
      this.emitFile({ type: "asset", fileName: `${name}.d.ts`, source });
    }
  },
};

const types = {
  input: sourcesOf(modules),
  external,
  plugins: [dts(), disposableLib, moduleTypes],
  output: { dir: "dist", entryFileNames: "[name].d.cts", chunkFileNames: "shared-[hash].d.cts" },
};

rmSync("dist", { recursive: true, force: true });

export default modules.length > 0 ? [types, ...code, commonJs] : code;

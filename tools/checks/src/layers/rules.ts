import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

/** Each package may use those before it. */
export const CHAIN = ["core", "lexers", "xml-cursor", "xml-dom", "xml-writer", "publish"];
/** Each may use the chain and the add-ons before it. Nothing in the chain may use them. */
export const ADD_ONS = ["xml-schema", "cli"];

const LAYERS = [...CHAIN, ...ADD_ONS];
/** Every other package is a library. */
const COMMAND = "cli";

const RUN_TIME_FIELDS = ["dependencies", "peerDependencies", "optionalDependencies"] as const;
const SOURCE_FILE = /\.[cm]?[jt]s$/;
const NODE_TYPE_IMPORT = /^import type [^;]* from "node:[^"]*";/gm;
const TEST_KIT = "@scan/testkit";

type Manifest = Partial<
  Record<(typeof RUN_TIME_FIELDS)[number] | "devDependencies" | "exports", object>
>;

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function sourceFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return SOURCE_FILE.test(entry.name) ? [path] : [];
    return /^(?:node_modules|dist|\..*)$/.test(entry.name) ? [] : sourceFiles(path);
  });
}

/** Static, dynamic and type-only imports, re-exports and `require` calls. Node's types are free. */
function importsOf(file: string): string[] {
  const source = readFileSync(file, "utf8").replace(NODE_TYPE_IMPORT, "");
  const { importedFiles } = ts.preProcessFile(source, true, true);
  return importedFiles.map(({ fileName }) => fileName);
}

/** `@scan/a/b` gives `@scan/a` and `./b`. */
function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split("/");
  const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  return [name, [".", ...parts].join("/")];
}

function entryProblem(folder: string, subpath: string): string | undefined {
  const { exports = {} } = readManifest(folder);
  return subpath in exports ? undefined : "is not a public entry point";
}

/** The files that `entry` loads, itself included. */
function reachableFrom(entry: string): Set<string> {
  const files = new Set(existsSync(entry) ? [entry] : []);
  for (const file of files) {
    for (const specifier of importsOf(file).filter((one) => one.startsWith("."))) {
      const target = resolve(dirname(file), specifier.replace(/\.js$/, ".ts"));
      if (existsSync(target)) files.add(target);
    }
  }
  return files;
}

/** Holds one package in `packages/` to the chain. */
class PackageRules {
  readonly #folder: string;
  readonly #manifest: Manifest;
  readonly #earlier: string[];
  readonly #isLibrary: boolean;
  /** The files that only a Node entry point loads. */
  readonly #nodeOnly: Set<string>;

  constructor(root: string, name: string) {
    this.#folder = join(root, "packages", name);
    this.#manifest = readManifest(this.#folder);
    this.#earlier = LAYERS.slice(0, LAYERS.indexOf(name)).map((other) => `@scan/${other}`);
    this.#isLibrary = name !== COMMAND;
    this.#nodeOnly = reachableFrom(join(this.#folder, "src", "node.ts"));
    for (const file of reachableFrom(join(this.#folder, "src", "index.ts"))) {
      this.#nodeOnly.delete(file);
    }
  }

  *violations(): Generator<string> {
    for (const field of [...RUN_TIME_FIELDS, "devDependencies"] as const) {
      for (const name of Object.keys(this.#manifest[field] ?? {})) {
        const problem = this.#dependencyProblem(name, field !== "devDependencies");
        if (problem) yield `package.json: ${name} ${problem}`;
      }
    }
    for (const file of sourceFiles(this.#folder)) {
      for (const specifier of importsOf(file)) {
        const problem = this.#importProblem(file, specifier);
        if (problem) yield `${relative(this.#folder, file)}: ${specifier} ${problem}`;
      }
    }
  }

  #dependencyProblem(name: string, atRunTime: boolean): string | undefined {
    if (name === TEST_KIT) return atRunTime ? "is for tests only" : undefined;
    if (name.startsWith("@scan/")) {
      return this.#earlier.includes(name) ? undefined : "is not earlier in the chain";
    }
    return atRunTime && this.#isLibrary ? "is a run-time dependency outside @scan" : undefined;
  }

  #importProblem(file: string, specifier: string): string | undefined {
    const isShipped = file.startsWith(join(this.#folder, "src") + sep);
    if (/^[./]/.test(specifier)) {
      const home = isShipped ? join(this.#folder, "src") : this.#folder;
      const isInside = resolve(dirname(file), specifier).startsWith(home + sep);
      return isInside ? undefined : "reaches outside its package's sources";
    }
    const [name, subpath] = splitSpecifier(specifier);
    const mustBePortable = isShipped && this.#isLibrary && !this.#nodeOnly.has(file);
    if (mustBePortable && (isBuiltin(specifier) || subpath === "./node")) {
      return "needs Node, but is not behind the /node entry";
    }
    if (isBuiltin(specifier)) return undefined;
    const isSelf = name === `@scan/${basename(this.#folder)}`;
    if (isSelf && !isShipped) return entryProblem(this.#folder, subpath);

    const problem = this.#dependencyProblem(name, isShipped);
    if (problem) return problem;
    if (isShipped && !RUN_TIME_FIELDS.some((field) => name in (this.#manifest[field] ?? {}))) {
      return "is not declared as a dependency";
    }
    if (!this.#earlier.includes(name)) return undefined;
    return entryProblem(join(this.#folder, "..", name.slice("@scan/".length)), subpath);
  }
}

/** For each folder in `packages/`, the dependencies and imports that go against the chain. */
export function findViolations(root: string): Map<string, string[]> {
  const folders = readdirSync(join(root, "packages"), { withFileTypes: true });
  return new Map(
    folders
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => [
        name,
        LAYERS.includes(name)
          ? [...new PackageRules(root, name).violations()]
          : ["has no place in the chain"],
      ]),
  );
}

// Finds the properties that a package keeps to itself, so that its build can shorten their names.
import { readdirSync } from "node:fs";
import { resolve, sep } from "node:path";
import ts from "typescript";

/** A member of a public class, or a type that describes an object from elsewhere. */
const KEEPING_TAGS = ["internal", "external"];

function isKept(node) {
  return ts.getJSDocTags(node).some(({ tagName }) => KEEPING_TAGS.includes(tagName.text));
}

/** Adds the names of the members that are declared below `node` to `own`, or else to `kept`. */
function collect(node, own, kept) {
  const names = own === kept || isKept(node) ? kept : own;
  if ((ts.isClassElement(node) || ts.isTypeElement(node)) && node.name?.text) {
    names.add(node.name.text);
  }
  // It may be used as a key.
  if (ts.isStringLiteral(node)) kept.add(node.text);
  ts.forEachChild(node, (child) => collect(child, names, kept));
}

/**
 * The members that are declared in `src`, and neither in the types in `dist` nor in any library that
 * the source can use. Run it from the package's folder, once those types are built.
 */
export function internalNames() {
  const config = ts.readConfigFile("tsconfig.json", ts.sys.readFile).config;
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const types = readdirSync("dist").filter((file) => file.endsWith(".d.cts"));
  const roots = [...fileNames, ...types.map((file) => resolve("dist", file))];
  const program = ts.createProgram(roots, options, ts.createCompilerHost(options, true));
  const own = new Set();
  const kept = new Set();
  for (const file of program.getSourceFiles()) {
    collect(file, resolve(file.fileName).startsWith(resolve("src") + sep) ? own : kept, kept);
  }
  return [...own].filter((name) => !kept.has(name) && !name.startsWith("#"));
}

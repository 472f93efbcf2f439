// Finds the properties that a package keeps to itself, so that its build can shorten their names.
import { readdirSync } from "node:fs";
import { resolve, sep } from "node:path";
import ts from "typescript";

/** On a member of a public class, or on a type that describes an object from elsewhere. */
const KEEPING_TAGS = ["internal", "external"];

/** These have so many names that only those in use are kept. */
const NODE_TYPES = /\/node_modules\/(?:@types\/node|undici-types)\//;

function isOwn(node) {
  return resolve(node.getSourceFile().fileName).startsWith(resolve("src") + sep);
}

function isTagged(node) {
  return ts.getJSDocTags(node).some(({ tagName }) => KEEPING_TAGS.includes(tagName.text));
}

/** The source, the types that have been built from it, and the libraries that they use. */
function loadProgram() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const types = readdirSync("dist").filter((file) => file.endsWith(".d.cts"));
  const roots = [...fileNames, ...types.map((file) => resolve("dist", file))];
  return ts.createProgram(roots, options, ts.createCompilerHost(options, true));
}

/** The members that only `src` knows. Run it from the package's folder, once its types are built. */
export function internalNames() {
  const program = loadProgram();
  const checker = program.getTypeChecker();
  const own = new Set();
  const kept = new Set();

  function visit(node, outerNames) {
    const names = isTagged(node) ? kept : outerNames;
    if (ts.isClassElement(node) || ts.isTypeElement(node)) names.add(node.name?.text);
    // A string may be used as a key.
    else if (ts.isStringLiteral(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) {
      const { declarations } = checker.getSymbolAtLocation(node.name) ?? {};
      if (!declarations?.every(isOwn)) kept.add(node.name.text);
    }
    ts.forEachChild(node, (child) => visit(child, names));
  }

  for (const file of program.getSourceFiles()) {
    if (!NODE_TYPES.test(file.fileName)) visit(file, isOwn(file) ? own : kept);
  }
  return [...own].filter((name) => name && !kept.has(name) && !name.startsWith("#"));
}

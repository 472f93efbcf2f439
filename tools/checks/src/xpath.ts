import { deepStrictEqual, throws } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Attr, type Node, parseDocument, XPathError, xpath, xpathNodes } from "@scan/xml-dom";
import { program } from "commander";
import { existingPath } from "./support/command.js";
import { Tally } from "./support/tally.js";

interface Expected {
  /** `NaN` and the infinities are strings. */
  readonly number?: number | string;
  readonly string?: string;
  readonly boolean?: boolean;
  readonly count?: number;
  readonly nodes?: readonly string[];
  readonly error?: unknown;
}

interface XPathCase {
  readonly id: string;
  /** XML, or a path under `docs/`. */
  readonly document: string;
  readonly context: string;
  readonly expression: string;
  readonly namespaces?: Record<string, string>;
  readonly variables?: Record<string, string>;
  readonly expected: Expected;
}

const STEPS: Record<number, string> = {
  1: "*",
  3: "text()",
  4: "text()",
  7: "processing-instruction()",
  8: "comment()",
};

/** A node's path as the cases spell it, found without XPath. */
function pathOf(node: Node): string {
  const parent = node instanceof Attr ? node.ownerElement : node.parentNode;
  if (parent === null) return "/";
  const above = pathOf(parent).replace(/\/$/, "");
  if (node instanceof Attr) return `${above}/@${node.name}`;
  const step = STEPS[node.nodeType];
  const alike: Node[] = [...parent.childNodes].filter(({ nodeType }) => STEPS[nodeType] === step);
  return `${above}/${step}[${alike.indexOf(node) + 1}]`;
}

function checkCase(folder: string, one: XPathCase): void {
  const { document, expression, expected, variables } = one;
  const input = document.startsWith("<") ? document : readFileSync(join(folder, "docs", document));
  const options = { prefixes: one.namespaces, variables };
  const contexts = xpathNodes(parseDocument(input), one.context, options);
  deepStrictEqual(contexts.length, 1, "The context is not one node");
  const evaluate = () => xpath(contexts[0], expression, options);
  if ("error" in expected) {
    throws(evaluate, XPathError);
    return;
  }
  const value = evaluate();
  if (Array.isArray(value)) {
    const actual = "count" in expected ? { count: value.length } : { nodes: value.map(pathOf) };
    deepStrictEqual(actual, expected);
  } else if (typeof value === "number") {
    // Adding 0 turns -0 into 0, which stands for either.
    deepStrictEqual({ number: Number.isFinite(value) ? value + 0 : String(value) }, expected);
  } else {
    deepStrictEqual({ [typeof value]: value }, expected);
  }
}

program
  .name("pnpm xpath")
  .description("Evaluates XPath 1.0 cases.")
  .argument("<folder>", "holds cases.json and docs/", existingPath)
  .action((folder: string) => {
    const tally = new Tally();
    const cases: XPathCase[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
    for (const one of cases) tally.check(one.id, () => checkCase(folder, one));
    tally.finish();
  })
  .parse();

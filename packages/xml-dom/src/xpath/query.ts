import { checkNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { DEFAULT_QUERY_LIMITS, remembering, resolveLimits } from "../queries/limits.js";
import { xpathError } from "./errors.js";
import { ClosureCompiler } from "./evaluation/compiler.js";
import { Environment } from "./evaluation/environment.js";
import type { Compiler, Evaluator } from "./evaluation/evaluator.js";
import { representativeOf } from "./model/nodes.js";
import type { XPathOptions, XPathValue, XPathVariables } from "./options.js";
import type { Expression } from "./syntax/expression.js";
import { parseXPath, type Syntax } from "./syntax/parser.js";
import { signatureOf } from "./syntax/signatures.js";

const parseRecent: (source: string) => Syntax = /* @__PURE__ */ remembering((source) =>
  parseXPath(source, DEFAULT_QUERY_LIMITS),
);

function checkFunctions({ source, extensions }: Syntax, { functions }: XPathOptions): void {
  for (const name in functions) {
    if (signatureOf(name) !== undefined) throw new TypeError(`${name}() is XPath's own function`);
  }
  for (const { name, place } of extensions) {
    if (functions && Object.hasOwn(functions, name) && typeof functions[name] === "function")
      continue;
    const reason = `${name}() is neither in XPath 1.0 nor in "functions"`;
    throw xpathError("unknown-function", reason, source, place);
  }
}

/**
 * A parsed expression with its options, for any number of documents. Each method takes the context
 * node, and variables that add to those of the options.
 */
export class XPathQuery {
  readonly #syntax: Syntax;
  readonly #options: XPathOptions;

  /** @internal */
  constructor(expression: string, options: XPathOptions) {
    if (typeof expression !== "string") throw new TypeError("The expression must be a string");
    const { limits } = options;
    this.#syntax = limits ? parseXPath(expression, resolveLimits(limits)) : parseRecent(expression);
    this.#options = options;
    checkFunctions(this.#syntax, options);
  }

  /** @internal */
  get _prefixes(): ReadonlySet<string> {
    return this.#syntax.prefixes;
  }

  /** The result, of the type that the expression has. */
  evaluate(node: Node, variables?: XPathVariables): XPathValue {
    return this.#run(node, variables, (compiler, root) => compiler.value(root)) as XPathValue;
  }

  /** The nodes, in document order. Throws if the result is of another type. */
  nodes<T extends Node = Node>(node: Node, variables?: XPathVariables): T[] {
    return this.#run(node, variables, (compiler, root) => compiler.nodes(root, "all")) as T[];
  }

  /** The first node in document order, or `null`. Throws if the result is of another type. */
  node<T extends Node = Node>(node: Node, variables?: XPathVariables): T | null {
    const nodes = this.#run(node, variables, (compiler, root) => compiler.nodes(root, "first"));
    return nodes.length === 0 ? null : (nodes[0] as T);
  }

  /** The result as XPath's `string()` converts it: of nodes, the text of the first, or `""`. */
  string(node: Node, variables?: XPathVariables): string {
    return this.#run(node, variables, (compiler, root) => compiler.string(root));
  }

  /** The result as XPath's `number()` converts it: `NaN` if it does not spell a number. */
  number(node: Node, variables?: XPathVariables): number {
    return this.#run(node, variables, (compiler, root) => compiler.number(root));
  }

  /** The result as XPath's `boolean()` converts it: of nodes, whether there are any. */
  boolean(node: Node, variables?: XPathVariables): boolean {
    return this.#run(node, variables, (compiler, root) => compiler.boolean(root));
  }

  #run<T>(
    node: Node,
    variables: XPathVariables | undefined,
    compile: (compiler: Compiler, root: Expression) => Evaluator<T>,
  ): T {
    checkNode(node);
    const origin = representativeOf(node);
    const { source, root } = this.#syntax;
    const compiler = new ClosureCompiler(new Environment(source, origin, this.#options, variables));
    return compile(compiler, root)(origin, 1, 1);
  }
}

/** Parses an XPath 1.0 expression into a query that can be used again. Throws an `XPathError`. */
export function compileXPath(expression: string, options: XPathOptions = {}): XPathQuery {
  return new XPathQuery(expression, options);
}

/** Evaluates XPath 1.0 from `node`, to nodes in document order, a string, a number or a boolean. */
export function xpath(node: Node, expression: string, options?: XPathOptions): XPathValue {
  return compileXPath(expression, options).evaluate(node);
}

/** Like `xpath`, for an expression that selects nodes. `T` is the kind of node that you expect. */
export function xpathNodes<T extends Node = Node>(
  node: Node,
  expression: string,
  options?: XPathOptions,
): T[] {
  return compileXPath(expression, options).nodes(node);
}

/** The first node that an expression selects, or `null`. */
export function xpathNode<T extends Node = Node>(
  node: Node,
  expression: string,
  options?: XPathOptions,
): T | null {
  return compileXPath(expression, options).node(node);
}

/** The result as a string: of nodes, the text of the first, or `""` if there is none. */
export function xpathString(node: Node, expression: string, options?: XPathOptions): string {
  return compileXPath(expression, options).string(node);
}

/** The result as a number, which is `NaN` if it does not spell one. */
export function xpathNumber(node: Node, expression: string, options?: XPathOptions): number {
  return compileXPath(expression, options).number(node);
}

/** The result as a boolean: of nodes, whether there are any. */
export function xpathBoolean(node: Node, expression: string, options?: XPathOptions): boolean {
  return compileXPath(expression, options).boolean(node);
}

import type { Node } from "../nodes/node.js";
import type { QueryLimits } from "../queries/limits.js";

/** What an expression returns. Nodes are in document order. */
export type XPathValue = Node[] | string | number | boolean;

/** What a variable holds, or a function of yours returns. */
export type XPathInput = Node | Iterable<Node> | string | number | boolean;

/** The values of an expression's variables, by name without the `$`. */
export type XPathVariables = Readonly<Record<string, XPathInput>>;

/** A function of yours. Each argument is an `XPathValue`, of the type that the expression passes. */
// biome-ignore lint/suspicious/noExplicitAny: only the expression tells the types, so each function declares its own
export type XPathFunction = (...args: any[]) => XPathInput;

/** Options of `xpath` and `compileXPath`. */
export interface XPathOptions {
  /**
   * Namespaces by prefix. The key `""` gives the namespace of element names without a prefix. A
   * prefix that is not here is looked up in the document.
   */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Match names as the document spells them, unless their prefix is in `prefixes`. */
  readonly asWritten?: boolean;
  /** The safe way to get outside text into a query. */
  readonly variables?: XPathVariables;
  /** Further functions, by name as the expression spells it. They must not change the tree. */
  readonly functions?: Readonly<Record<string, XPathFunction>>;
  readonly limits?: QueryLimits;
}

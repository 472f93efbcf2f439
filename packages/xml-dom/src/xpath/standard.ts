// The DOM Standard's interfaces to XPath: https://dom.spec.whatwg.org/#xpath
import { domError, quote } from "../errors.js";
import { XML_NAMESPACE } from "../names.js";
import type { Node } from "../nodes/node.js";
import { XPathError } from "./errors.js";
import { compileXPath, type XPathQuery } from "./query.js";
import { XPathResult } from "./result.js";

/** Gives the namespace of a prefix. Any node will do. */
export type XPathNSResolver =
  | ((prefix: string) => string | null | undefined)
  | { lookupNamespaceURI(prefix: string): string | null | undefined };

/** The standard has no `XPathError`, so that becomes the cause of the exception that it asks for. */
function withStandardErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    if (error.code === "not-a-node-set") throw new TypeError(error.message, { cause: error });
    throw Object.assign(domError("SyntaxError", error.message), { cause: error });
  }
}

function resolve(resolver: XPathNSResolver | null, prefix: string): string {
  if (prefix === "xml") return XML_NAMESPACE;
  const uri =
    typeof resolver === "function" ? resolver(prefix) : resolver?.lookupNamespaceURI(prefix);
  if (uri !== null && uri !== undefined) return String(uri);
  throw domError("NamespaceError", `The resolver has no namespace for the prefix ${quote(prefix)}`);
}

/** What `document.createExpression` returns. Its prefixes come from the resolver alone. */
export class XPathExpression {
  readonly #query: XPathQuery;

  /** @internal */
  constructor(expression: string, resolver: XPathNSResolver | null) {
    const prefixes: Record<string, string> = Object.create(null);
    this.#query = withStandardErrors(() => compileXPath(String(expression), { prefixes }));
    for (const prefix of this.#query._prefixes) prefixes[prefix] = resolve(resolver, prefix);
  }

  /** `type` is one of the constants of `XPathResult`. A result is never reused. */
  evaluate(contextNode: Node, type = 0, _result: XPathResult | null = null): XPathResult {
    return withStandardErrors(() => new XPathResult(this.#query, contextNode, Number(type)));
  }
}

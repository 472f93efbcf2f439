import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import {
  DEFAULT_QUERY_LIMITS,
  type QueryLimits,
  remembering,
  resolveLimits,
} from "../queries/limits.js";
import { isWanted, search, type Wanted } from "../queries/search.js";
import { descendantsNamed } from "../tree/finding.js";
import { compileList } from "./compile.js";
import { parseSelectors } from "./parser.js";
import type { SelectorList } from "./syntax.js";

/** An optional last argument of the methods that take selectors. The standard has none. */
export interface SelectorOptions {
  /** Namespaces for `prefix|name`. The key `""` gives that of element names without a prefix. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly limits?: QueryLimits;
}

const parseRecent: (source: string) => SelectorList = /* @__PURE__ */ remembering((source) =>
  parseSelectors(source, {}, DEFAULT_QUERY_LIMITS),
);

function compile(scope: Node, selectors: string, options: SelectorOptions | undefined): Wanted {
  const source = String(selectors);
  const list =
    options?.prefixes || options?.limits
      ? parseSelectors(source, options.prefixes ?? {}, resolveLimits(options.limits ?? {}))
      : parseRecent(source);
  return compileList(list, scope);
}

/** The first `limit` descendants of `root` that match, in document order. */
export function selectBelow(
  root: Node,
  selectors: string,
  options: SelectorOptions | undefined,
  limit: number,
): Element[] {
  const found: Element[] = [];
  search(descendantsNamed, root, compile(root, selectors, options), found, limit);
  return found;
}

export function matchesSelectors(
  element: Element,
  selectors: string,
  options: SelectorOptions | undefined,
): boolean {
  return isWanted(element, compile(element, selectors, options));
}

export function closestMatch(
  element: Element,
  selectors: string,
  options: SelectorOptions | undefined,
): Element | null {
  const wanted = compile(element, selectors, options);
  let at: Element | null = element;
  while (at !== null && !isWanted(at, wanted)) at = at.parentElement;
  return at;
}

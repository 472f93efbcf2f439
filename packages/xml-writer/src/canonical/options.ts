import type { Node } from "@scan/xml-dom";
import { show, WriterError } from "../errors.js";
import { Subset } from "./subset.js";

/** Canonical XML 1.0 or 1.1, or Exclusive XML Canonicalization 1.0. */
export type CanonicalMethod = "c14n-1.0" | "c14n-1.1" | "exc-c14n-1.0";

/** Options of `canonicalize`. */
export interface CanonicalOptions {
  /** `"c14n-1.0"` by default. */
  readonly method?: CanonicalMethod;
  /** Keep comments. Off by default. */
  readonly comments?: boolean;
  /** For the exclusive method: prefixes to declare even if unused. `"#default"` is the empty one. */
  readonly inclusivePrefixes?: readonly string[];
  /** Write only these nodes, as XPath selects them. Attributes and namespaces are nodes too. */
  readonly nodes?: Iterable<Node>;
}

/** Checked options. */
export interface Settings {
  readonly method: CanonicalMethod;
  readonly comments: boolean;
  readonly inclusivePrefixes: ReadonlySet<string>;
  readonly subset: Subset | undefined;
}

const METHODS = ["c14n-1.0", "c14n-1.1", "exc-c14n-1.0"];

function refuse(reason: string): never {
  throw new WriterError("bad-option", reason);
}

export function settingsOf(options: CanonicalOptions): Settings {
  const { method = "c14n-1.0", comments = false, inclusivePrefixes = [], nodes } = options;
  if (!METHODS.includes(method))
    refuse(`The method is one of ${METHODS.join(", ")}, not ${show(method)}`);
  if (
    !Array.isArray(inclusivePrefixes) ||
    inclusivePrefixes.some((one) => typeof one !== "string")
  ) {
    refuse("inclusivePrefixes must be an array of strings");
  }
  if (inclusivePrefixes.length > 0 && method !== "exc-c14n-1.0") {
    refuse('inclusivePrefixes needs the method "exc-c14n-1.0"');
  }
  if (nodes !== undefined && (typeof nodes !== "object" || !nodes?.[Symbol.iterator])) {
    refuse(`nodes must be a list of nodes, not ${show(nodes)}`);
  }
  return {
    method,
    comments,
    inclusivePrefixes: new Set(inclusivePrefixes.map((one) => (one === "#default" ? "" : one))),
    subset: nodes && new Subset(nodes),
  };
}

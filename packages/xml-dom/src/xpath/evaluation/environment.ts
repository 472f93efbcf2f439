import { quote } from "../../errors.js";
import { type Name, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../names.js";
import type { Node } from "../../nodes/node.js";
import { ANY_NAME } from "../../queries/search.js";
import { NameTest } from "../../tree/finding.js";
import { type Place, type XPathErrorCode, xpathError } from "../errors.js";
import { treeRootOf } from "../model/nodes.js";
import { findPrefix } from "../model/prefixes.js";
import { adoptValue, type Value } from "../model/values.js";
import type { XPathOptions, XPathValue, XPathVariables } from "../options.js";
import type { NameSyntax } from "../syntax/expression.js";

/** Names match by their spelling. */
const AS_WRITTEN = 0;
type NameSpace = string | null | typeof AS_WRITTEN;

/** Tests learn about the names that they meet, so each name in an expression keeps its latest. */
const latestTests: WeakMap<NameSyntax, { space: NameSpace; test: NameTest }> =
  /* @__PURE__ */ new WeakMap();

function nameMatcher({ prefix, local }: NameSyntax, space: NameSpace): (name: Name) => boolean {
  // To XPath, a namespace declaration is not an attribute.
  if (space === XMLNS_NAMESPACE) return () => false;
  if (space !== AS_WRITTEN) {
    return (name) => name.namespace === space && (local === "*" || name.local === local);
  }
  const start = prefix === null ? "" : `${prefix}:`;
  const whole = start + local;
  return ({ qualified, namespace }) =>
    (local === "*" ? qualified.startsWith(start) : qualified === whole) &&
    namespace !== XMLNS_NAMESPACE;
}

function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** What the names in an expression mean during one evaluation. */
export class Environment {
  readonly origin: Node;
  readonly #source: string;
  readonly #options: XPathOptions;
  readonly #variables: XPathVariables | undefined;
  #values: Map<string, Value> | undefined;
  #foundPrefixes: Map<string, string> | undefined;
  #root: Node | undefined;
  /** Only variables and the user's functions can bring in nodes of other trees. */
  #hasOneTree = true;

  constructor(source: string, origin: Node, options: XPathOptions, variables?: XPathVariables) {
    this.origin = origin;
    this.#source = source;
    this.#options = options;
    this.#variables = variables;
  }

  rootOf(node: Node): Node {
    if (!this.#hasOneTree) return treeRootOf(node);
    this.#root ??= treeRootOf(this.origin);
    return this.#root;
  }

  variable(name: string, place: Place): Value {
    this.#values ??= new Map();
    let value = this.#values.get(name);
    if (value === undefined) {
      const given = own(this.#variables, name) ?? own(this.#options.variables, name);
      if (given === undefined) this.fail("unknown-variable", `$${name} has no value`, place);
      value = this.#adopt(given, `$${name}`);
      this.#values.set(name, value);
    }
    return value;
  }

  call(name: string, args: readonly Value[]): Value {
    const call = own(this.#options.functions, name) as (...args: XPathValue[]) => unknown;
    const copies = args.map((value) => (typeof value === "object" ? [...value] : value));
    return this.#adopt(call(...copies), `The result of ${name}()`);
  }

  nameTest(syntax: NameSyntax, isAttribute: boolean): NameTest {
    if (syntax.prefix === null && syntax.local === "*") return ANY_NAME;
    const space = this.#spaceOf(syntax, isAttribute);
    const latest = latestTests.get(syntax);
    if (latest?.space === space) return latest.test;
    const test = new NameTest(nameMatcher(syntax, space));
    latestTests.set(syntax, { space, test });
    return test;
  }

  fail(code: XPathErrorCode, reason: string, place: Place): never {
    throw xpathError(code, reason, this.#source, place);
  }

  #spaceOf({ prefix, place }: NameSyntax, isAttribute: boolean): NameSpace {
    const { prefixes, asWritten } = this.#options;
    const given = prefix === null && isAttribute ? undefined : own(prefixes, prefix ?? "");
    if (given !== undefined) return given || null;
    if (asWritten) return AS_WRITTEN;
    if (prefix === null) return null;
    return prefix === "xml" ? XML_NAMESPACE : this.#findPrefix(prefix, place);
  }

  #findPrefix(prefix: string, place: Place): string {
    this.#foundPrefixes ??= new Map();
    const uri = this.#foundPrefixes.get(prefix) ?? findPrefix(this.origin, prefix);
    if (uri === undefined) {
      const reason = `The prefix ${quote(prefix)} is neither in "prefixes" nor in the document`;
      this.fail("unknown-prefix", reason, place);
    }
    this.#foundPrefixes.set(prefix, uri);
    return uri;
  }

  #adopt(given: unknown, subject: string): Value {
    const value = adoptValue(given, subject);
    if (typeof value === "object") this.#hasOneTree = false;
    return value;
  }
}

// The part of XPath that selectors and fields use. XML Schema Part 1 §3.11.6.
import { internalize, isXmlNCName, Scanner, xmlNameChars } from "@scan/core";
import type { NameTest, Path } from "../components/components.js";
import { Fault } from "../errors.js";
import type { Scope } from "../names.js";
import { quote } from "../wording.js";

function isNCNameChar(char: string): boolean {
  return char !== ":" && xmlNameChars.has(char);
}

/** Splits into `.`, `/`, `//`, `|`, `@`, `::`, and name tests. */
function tokenize(source: string): string[] {
  const scanner = new Scanner(source);
  const take = (char: string): string =>
    scanner.peek() === char ? (scanner.nextPos().value as string) : "";
  const name = (): string => take("*") || scanner.appendWhile(isNCNameChar).value;
  const tokens: string[] = [];
  while (scanner.peekSpaces().value !== undefined) {
    const word = take(".") || take("|") || take("@") || take("/") + take("/") || name();
    const colons = take(":") + take(":");
    if (colons === "::") tokens.push(...(word ? [word, colons] : [colons]));
    else
      tokens.push((colons ? word + colons + name() : word) || (scanner.nextPos().value as string));
  }
  return tokens;
}

class PathParser {
  readonly #tokens: string[];
  #at = 0;

  constructor(
    readonly source: string,
    readonly scope: Scope,
    readonly isField: boolean,
  ) {
    this.#tokens = tokenize(source);
  }

  parse(): Path[] {
    const paths = [this.#path()];
    while (this.#accept("|")) paths.push(this.#path());
    return this.#at === this.#tokens.length ? paths : this.#failExpecting('"|" or its end');
  }

  #fail(problem: string): never {
    throw new Fault("invalid-identity-constraint", `The path ${quote(this.source)} ${problem}`);
  }

  #failExpecting(expected: string): never {
    const token = this.#tokens[this.#at];
    return this.#fail(`${token ? `has ${quote(token)}` : "ends"} where ${expected} is expected`);
  }

  #accept(...tokens: readonly string[]): boolean {
    const areNext = tokens.every((token, ahead) => this.#tokens[this.#at + ahead] === token);
    if (areNext) this.#at += tokens.length;
    return areNext;
  }

  #path(): Path {
    const isDeep = this.#accept(".", "//");
    const steps: NameTest[] = [];
    do {
      if (this.#accept("@") || this.#accept("attribute", "::")) {
        if (!this.isField) this.#fail("selects attributes, which only a field can");
        return { isDeep, steps, attribute: this.#nameTest() };
      }
      if (this.#accept("child", "::") || !this.#accept(".")) steps.push(this.#nameTest());
    } while (this.#accept("/"));
    return { isDeep, steps, attribute: undefined };
  }

  #nameTest(): NameTest {
    if (this.#accept("*")) return { namespace: undefined, name: undefined };
    const [name, prefix] = (this.#tokens[this.#at] ?? "").split(":").reverse();
    if ((name !== "*" && !isXmlNCName(name)) || (prefix !== undefined && !isXmlNCName(prefix))) {
      this.#failExpecting("a name");
    }
    this.#at++;
    if (prefix === undefined) return { namespace: null, name: internalize(name) };
    const namespace =
      this.scope.lookupNamespaceURI(prefix) ??
      this.#fail(`has the undeclared prefix ${quote(prefix)}`);
    return { namespace, name: name === "*" ? undefined : internalize(name) };
  }
}

/** Returns the alternatives of a selector or field, or throws a `Fault`. */
export function parsePaths(source: string, scope: Scope, isField: boolean): Path[] {
  return new PathParser(source, scope, isField).parse();
}

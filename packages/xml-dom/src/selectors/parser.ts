import type { Position } from "@scan/core";
import { quote } from "../errors.js";
import type { QueryLimits } from "../queries/limits.js";
import { ANY_NAME } from "../queries/search.js";
import { NameTest } from "../tree/finding.js";
import { caselessTest, OPERATORS, toAsciiLowerCase, valueTest } from "./attributes.js";
import { SelectorLexer } from "./lexer.js";
import type { Combinator, Complex, Compound, Nth, SelectorList, Simple, State } from "./syntax.js";

type Prefixes = Readonly<Record<string, string>>;

const COMBINATORS = [">", "+", "~"] as const;
const STATES: readonly State[] = [
  "root",
  "scope",
  "empty",
  "link",
  "checked",
  "enabled",
  "disabled",
];
/** These need a user or a window. */
const INTERACTIVE = ["visited", "hover", "active", "focus", "target"];
const PSEUDO_ELEMENTS = ["before", "after", "first-line", "first-letter"];
const NEVER: Simple = { kind: "state", state: "never" };
const AN_PLUS_B = /odd|even|([+-]?\d*)n(?:[ \t\n\r\f]*([+-])[ \t\n\r\f]*(\d+))?|[+-]?\d+/iy;

/** `undefined` matches anything. */
function nameTest(namespace: string | null | undefined, local: string | undefined): NameTest {
  if (namespace === undefined && local === undefined) return ANY_NAME;
  return new NameTest(
    (name) =>
      (local === undefined || name.local === local) &&
      (namespace === undefined || name.namespace === namespace),
  );
}

export function parseSelectors(
  source: string,
  prefixes: Prefixes,
  limits: Required<QueryLimits>,
): SelectorList {
  const lexer = new SelectorLexer(source);
  if (source.length > limits.length) {
    lexer.fail(`The selector is longer than limits.length (${limits.length})`);
  }
  const list = new Parser(lexer, prefixes, limits.depth).list(false);
  if (!lexer.atEnd) lexer.expected('a selector or ","');
  return list;
}

class Parser {
  readonly #lexer: SelectorLexer;
  readonly #prefixes: Prefixes;
  readonly #maxDepth: number;
  #depth = 0;

  constructor(lexer: SelectorLexer, prefixes: Prefixes, maxDepth: number) {
    this.#lexer = lexer;
    this.#prefixes = prefixes;
    this.#maxDepth = maxDepth;
  }

  /** In a relative list, a selector may start with a combinator. */
  list(isRelative: boolean): SelectorList {
    const list = [this.#complex(isRelative)];
    while (this.#lexer.accept(",")) list.push(this.#complex(isRelative));
    return list;
  }

  #complex(isRelative: boolean): Complex {
    const lexer = this.#lexer;
    const depth = this.#depth;
    const compounds: Compound[] = [];
    for (;;) {
      const hasBlanks = lexer.skipBlanks();
      const isFirst = compounds.length === 0;
      const sign =
        isFirst && !isRelative ? undefined : COMBINATORS.find((one) => lexer.accept(one));
      const isOver = !hasBlanks || lexer.atEnd || lexer.isAt(",") || lexer.isAt(")");
      if (!isFirst && sign === undefined && isOver) break;
      // Matching recurses once for each compound, so they count as nesting.
      if (++this.#depth > this.#maxDepth) {
        lexer.fail(`The selector is nested deeper than limits.depth (${this.#maxDepth})`);
      }
      lexer.skipBlanks();
      compounds.push(this.#compound(sign ?? " "));
    }
    this.#depth = depth;
    return compounds;
  }

  #compound(combinator: Combinator): Compound {
    const lexer = this.#lexer;
    const hasType = lexer.atIdentifier || lexer.isAt("*") || lexer.isAt("|");
    const namespace = this.#given("");
    const name = hasType ? this.#name(namespace, true) : nameTest(namespace, undefined);
    const simples: Simple[] = [];
    for (;;) {
      if (lexer.accept("#")) simples.push(this.#shorthand("id", "="));
      else if (lexer.accept(".")) simples.push(this.#shorthand("class", "~="));
      else if (lexer.accept("[")) simples.push(this.#attribute());
      else if (lexer.isAt(":")) simples.push(...this.#pseudo());
      else if (hasType || simples.length > 0) return { combinator, name, simples };
      else lexer.expected("a selector");
    }
  }

  #given(prefix: string): string | null | undefined {
    return Object.hasOwn(this.#prefixes, prefix) ? this.#prefixes[prefix] || null : undefined;
  }

  /** `name`, `prefix|name`, `*|name` or `|name`. */
  #name(unprefixed: string | null | undefined, allowsAny: boolean): NameTest {
    const lexer = this.#lexer;
    const start = lexer.position;
    const part = (): string | undefined =>
      lexer.accept("*") ? undefined : lexer.identifier("a name");
    let namespace = unprefixed;
    let local = lexer.isAt("|") ? "" : part();
    if (!lexer.isAt("|=") && lexer.accept("|")) {
      if (local === undefined) namespace = undefined;
      else namespace = local === "" ? null : this.#namespaceOf(local, start);
      local = part();
    }
    if (local === "" || (local === undefined && !allowsAny)) lexer.fail("Expected a name", start);
    return nameTest(namespace, local);
  }

  #namespaceOf(prefix: string, position: Position<undefined>): string | null {
    const namespace = this.#given(prefix);
    if (namespace !== undefined) return namespace;
    return this.#lexer.fail(`The prefix ${quote(prefix)} is not in "prefixes"`, position);
  }

  #shorthand(attribute: string, operator: "=" | "~="): Simple {
    const accepts = valueTest(operator, this.#lexer.identifier("a name"));
    return { kind: "attribute", name: nameTest(null, attribute), accepts };
  }

  #attribute(): Simple {
    const lexer = this.#lexer;
    lexer.skipBlanks();
    const name = this.#name(null, false);
    lexer.skipBlanks();
    const operator = OPERATORS.find((one) => lexer.accept(one));
    let accepts: ((value: string) => boolean) | undefined;
    if (operator !== undefined) {
      lexer.skipBlanks();
      const wanted = lexer.value();
      lexer.skipBlanks();
      const flag = lexer.match(/[is]\b/iy)?.[0].toLowerCase();
      accepts = (flag === "i" ? caselessTest : valueTest)(operator, wanted);
    }
    lexer.close("]");
    return { kind: "attribute", name, accepts };
  }

  #pseudo(): Simple[] {
    const lexer = this.#lexer;
    const start = lexer.position;
    const colons = lexer.accept("::") ? "::" : lexer.accept(":") && ":";
    const name = toAsciiLowerCase(lexer.identifier("the name of a pseudo-class"));
    if (PSEUDO_ELEMENTS.includes(name)) return [NEVER];
    const isCall = lexer.accept("(");
    let simples: Simple[] | undefined;
    if (colons === ":") simples = isCall ? this.#withArguments(name) : withoutArguments(name);
    if (simples === undefined) {
      const hint = 'an element is selected by its local name, or as "prefix|name"';
      lexer.fail(`${quote(`${colons}${name}${isCall ? "()" : ""}`)} is not known; ${hint}`, start);
    }
    if (isCall) lexer.close(")");
    return simples as Simple[];
  }

  #withArguments(name: string): Simple[] | undefined {
    this.#lexer.skipBlanks();
    if (name === "not" || name === "has")
      return [{ kind: name, selectors: this.list(name === "has") }];
    if (name === "is" || name === "where") {
      return [{ kind: "is", selectors: this.#lexer.isAt(")") ? [] : this.list(false) }];
    }
    if (name === "lang") return [{ kind: "lang", languages: this.#languages() }];
    const match = /^nth-(last-)?(child|of-type)$/.exec(name);
    return match === null ? undefined : [this.#nth(match[1] !== undefined, match[2] === "child")];
  }

  #languages(): string[] {
    const languages = [];
    do {
      this.#lexer.skipBlanks();
      languages.push(this.#lexer.value());
      this.#lexer.skipBlanks();
    } while (this.#lexer.accept(","));
    return languages;
  }

  #nth(fromEnd: boolean, isOfAnyType: boolean): Nth {
    const lexer = this.#lexer;
    const match = lexer.match(AN_PLUS_B) ?? lexer.expected('a position such as "2" or "2n+1"');
    const [whole, factor, sign = "+", digits = "0"] = match;
    const word = whole.toLowerCase();
    let [step, offset] = [0, Number(whole)];
    if (word === "odd" || word === "even") {
      [step, offset] = [2, word === "odd" ? 1 : 0];
    } else if (factor !== undefined) {
      [step, offset] = [Number(/\d/.test(factor) ? factor : `${factor}1`), Number(sign + digits)];
    }
    let among: Nth["among"] = isOfAnyType ? "all" : "type";
    if (lexer.skipBlanks() && isOfAnyType && lexer.match(/of\b/iy)) among = this.list(false);
    return { kind: "nth", step, offset, fromEnd, among };
  }
}

function withoutArguments(name: string): Simple[] | undefined {
  if (INTERACTIVE.includes(name)) return [NEVER];
  const state = STATES.find((one) => one === name);
  if (state !== undefined) return [{ kind: "state", state }];
  const match = /^(first|last|only)-(child|of-type)$/.exec(name);
  if (match === null) return undefined;
  const among = match[2] === "child" ? "all" : "type";
  const ends = match[1] === "only" ? [false, true] : [match[1] === "last"];
  return ends.map((fromEnd) => ({ kind: "nth", step: 0, offset: 1, fromEnd, among }));
}

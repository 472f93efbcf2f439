import { quote } from "../../errors.js";
import type { QueryLimits } from "../../queries/limits.js";
import { type Place, type XPathErrorCode, xpathError } from "../errors.js";
import {
  type Arithmetic,
  AXES,
  type Axis,
  anyNode,
  type CallSyntax,
  type Comparison,
  type Expression,
  isAnyNode,
  relativePath,
  type StepSyntax,
  type TestSyntax,
  USES_NODE,
  USES_ROOT,
} from "./expression.js";
import { type Signature, signatureOf } from "./signatures.js";
import { type Token, tokenize } from "./tokens.js";

/** A parsed expression. */
export interface Syntax {
  readonly source: string;
  readonly root: Expression;
  /** The calls of functions that XPath does not have. */
  readonly extensions: readonly CallSyntax[];
  /** The prefixes of its names. */
  readonly prefixes: ReadonlySet<string>;
}

/** The operators that chain to the left, from the loosest to the tightest. */
const LEVELS = [
  ["=", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "div", "mod"],
];
const FIRST_ARITHMETIC_LEVEL = 2;
const NODE_TYPES = ["node", "text", "comment", "processing-instruction"];

export function parseXPath(source: string, limits: Required<QueryLimits>): Syntax {
  if (source.length > limits.length) {
    const reason = `The expression is longer than limits.length (${limits.length})`;
    throw xpathError("limit-exceeded", reason, source, {
      line: 1,
      column: 1,
      offset: 0,
      file: undefined,
    });
  }
  return new Parser(source, limits.depth).parse();
}

function usesOf(expressions: readonly Expression[]): number {
  return expressions.reduce((uses, expression) => uses | expression.uses, 0);
}

/** Recursive descent over the grammar of https://www.w3.org/TR/xpath-10/ */
class Parser {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  readonly #maxDepth: number;
  readonly #extensions: CallSyntax[] = [];
  readonly #prefixes = new Set<string>();
  #index = 0;
  #depth = 0;

  constructor(source: string, maxDepth: number) {
    this.#source = source;
    this.#tokens = tokenize(source);
    this.#maxDepth = maxDepth;
  }

  parse(): Syntax {
    const root = this.#expression();
    if (this.#token.kind !== "end") this.#expected("an operator or the end");
    return { source: this.#source, root, extensions: this.#extensions, prefixes: this.#prefixes };
  }

  #expression(): Expression {
    this.#descend();
    const expression = this.#list("or", "or", () =>
      this.#list("and", "and", () => this.#binary(0)),
    );
    this.#depth--;
    return expression;
  }

  /** These operators make flat lists, so that a long run of them is not deep. */
  #list(kind: "or" | "and" | "union", operator: string, operand: () => Expression): Expression {
    const operands = [operand()];
    while (this.#accept(operator)) operands.push(operand());
    if (operands.length === 1) return operands[0];
    return { kind, operands, place: operands[0].place, uses: usesOf(operands) };
  }

  #binary(level: number): Expression {
    if (level === LEVELS.length) return this.#unary();
    const depth = this.#depth;
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = LEVELS[level].find((one) => this.#accept(one));
      if (operator === undefined) break;
      this.#descend();
      const right = this.#binary(level + 1);
      const parts = { left, right, place: left.place, uses: left.uses | right.uses };
      left =
        level < FIRST_ARITHMETIC_LEVEL
          ? { kind: "comparison", operator: operator as Comparison, ...parts }
          : { kind: "arithmetic", operator: operator as Arithmetic, ...parts };
    }
    this.#depth = depth;
    return left;
  }

  #unary(): Expression {
    const { place } = this.#token;
    if (!this.#accept("-")) return this.#list("union", "|", () => this.#path());
    this.#descend();
    const operand = this.#unary();
    this.#depth--;
    return { kind: "negation", operand, place, uses: operand.uses };
  }

  #path(): Expression {
    const { place } = this.#token;
    if (this.#is("/") || this.#is("//")) {
      const isBareRoot = this.#is("/") && !this.#startsStep(1);
      if (isBareRoot) this.#index++;
      const steps = isBareRoot ? [] : this.#furtherSteps([]);
      return { kind: "path", start: "root", steps, place, uses: USES_ROOT };
    }
    const isCall = this.#is("(", 1) && !NODE_TYPES.includes(this.#token.text);
    if (this.#startsStep(0) && !isCall) {
      const steps = this.#furtherSteps([this.#step()]);
      return relativePath(isAnyNode(steps[0], "self") ? steps.slice(1) : steps, place);
    }
    const nodes = this.#primary();
    const { uses } = nodes;
    const predicates = this.#predicates();
    const start: Expression =
      predicates.length === 0 ? nodes : { kind: "filter", nodes, predicates, place, uses };
    const steps = this.#furtherSteps([]);
    return steps.length === 0 ? start : { kind: "path", start, steps, place, uses };
  }

  #startsStep(ahead: number): boolean {
    if (this.#tokens[this.#index + ahead].kind === "name") return true;
    return this.#is("@", ahead) || this.#is(".", ahead) || this.#is("..", ahead);
  }

  #furtherSteps(steps: StepSyntax[]): StepSyntax[] {
    for (;;) {
      if (this.#accept("//")) steps.push(anyNode("descendant-or-self"));
      else if (!this.#accept("/")) return steps;
      steps.push(this.#step());
    }
  }

  #step(): StepSyntax {
    if (this.#accept(".")) return anyNode("self");
    if (this.#accept("..")) return anyNode("parent");
    return { axis: this.#axis(), test: this.#test(), predicates: this.#predicates() };
  }

  #axis(): Axis {
    if (this.#accept("@")) return "attribute";
    const { kind, text, place } = this.#token;
    if (kind !== "name" || !this.#is("::", 1)) return "child";
    this.#index += 2;
    const axis = AXES.find((one) => one === text);
    return axis ?? this.#fail("invalid-xpath", `There is no axis ${quote(text)}`, place);
  }

  #test(): TestSyntax {
    const { kind, text, place } = this.#token;
    if (kind !== "name") this.#expected('a name, "*" or a node test such as text()');
    this.#index++;
    if (!this.#accept("(")) {
      const colon = text.indexOf(":");
      const prefix = colon < 0 ? null : text.slice(0, colon);
      if (prefix !== null) this.#prefixes.add(prefix);
      return { kind: "name", prefix, local: text.slice(colon + 1), place };
    }
    if (text === "processing-instruction") {
      const target = this.#token.kind === "string" ? this.#tokens[this.#index++].text : undefined;
      this.#expect(")");
      return { kind: text, target };
    }
    if (text !== "node" && text !== "text" && text !== "comment") {
      this.#fail("invalid-xpath", `In XPath 1.0 a step cannot be a call of ${text}()`, place);
    }
    this.#expect(")");
    return { kind: text };
  }

  #predicates(): Expression[] {
    const predicates = [];
    while (this.#accept("[")) {
      predicates.push(this.#expression());
      this.#expect("]");
    }
    return predicates;
  }

  #primary(): Expression {
    if (this.#accept("(")) {
      const inner = this.#expression();
      this.#expect(")");
      return inner;
    }
    const { kind, text, place } = this.#token;
    if (kind === "symbol" || kind === "end") this.#expected("an expression");
    this.#index++;
    if (kind === "name") return this.#call(text, place);
    if (kind === "variable") return { kind, name: text, place, uses: 0 };
    return { kind: "literal", value: kind === "number" ? Number(text) : text, place, uses: 0 };
  }

  #call(name: string, place: Place): Expression {
    const args: Expression[] = [];
    this.#expect("(");
    if (!this.#is(")")) {
      do args.push(this.#expression());
      while (this.#accept(","));
    }
    this.#expect(")");
    const signature = signatureOf(name);
    if (signature !== undefined) this.#checkCount(name, signature, args.length, place);
    if (signature?.max === 1 && args.length === 0) args.push(relativePath([], place));
    // A user's function may answer differently each time, so it never counts as a constant.
    const uses = usesOf(args) | (signature === undefined ? USES_NODE : (signature.uses ?? 0));
    const call: CallSyntax = { kind: "call", name, args, place, uses };
    if (signature === undefined) this.#extensions.push(call);
    return call;
  }

  #checkCount(name: string, { min, max }: Signature, count: number, place: Place): void {
    if (count >= min && count <= max) return;
    const range = min === max ? min : `${min} or ${max === Infinity ? "more" : max}`;
    const reason = `${name}() takes ${range} argument${range === 1 ? "" : "s"}, not ${count}`;
    this.#fail("wrong-argument-count", reason, place);
  }

  get #token(): Token {
    return this.#tokens[this.#index];
  }

  /** Whether a token is this symbol or word, and not a string that spells it. */
  #is(text: string, ahead = 0): boolean {
    const token = this.#tokens[this.#index + ahead];
    return token?.text === text && (token.kind === "symbol" || token.kind === "name");
  }

  #accept(text: string): boolean {
    const isNext = this.#is(text);
    if (isNext) this.#index++;
    return isNext;
  }

  #expect(text: string): void {
    if (!this.#accept(text)) this.#expected(quote(text));
  }

  #descend(): void {
    if (++this.#depth <= this.#maxDepth) return;
    const reason = `The expression is nested deeper than limits.depth (${this.#maxDepth})`;
    this.#fail("limit-exceeded", reason, this.#token.place);
  }

  #expected(what: string): never {
    const { kind, text, place } = this.#token;
    const found = kind === "end" ? "the end" : quote(kind === "variable" ? `$${text}` : text);
    this.#fail("invalid-xpath", `Expected ${what}, but found ${found}`, place);
  }

  #fail(code: XPathErrorCode, reason: string, place: Place): never {
    throw xpathError(code, reason, this.#source, place);
  }
}

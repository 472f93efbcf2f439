import { caretExcerpt, internalize, isXmlName, isXmlNCName, xmlNameChars } from "@scan/core";
import { quote, XmlError } from "../errors.js";
import { XML_NAMESPACE } from "../reader/scope.js";
import { skipBlanks } from "../tokenizer/units.js";

/** How the names in a path are matched. */
export interface PathOptions {
  /**
   * The namespaces of the prefixes in the path; `""` gives that of elements without one. A prefix
   * that is not here means what it does in the document.
   */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Match names as the document spells them, so that `title` is not `itunes:title`. */
  readonly asWritten?: boolean;
  readonly namespaces?: boolean;
}

/** What a name has to be. A field that is `undefined` matches anything. */
export interface NameTest {
  /** The name as written. */
  readonly name?: string;
  readonly localName?: string;
  readonly uri?: string | null;
  /** The prefix as written, or with `looksUp`, one whose namespace the document gives. */
  readonly prefix?: string;
  readonly looksUp?: boolean;
}

/** `[2]`, or a test of attributes, of children or, with neither, of the element's own text. */
export interface Predicate {
  position?: number;
  attribute?: NameTest;
  child?: NameTest;
  /** Absent if the attribute or child only has to exist. */
  value?: string;
  isNegated?: boolean;
}

export interface Step {
  readonly test: NameTest;
  readonly isAnyDepth: boolean;
  readonly predicates: Predicate[];
}

/** One side of a `|`. */
export interface Alternative {
  readonly steps: Step[];
  /** A final `/@name`. */
  readonly attribute?: NameTest;
}

/** Sets of steps and of alternatives are bits, which have to stay a small integer. */
const MAX_PARTS = 29;

export function testsText({ position, attribute }: Predicate): boolean {
  return !position && !attribute;
}

/**
 * Parses the part of XPath that can be matched while a document streams by. It does without core's
 * `Scanner`, which would add a twentieth to the parser's bundle.
 */
export class PathParser {
  /** The prefixes that are left to the document, each with the offset of a use. */
  readonly openPrefixes: Map<string, number> = new Map();
  readonly #path: string;
  readonly #options: PathOptions;
  #at = 0;

  constructor(path: string, options: PathOptions) {
    if (typeof path !== "string") throw new TypeError("The path must be a string");
    this.#path = path;
    this.#options = options;
  }

  parse(ofAttributes: boolean): Alternative[] {
    const alternatives: Alternative[] = [];
    do this.#add(alternatives, this.#alternative(ofAttributes));
    while (this.#take("|"));
    if (this.#at < this.#path.length) this.#expected("the end");
    return alternatives;
  }

  fail(reason: string, offset: number = this.#at): never {
    const column = [...this.#path.slice(0, offset)].length + 1;
    const position = { line: 1, column, offset, file: undefined };
    throw new XmlError("invalid-path", reason, position, caretExcerpt(this.#path, offset));
  }

  #alternative(ofAttributes: boolean): Alternative {
    const steps: Step[] = [];
    let isAnyDepth = !this.#take("/") || this.#take("/");
    while (!this.#take("@")) {
      if (steps.at(-1)?.predicates.some(testsText)) {
        this.fail("Only the last step can test text or a child; for more, use XPath");
      }
      const step: Step = { test: this.#nameTest(false), isAnyDepth, predicates: [] };
      while (this.#take("[")) this.#add(step.predicates, this.#predicate());
      this.#add(steps, step);
      if (!this.#take("/")) return ofAttributes ? this.#expected('"/@name"') : { steps };
      isAnyDepth = this.#take("/");
    }
    if (!ofAttributes) this.fail("This path selects attributes; use selectAttributes or XPath");
    // `//@id` is on any element. After a step it would take in that element too, unlike `//*`.
    if (isAnyDepth === steps.length > 0) this.#expected("an element's name");
    if (isAnyDepth) steps.push({ test: {}, isAnyDepth, predicates: [] });
    return { steps, attribute: this.#nameTest(true) };
  }

  #predicate(): Predicate {
    const predicate: Predicate = {};
    const start = this.#skipBlanks();
    const digits = this.#takeWhile((char) => char >= "0" && char <= "9");
    if (digits) predicate.position = Number(digits) || this.fail("Positions start at 1", start);
    else {
      const isSelf = this.#take(".");
      if (this.#take("@")) predicate.attribute = this.#nameTest(true);
      else if (!isSelf) predicate.child = this.#nameTest(false);
      predicate.isNegated = this.#take("!");
      if (this.#take("=")) predicate.value = this.#literal();
      else if (predicate.isNegated || isSelf) this.#expected('"="');
    }
    return this.#take("]") ? predicate : this.#expected('"]"');
  }

  #literal(): string {
    const mark = ["'", '"'].find((char) => this.#take(char)) ?? this.#expected("a quoted value");
    const value = this.#takeWhile((char) => char !== mark);
    return this.#take(mark) ? value : this.#expected("a closing quote");
  }

  #nameTest(ofAttribute: boolean): NameTest {
    const { prefixes = {}, asWritten, namespaces = true } = this.#options;
    const start = this.#skipBlanks();
    const text = this.#takeWhile((char) => char === "*" || xmlNameChars.has(char));
    const colon = namespaces ? text.indexOf(":") : -1;
    const local = text.slice(colon + 1);
    const isName = (namespaces ? isXmlNCName : isXmlName)(local);
    if (!isName && local !== "*") this.#expected('a name or "*"', start);
    if (text === "*") return {};

    const prefix = text.slice(0, Math.max(colon, 0));
    if (asWritten || !namespaces || (ofAttribute && (colon < 0 || prefix === "xmlns"))) {
      return isName ? { name: internalize(text) } : { prefix };
    }
    const localName = isName ? internalize(local) : undefined;
    if (Object.hasOwn(prefixes, prefix)) return { localName, uri: prefixes[prefix] || null };
    if (colon < 0) return { localName };
    if (prefix === "xml") return { localName, uri: XML_NAMESPACE };
    if (!isXmlNCName(prefix)) this.#expected("a name", start);
    this.openPrefixes.set(prefix, start);
    return { localName, prefix, looksUp: true };
  }

  /** Drops blanks, and then `char` if that is next. */
  #take(char: string): boolean {
    const isNext = this.#path[this.#skipBlanks()] === char;
    if (isNext) this.#at++;
    return isNext;
  }

  #takeWhile(test: (char: string) => boolean): string {
    const start = this.#at;
    for (const char of this.#path.slice(start)) {
      if (!test(char)) break;
      this.#at += char.length;
    }
    return this.#path.slice(start, this.#at);
  }

  /** Returns the offset past them. */
  #skipBlanks(): number {
    this.#at = skipBlanks(this.#path, this.#at, this.#path.length);
    return this.#at;
  }

  #add<Part>(parts: Part[], part: Part): void {
    if (parts.push(part) <= MAX_PARTS) return;
    this.fail(`A path can have ${MAX_PARTS} steps, predicates or alternatives at most`);
  }

  #expected(what: string, offset: number = this.#at): never {
    const rest = this.#path.slice(offset);
    this.fail(
      `Expected ${what}, but found ${rest ? quote(rest) : "the end"}; a path looks like "/feed/a:entry[2]" or "item[@id='7']"; for more, use XPath`,
      offset,
    );
  }
}

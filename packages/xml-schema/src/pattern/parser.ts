// The regular expressions of XML Schema Part 2, appendix F.
import { decimalChars, Scanner } from "@scan/core";
import { type Expression, group, leaf, type Occurrence } from "../automaton/expression.js";
import { Fault } from "../errors.js";
import { MAX_NESTING } from "../limits.js";
import { quote } from "../wording.js";
import {
  anyOf,
  type CharClass,
  escapeClass,
  isNotLineEnd,
  not,
  propertyClass,
  range,
} from "./char-classes.js";

const ESCAPED_AS_ITSELF = "\\|.?*+(){}-[]^";
const CONTROL_ESCAPES: Readonly<Record<string, number>> = { n: 0x0a, r: 0x0d, t: 0x09 };

function asClass(item: CharClass | number): CharClass {
  return typeof item === "number" ? range(item, item) : item;
}

class PatternParser {
  readonly #source: string;
  readonly #scanner: Scanner;
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    this.#scanner = new Scanner(source);
  }

  parse(): Expression<CharClass> {
    const expression = this.#branches();
    return this.#scanner.atEnd ? expression : this.#fail('a ")" that closes nothing');
  }

  #fail(problem: string): never {
    const at = Math.max(1, this.#scanner.position.offset);
    const reason = `The pattern ${quote(this.#source)} has ${problem}, near character ${at}`;
    throw new Fault("invalid-pattern", reason);
  }

  #accept(char: string): boolean {
    const isNext = this.#scanner.peek() === char;
    if (isNext) this.#scanner.discard();
    return isNext;
  }

  #next(closer: string): string {
    return this.#scanner.nextPos().value ?? this.#fail(`no ${closer}`);
  }

  #nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      const reason = `The pattern ${quote(this.#source)} nests more than ${MAX_NESTING} deep`;
      throw new Fault("schema-limit", reason);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  #branches(): Expression<CharClass> {
    const branches: Expression<CharClass>[] = [];
    do {
      const pieces: Expression<CharClass>[] = [];
      while (!"|)".includes(this.#scanner.peek() ?? ")")) {
        pieces.push({ ...this.#atom(), ...this.#quantifier() });
      }
      branches.push(group("sequence", pieces));
    } while (this.#accept("|"));
    return branches.length === 1 ? branches[0] : group("choice", branches);
  }

  #atom(): Expression<CharClass> {
    const char = this.#next("atom");
    if (char === "(") {
      const inner = this.#nested(() => this.#branches());
      return this.#accept(")") ? inner : this.#fail('no closing ")"');
    }
    if (char === "[") return leaf(this.#bracketClass());
    if (char === ".") return leaf(isNotLineEnd);
    if ("?*+{".includes(char)) this.#fail(`a "${char}" with nothing to repeat`);
    if ("]}".includes(char)) this.#fail(`a "${char}" that needs a backslash`);
    return leaf(asClass(this.#charOrEscape(char)));
  }

  #quantifier(): Occurrence {
    if (this.#accept("?")) return { min: 0, max: 1 };
    if (this.#accept("*")) return { min: 0, max: Infinity };
    if (this.#accept("+")) return { min: 1, max: Infinity };
    if (!this.#accept("{")) return { min: 1, max: 1 };
    const min = this.#count() ?? this.#fail('no number after "{"');
    const max = this.#accept(",") ? (this.#count() ?? Infinity) : min;
    if (!this.#accept("}")) this.#fail('no closing "}"');
    return min <= max ? { min, max } : this.#fail("a minimum above its maximum");
  }

  #count(): number | undefined {
    const digits = this.#scanner.appendWhile(decimalChars).value;
    return digits === "" ? undefined : Number(digits);
  }

  /** Returns a single char as its code point, since it may begin a range. */
  #charOrEscape(char: string): CharClass | number {
    if (char !== "\\") return char.codePointAt(0) as number;
    const letter = this.#next("character after the backslash");
    if (ESCAPED_AS_ITSELF.includes(letter)) return letter.charCodeAt(0);
    if (letter === "p") return this.#property();
    if (letter === "P") return not(this.#property());
    const known = CONTROL_ESCAPES[letter] ?? escapeClass(letter);
    return known ?? this.#fail(`the escape ${quote(char + letter)}, which XML Schema lacks`);
  }

  #property(): CharClass {
    if (!this.#accept("{")) this.#fail('no "{" after "\\p"');
    const name = this.#scanner.appendWhile((char) => char !== "}").value;
    this.#next('closing "}"');
    return propertyClass(name) ?? this.#fail(`the unknown category or block ${quote(name)}`);
  }

  /** Rules [12] to [22], from after the "[". */
  #bracketClass(): CharClass {
    const isNegated = this.#accept("^");
    const items: CharClass[] = [];
    const listed = isNegated ? not(anyOf(items)) : anyOf(items);
    for (let char = this.#next('closing "]"'); char !== "]"; char = this.#next('closing "]"')) {
      if (char === "[") this.#fail('a "[" that needs a backslash');
      if (char !== "-") items.push(this.#charOrRange(char));
      else if (items.length > 0 && this.#accept("[")) return this.#subtractFrom(listed);
      else if (items.length === 0 || this.#isAtGroupEnd()) items.push(asClass(0x2d));
      else this.#fail('a "-" that needs a backslash');
    }
    return items.length > 0 ? listed : this.#fail("an empty class");
  }

  #isAtGroupEnd(ahead = 0): boolean {
    const at = this.#scanner.position.offset + ahead;
    return this.#source[at] === "]" || this.#source.startsWith("-[", at);
  }

  #charOrRange(char: string): CharClass {
    const first = this.#charOrEscape(char);
    const endsGroup = this.#isAtGroupEnd() || this.#isAtGroupEnd(1);
    if (typeof first !== "number" || endsGroup || !this.#accept("-")) return asClass(first);
    const end = this.#next('closing "]"');
    const last = end === "-" ? undefined : this.#charOrEscape(end);
    if (typeof last !== "number") this.#fail("a range that does not end in a character");
    return first <= last ? range(first, last) : this.#fail("a range that runs backwards");
  }

  #subtractFrom(listed: CharClass): CharClass {
    const removed = this.#nested(() => this.#bracketClass());
    if (!this.#accept("]")) this.#fail('no "]" after a subtraction');
    return (codePoint) => listed(codePoint) && !removed(codePoint);
  }
}

/** Throws a `Fault` if `source` is no pattern. */
export function parsePattern(source: string): Expression<CharClass> {
  return new PatternParser(source).parse();
}

import {
  canRead,
  decimalChars,
  nextSlice,
  nextWord,
  nextWordUntil,
  Scanner,
  skipWord,
  xmlBlankChars,
  xmlNameChars,
  xmlNameStartChars,
} from "@scan/core";
import { quote } from "../../errors.js";
import { type Place, xpathError } from "../errors.js";

/** XPath 1.0 §3.7. Whether `*` or a name is an operator is left to the parser. */
export interface Token {
  readonly kind: "symbol" | "name" | "variable" | "string" | "number" | "end";
  /** Without quotes or `$`. A name may have a prefix, and its local part may be `*`. */
  readonly text: string;
  readonly place: Place;
}

/** Longer symbols come before their own beginnings. */
const SYMBOLS = ":: // .. != <= >= ( ) [ ] . @ , / | + - = < >";

export function tokenize(source: string): Token[] {
  const scanner = new Scanner(source);
  const symbols = SYMBOLS.split(" ");
  const tokens: Token[] = [];

  function fail(reason: string, place: Place = scanner.position): never {
    throw xpathError("invalid-xpath", reason, source, place);
  }

  function readNCName(after: string): string {
    if (!startsName(scanner.peek())) fail(`Expected a name after ${quote(after)}`);
    return nextWord(scanner, (char) => char !== ":" && xmlNameChars.has(char));
  }

  function readName(after: string): string {
    const first = readNCName(after);
    if (!canRead(scanner, ":") || canRead(scanner, "::")) return first;
    const prefix = first + nextSlice(scanner, 1);
    return prefix + (canRead(scanner, "*") ? nextSlice(scanner, 1) : readNCName(prefix));
  }

  function readNumber(): string {
    const whole = nextWord(scanner, decimalChars);
    if (!canRead(scanner, ".")) return whole;
    return whole + nextSlice(scanner, 1) + nextWord(scanner, decimalChars);
  }

  function readString(mark: string, place: Place): string {
    scanner.discard();
    const text = nextWordUntil(scanner, mark);
    if (scanner.atEnd) fail("The string has no closing quote", place);
    scanner.discard();
    return text;
  }

  function read(char: string, place: Place): [Token["kind"], string] {
    if (startsName(char)) return ["name", readName("")];
    if (char === "*") return ["name", nextSlice(scanner, 1)];
    if (char === "$") return ["variable", readName(nextSlice(scanner, 1))];
    if (char === '"' || char === "'") return ["string", readString(char, place)];
    const digit = char === "." ? (source[place.offset + 1] ?? char) : char;
    if (decimalChars.has(digit)) return ["number", readNumber()];
    const symbol = symbols.find((one) => one[0] === char && canRead(scanner, one));
    if (symbol === undefined) fail(`Unexpected ${quote(char)}`);
    return ["symbol", nextSlice(scanner, symbol.length)];
  }

  for (;;) {
    skipWord(scanner, xmlBlankChars);
    const place = scanner.position;
    const char = scanner.peek();
    if (char === undefined) return [...tokens, { kind: "end", text: "", place }];
    const [kind, text] = read(char, place);
    tokens.push({ kind, text, place });
  }
}

function startsName(char: string | undefined): boolean {
  return char !== undefined && char !== ":" && xmlNameStartChars.has(char);
}

import { type Job, type Suite, timesBetter } from "../harness/index.js";
import { programInputs } from "../toolkit/programs.js";

type Emit = (type: string, value: string, line: number, column: number) => void;
type Tokenize = (text: string, emit: Emit) => void;

const OPERATORS = [..."+-*/<>=(),;"];

function tokenizing(bytes: Uint8Array, tokenize: Tokenize): Job {
  const text = new TextDecoder().decode(bytes);
  return {
    run() {
      let sum = 0;
      tokenize(text, (type, value, line, column) => {
        sum ^= type.length + value.length + line + column;
      });
      return sum;
    },
    content() {
      const tokens: unknown[] = [];
      tokenize(text, (...token) => tokens.push(token));
      return JSON.stringify(tokens);
    },
  };
}

async function scanTokenizer(): Promise<Tokenize> {
  const { CharSwitch, decimalChars, nextWordUntil, Scanner, skipWord, whiteChars } = await import(
    "@scan/core"
  );
  const nameStarts = CharSwitch.of("[a..z]", "[A..Z]", "_");
  const nameChars = CharSwitch.of(nameStarts, decimalChars);
  const operators = CharSwitch.of(...OPERATORS);
  const stringEnds = CharSwitch.of('"', "\n");

  return (text, emit) => {
    const scanner = new Scanner(text);
    for (;;) {
      skipWord(scanner, whiteChars);
      const char = scanner.peek();
      if (char === undefined) return;
      if (nameStarts.has(char)) {
        const { value, line, column } = scanner.appendWhile(nameChars);
        emit("name", value, line, column);
      } else if (operators.has(char)) {
        const { line, column } = scanner.nextPos();
        emit("operator", char, line, column);
      } else if (decimalChars.has(char)) {
        const { value, line, column } = scanner.appendWhile(decimalChars);
        emit("number", value, line, column);
      } else if (char === '"') {
        const quote = scanner.nextPos();
        const value = nextWordUntil(scanner, stringEnds);
        if (scanner.peek() !== '"') scanner.fail("unclosed-string", "Unclosed string", quote);
        scanner.discard();
        emit("string", value, quote.line, quote.column);
      } else if (char === "#") {
        const { value, line, column } = scanner.getLine();
        emit("comment", value, line, column);
      } else scanner.fail("unexpected-char", "No token starts with this char");
    }
  };
}

async function mooTokenizer(): Promise<Tokenize> {
  const { default: moo } = await import("moo");
  const lexer = moo.compile({
    blank: { match: /[\t-\r ]+/, lineBreaks: true },
    name: /[a-zA-Z_]\w*/,
    operator: OPERATORS,
    number: /[0-9]+/,
    string: { match: /"[^"\n]*"/, value: (quoted) => quoted.slice(1, -1) },
    comment: /#[^\n]*/,
  });

  return (text, emit) => {
    lexer.reset(text);
    for (let token = lexer.next(); token; token = lexer.next()) {
      if (token.type !== "blank") emit(token.type as string, token.value, token.line, token.col);
    }
  };
}

export default {
  title: "Tokenize a small language, with the line and column of every token",
  inputs: programInputs,
  contenders: [
    { name: "scan", prepare: async (bytes) => tokenizing(bytes, await scanTokenizer()) },
    { name: "moo", prepare: async (bytes) => tokenizing(bytes, await mooTokenizer()) },
  ],
  targets: [timesBetter("scan", "moo", 1)],
} satisfies Suite;

import { readFileSync } from "node:fs";
import type * as Lexers from "@scan/lexers";
import type { Suite, TimedContender } from "../harness/index.js";
import { programInput } from "../toolkit/programs.js";

const CHUNK_SIZE = 4096;

/** Gives the name and the value of every `name = value;` statement. */
function readStatements(lexer: Lexers.Lexer, emit: (token: string) => void): void {
  for (lexer.dropWhile(" \n"); !lexer.empty; lexer.dropWhile(" \n")) {
    lexer.advanceUntilAny(" =", false);
    emit(lexer.get());
    lexer.dropWhile(" =");
    lexer.advanceUntil(";", false);
    emit(lexer.get());
    lexer.testAndAdvance(";");
  }
}

function* cut<T>(input: { length: number; slice(start: number, end: number): T }): Generator<T> {
  for (let start = 0; start < input.length; start += CHUNK_SIZE) {
    yield input.slice(start, start + CHUNK_SIZE);
  }
}

function contender(
  name: string,
  open: (lexers: typeof Lexers, text: string, bytes: Uint8Array) => Lexers.Lexer,
): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const lexers = await import("@scan/lexers");
      const text = new TextDecoder().decode(bytes);
      return {
        run() {
          let length = 0;
          readStatements(open(lexers, text, bytes), (token) => {
            length += token.length;
          });
          return length;
        },
        content() {
          const tokens: string[] = [];
          readStatements(open(lexers, text, bytes), (token) => tokens.push(token));
          return tokens.join("\n");
        },
      };
    },
  };
}

export default {
  title: "Cut statements into names and values with each lexer",
  inputs: async (context) => [await programInput(context, "short tokens")],
  baseline: "scan-slice",
  contenders: [
    contender("scan-slice", ({ SliceLexer }, text) => new SliceLexer(text)),
    contender("scan-buffered", ({ BufferedLexer }, text) => new BufferedLexer(cut(text))),
    contender("scan-buffered-bytes", ({ lexer }, _text, bytes) => lexer(cut(bytes))),
    contender("scan-forward", ({ ForwardLexer }, text) => new ForwardLexer(text)),
    contender("scan-range", ({ RangeLexer }, text) => new RangeLexer(text[Symbol.iterator]())),
  ],
  expected(input) {
    const statements = readFileSync(input.path, "utf8").matchAll(/(\w+) = ([^;]*);/g);
    return [...statements].flatMap(([, name, value]) => [name, value]).join("\n");
  },
} satisfies Suite;

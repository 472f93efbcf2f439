import { Random, randomChunks, utf8 } from "@scan/testkit";
import { expect, test } from "vitest";
import { BufferedLexer } from "../src/index.js";
import { kinds } from "./support.js";

/** The contract in its plainest form. */
class Model {
  index = 0;
  tokenStart = 0;

  constructor(text, errors) {
    Object.assign(this, { text, errors });
  }

  get empty() {
    return this.index === this.text.length;
  }

  get position() {
    const lines = this.text.slice(0, this.index).split("\n");
    return { line: lines.length, column: [...lines.at(-1)].length + 1, offset: this.index };
  }

  start() {
    this.tokenStart = this.index;
  }

  get() {
    return this.text.slice(this.tokenStart, this.index);
  }

  testAndAdvance(unit) {
    if (this.empty) this.errors.push(this.position);
    if (this.text[this.index] !== unit) return false;
    this.index++;
    return true;
  }

  advanceUntil(unit, included) {
    return this.advanceUntilAny(unit, included) === 0;
  }

  advanceUntilAny(set, included) {
    const wasEmpty = this.empty;
    while (!this.empty && !set.includes(this.text[this.index])) this.index++;
    if (!this.empty) return set.indexOf(this.text[included ? this.index++ : this.index]);
    if (included || wasEmpty) this.errors.push(this.position);
    return -1;
  }

  dropWhile(set) {
    while (!this.empty && set.includes(this.text[this.index])) this.index++;
    this.start();
  }

  save() {
    return Object.assign(new Model(), this);
  }
}

const CHARS = [..."aab; \n€😀"];
const UNITS = ["a", "b", ";", " ", "\n", "€", "!", "\ud83d"];

function randomMove(random) {
  const unit = random.pick(UNITS);
  const set = random.list(0, 3, () => random.pick(UNITS)).join("");
  const included = random.chance(0.6);
  return random.pick([
    (lexer) => lexer.start(),
    (lexer) => lexer.get(),
    (lexer) => lexer.get(),
    (lexer) => lexer.empty,
    (lexer) => lexer.position,
    (lexer) => void lexer.window?.(),
    (lexer) => lexer.testAndAdvance(unit),
    (lexer) => lexer.advanceUntil(unit, included),
    (lexer) => lexer.advanceUntilAny(set, included),
    (lexer) => lexer.dropWhile(set),
  ]);
}

/** Makes the same seeded moves on a lexer and on the copies that it saves along the way. */
function play(first, seed, saveable) {
  const random = new Random(seed);
  const lexers = [first];
  return random.list(60, 60, () => {
    const lexer = random.pick(lexers);
    if (random.chance(0.05) && saveable) lexers.push(lexer.save());
    return randomMove(random)(lexer);
  });
}

const chunked = [
  { name: "random chunks of text", source: randomChunks },
  { name: "random chunks of bytes", source: (text, random) => randomChunks(utf8(text), random) },
].map((kind) => ({ ...kind, Kind: BufferedLexer, saveable: true }));

test.each([...kinds, ...chunked])("$name follows the model", ({ name, Kind, source, saveable }) => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const part = () => random.pick(CHARS).repeat(random.chance(0.002) ? 4200 : 1);
    const text = random.list(0, 100, part).join("");
    const input = name.startsWith("random") ? source(text, random) : source(text);
    const errors = [];
    const expectedErrors = [];
    const errorHandler = (error) => errors.push(error.position);
    const lexer = new Kind(input, { errorHandler, reuseBuffer: random.chance(0.5) });
    const expected = play(new Model(text, expectedErrors), seed, saveable);
    expect(play(lexer, seed, saveable), `seed ${seed}`).toEqual(expected);
    expect(errors, `seed ${seed}`).toEqual(expectedErrors);
  }
});

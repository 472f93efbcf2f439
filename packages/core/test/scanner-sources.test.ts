import { chunksOf, Random, randomChunks } from "@scan/testkit";
import { expect, test } from "vitest";
import { byLine, byWord, CharSwitch, canRead, nextSlice, Scanner } from "../src/index.js";
import { at, rest, thrownBy, watched } from "./support.js";

test("a scanner pulls only what it needs", () => {
  const { log, scanner } = watched("ab\ncdef");
  expect([scanner.position.offset, log.pulled]).toEqual([0, 0]);
  expect([scanner.nextPos().value, log.pulled]).toEqual(["a", 1]);
  expect([scanner.getLine().value, log.pulled]).toEqual(["b", 3]);
  expect([nextSlice(scanner, 2), log.pulled]).toEqual(["cd", 5]);
  expect([canRead(scanner, "x".repeat(100)), log.pulled]).toEqual([false, 6]);
});

test("generators and mapIter work on an endless source", () => {
  function* endless() {
    for (;;) yield "a b\n";
  }
  const scanner = new Scanner(endless()).mapIter((chars) => chars);
  const [first, second] = byLine(scanner);
  const [word] = byWord(scanner);
  expect([first, second, word, at(scanner.nextPos())]).toEqual(["a b", "a b", "a", '" "@3:2']);
});

test("an iterator is not asked again once it has ended", () => {
  let calls = 0;
  const next = () => ({ done: ++calls > 0, value: undefined });
  const scanner = new Scanner({ [Symbol.iterator]: () => ({ next }) });
  scanner.nextPos();
  scanner.getLine();
  expect(calls).toBe(1);
});

test("close ends the source, also through mapIter", () => {
  const { log, scanner } = watched(["ab", "cd"]);
  const mapped = scanner.mapIter((chars) => chars);
  mapped.discard();
  mapped.close();
  expect([log.closed, at(mapped.nextPos())]).toEqual([true, "undefined@1:2"]);
});

test("a test may look ahead", () => {
  for (const input of ["a-b-->c", chunksOf("a-b-->c", 1), chunksOf("a-b-->c", 2)]) {
    const scanner = new Scanner(input);
    expect(scanner.appendWhile(() => !canRead(scanner, "-->")).value).toBe("a-b");
    expect(rest(scanner)).toBe("-->c");
  }
});

test("an error far behind a lazy scanner has its position but no excerpt", () => {
  const scanner = new Scanner(chunksOf("x".repeat(50_000), 100));
  const first = scanner.nextPos();
  rest(scanner);
  const error = thrownBy(() => scanner.fail("late", "Late", first));
  expect(error).toMatchObject({ excerpt: "", position: { column: 1 } });
});

test.each([
  ["no input", () => new Scanner(undefined)],
  ["an asynchronous source", () => new Scanner((async function* () {})())],
  ["bytes", () => new Scanner(Uint8Array.of(65)).nextPos()],
  ["a number as a test", () => new Scanner("a").appendWhile(7)],
  ["a test as a step", () => new Scanner("a").appendWith(() => true)],
])("%s is a TypeError", (_, action) => {
  expect(thrownBy(action)).toMatchObject({ name: "TypeError", code: "bad-type" });
});

test("positions agree with a plain count, at any chunking", () => {
  const letters = CharSwitch.of("[a..z]", "é", "😀");
  const moves = [
    (scanner) => scanner.nextPos(),
    (scanner) => scanner.getLine(),
    (scanner) => scanner.appendWhile(letters),
    (scanner) => scanner.nextNoSpaces(),
    (scanner) => scanner.trimSpacesWhile((char) => char !== ";"),
    (scanner) => {
      canRead(scanner, "a\na");
      return scanner.getIdent();
    },
  ];
  const parts = ["a", "é", "😀", " ", "\n", "\r", ";", "\ud83d", "\ude00"];
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const part = () => random.pick(parts).repeat(random.chance(0.01) ? random.int(4090, 4100) : 1);
    const text = random.list(0, 60, part).join("");
    const whole = new Scanner(text);
    const chunked = new Scanner(randomChunks(text, random));
    for (let step = 0; step < 40; step++) {
      const move = random.pick(moves);
      const result = move(whole);
      const lines = text.slice(0, result.offset).split("\n");
      expect([result.line, result.column]).toEqual([lines.length, [...lines.at(-1)].length + 1]);
      expect(text.startsWith(result.value ?? "", result.offset)).toBe(true);
      expect(move(chunked), `seed ${seed}`).toEqual(result);
    }
  }
});

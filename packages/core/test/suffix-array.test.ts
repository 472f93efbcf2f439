import { Random } from "@scan/testkit";
import { expect, test } from "vitest";
import { SuffixArray } from "../src/index.js";
import { thrownBy } from "./support.js";

const sample = () => new SuffixArray(["ten", "team", "tea"]);

function paths(visit, options?) {
  const seen = [];
  visit((node, path) => seen.push(node.terminates ? `${path}.` : path), options);
  return seen;
}

test("empty words and repeats are left out, and any iterable will do", () => {
  const words = new SuffixArray(["b", "", "a", "b"].values());
  words.add("");
  words.add("a");
  expect([words.size, words.sort(), words.has("")]).toEqual([2, ["a", "b"], false]);
});

test("clear removes everything", () => {
  const words = sample();
  const node = words.find("tea");
  words.containing("ea");
  words.clear();
  expect([words.has("tea"), node.terminates, words.size]).toEqual([false, false, 0]);
  expect([words.sort(), words.complete(""), words.containing("ea")]).toEqual([[], [], []]);
  expect(paths(words.visitAll.bind(words))).toEqual([""]);
  words.add("x");
  expect(words.sort()).toEqual(["x"]);
});

test("has and find take whole words only", () => {
  const words = sample();
  expect([words.has("tea"), words.find("tea").terminates]).toEqual([true, true]);
  for (const other of ["", "te", "eam", "teams", "tea\nteam", "__proto__"]) {
    expect([words.has(other), words.find(other)]).toEqual([false, undefined]);
  }
});

test("findPrefix gives the node that a prefix leads to", () => {
  const words = sample();
  expect(words.findPrefix("te")).toMatchObject({ prefix: "te", terminates: false });
  expect(words.findPrefix("tea").terminates).toBe(true);
  for (const other of ["", "ea", "teams"]) expect(words.findPrefix(other)).toBeUndefined();
});

test("complete and containing give sorted whole entries", () => {
  const words = sample();
  expect(words.complete("te")).toEqual(["tea", "team", "ten"]);
  expect([words.complete("te", 2), words.complete("te", 0)]).toEqual([["tea", "team"], []]);
  expect(words.containing("ea")).toEqual(["tea", "team"]);
  expect(words.containing("")).toEqual(words.complete(""));
  expect([words.containing("a\nt"), words.containing("at")]).toEqual([[], []]);
  expect(new SuffixArray(["banana"]).containing("an")).toEqual(["banana"]);
});

test("a node works relative to its prefix", () => {
  const words = sample();
  const node = words.findPrefix("te");
  expect(node.entries()).toEqual(["a", "am", "n"]);
  expect(node.find("a").entries()).toEqual(["", "m"]);
  expect(node.findPrefix("am").prefix).toBe("team");
  expect([node.find(""), node.find("x"), node.findPrefix("x")].filter(Boolean)).toEqual([]);
  node.addSuffix("x");
  node.addSuffix("");
  expect([words.has("tex"), words.has("te"), node.terminates]).toEqual([true, true, true]);
  expect(node.find("")).toBe(node);
  expect(words.containing("ex")).toEqual(["tex"]);
});

test.each([
  [undefined, ["team.", "tea.", "ten.", "te", "t", ""]],
  [{ descending: true }, ["ten.", "team.", "tea.", "te", "t", ""]],
  [{ childrenFirst: false }, ["", "t", "te", "tea.", "team.", "ten."]],
  [{ descending: true, childrenFirst: false }, ["", "t", "te", "ten.", "tea.", "team."]],
])("visitAll with %j", (options, expected) => {
  const words = sample();
  expect(paths(words.visitAll.bind(words), options)).toEqual(expected);
});

test("a visit from a node has relative paths, and steps by whole chars", () => {
  const node = new SuffixArray(["a😀", "a😁b", "c"]).findPrefix("a");
  expect(paths(node.visit.bind(node))).toEqual(["😀.", "😁b.", "😁", ""]);
});

test("a very long entry can be visited and searched", () => {
  const word = "a".repeat(200_000);
  const words = new SuffixArray([word]);
  let count = 0;
  words.visitAll(() => count++);
  expect([count, words.containing("aaa").length]).toEqual([word.length + 1, 1]);
});

test("order is by code point, not by UTF-16 unit", () => {
  expect(new SuffixArray(["😀", "\uffff", "Z", "a"]).sort()).toEqual(["Z", "a", "\uffff", "😀"]);
  expect(sample().sort(true)).toEqual(["ten", "team", "tea"]);
});

test("memory follows the length of the entries, and counts the suffix index", () => {
  const list = Array.from({ length: 10_000 }, (_, index) => `word${index}`);
  const length = list.join("").length;
  const words = new SuffixArray(list);
  const before = words.memoryUsage();
  expect(before).toBeGreaterThan(length);
  expect(before).toBeLessThan(3 * length);
  words.containing("1");
  expect(words.memoryUsage()).toBeGreaterThan(before);
});

test.each([
  [() => new SuffixArray("tea"), "bad-type"],
  [() => new SuffixArray([1]), "bad-type"],
  [() => sample().has(undefined), "bad-type"],
  [() => sample().complete("t", -1), "bad-count"],
])("a bad argument is refused, case %#", (action, code) => {
  expect(thrownBy(action).code).toBe(code);
});

test("queries agree with a plain list while words are added", () => {
  const alphabet = ["a", "a", "b", "\n", "\0", "\uffff", "😀", "😁", "\ud83d", "\ude00"];
  // Fixed-width hexadecimal sorts and matches by code point.
  const key = (word) =>
    [...word].map((char) => `<${char.codePointAt(0).toString(16).padStart(6, "0")}>`).join("");
  for (let seed = 0; seed < 25; seed++) {
    const random = new Random(seed);
    const word = (max = 6) => random.list(1, max, () => random.pick(alphabet)).join("");
    const list = random.list(0, 40, () => word());
    const words = new SuffixArray(list);
    for (let step = 0; step < 30; step++) {
      const sorted = [...new Set(list)].sort((a, b) => (key(a) < key(b) ? -1 : 1));
      const query = word(3);
      const completions = sorted.filter((entry) => key(entry).startsWith(key(query)));
      expect([words.sort(), words.size]).toEqual([sorted, sorted.length]);
      expect(words.has(query)).toBe(list.includes(query));
      expect(words.complete(query)).toEqual(completions);
      expect(words.complete(query, 2)).toEqual(completions.slice(0, 2));
      expect(words.findPrefix(query) !== undefined).toBe(completions.length > 0);
      expect(words.containing(query)).toEqual(
        sorted.filter((one) => key(one).includes(key(query))),
      );
      list.push(word());
      words.add(list.at(-1));
    }
    const entries = [];
    words.visitAll((node, path) => node.terminates && entries.push(path), { childrenFirst: false });
    expect(entries).toEqual(words.sort());
  }
});

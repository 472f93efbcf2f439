import { existsSync, readFileSync } from "node:fs";
import type { Random } from "@scan/testkit";
import type { Context, Input } from "../harness/index.js";

/** Where Debian's `wamerican-huge` package puts its list. */
const REAL_LIST = "/usr/share/dict/american-english-huge";
const GENERATED_COUNT = 350_000;

/** What the word suites store in an input file. */
export interface Workload {
  readonly words: string[];
  readonly queries: string[];
}

function generateWords(random: Random): string[] {
  const syllable = (): string => random.pick("bcdfghklmnprstvw") + random.pick("aeiou");
  const words = new Set<string>();
  while (words.size < GENERATED_COUNT) {
    const stem = random.list(2, 5, syllable).join("");
    for (const ending of ["", "s", "'s", "ed", "ing"]) {
      if (random.chance(0.6)) words.add(stem + ending);
    }
  }
  return [...words];
}

/**
 * One input for each way to make a query from a random word. Its name says which list is used:
 * wamerican-huge where that is installed, and generated words elsewhere.
 */
export async function wordInputs(
  context: Context,
  queryCount: number,
  queryKinds: Record<string, (word: string, random: Random) => string>,
): Promise<Input[]> {
  const { Random } = await import("@scan/testkit");
  const random = new Random(1);
  const isReal = existsSync(REAL_LIST);
  const all = isReal ? readFileSync(REAL_LIST, "utf8").trim().split("\n") : generateWords(random);
  const words = context.quick ? all.filter((_, index) => index % 10 === 0) : all;
  const origin = isReal ? "of wamerican-huge" : "generated, as wamerican-huge is not installed";
  return Object.entries(queryKinds).map(([kind, makeQuery]) => {
    const queries = Array.from({ length: queryCount }, () => makeQuery(random.pick(words), random));
    const name = `${kind} (${words.length.toLocaleString("en")} words ${origin})`;
    return context.write(name, JSON.stringify({ words, queries } satisfies Workload));
  });
}

/** Reads what `wordInputs` wrote. */
export function readWorkload(bytes: Uint8Array): Workload {
  return JSON.parse(new TextDecoder().decode(bytes));
}

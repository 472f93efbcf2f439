import type { CompiledSuite } from "./compile.js";
import { ContenderProcess } from "./contender-process.js";
import { digestOf, type Reply } from "./protocol.js";
import { type Cell, median, type SuiteResult } from "./results.js";
import { type Contender, type Input, isOurs } from "./suite.js";

/** For each contender, a reply for each input. */
type Replies = Map<string, Reply[]>;

/** Milliseconds for each contender and input. */
const FULL = { warmUp: 300, round: 50, rounds: 15 };
const QUICK = { warmUp: 100, round: 30, rounds: 3 };

/** Measures `contenders` on `inputs`, compares their content and judges the suite's targets. */
export async function runSuite(
  compiled: CompiledSuite,
  contenders: readonly Contender[],
  inputs: readonly Input[],
  quick: boolean,
): Promise<SuiteResult> {
  const { name, suite } = compiled;
  const names = contenders.map((contender) => contender.name);
  const timed = names.filter((_, index) => "prepare" in contenders[index]);
  const replies = await timeInTurns(compiled, timed, inputs, quick);
  for (const contender of names.filter((other) => !timed.includes(other))) {
    replies.set(contender, await measureOnce(compiled, contender, inputs, quick));
  }

  const firstPeer = names.find((contender) => !isOurs(contender));
  const witnesses = names.toSorted((a, b) => Number(isOurs(a)) - Number(isOurs(b)));
  const cells = Object.fromEntries(names.map((contender) => [contender, [] as Cell[]]));
  for (const [index, input] of inputs.entries()) {
    const expected = suite.expected
      ? digestOf(await suite.expected(input))
      : witnesses.map((witness) => replies.get(witness)?.[index].digest).find(Boolean);
    for (const [contender, list] of replies) {
      const { digest, ...cell } = list[index];
      cells[contender].push(cell.error || digest === expected ? cell : { ...cell, wrong: true });
    }
  }

  const figures = {
    unit: suite.unit ?? "MB/s",
    inputs: inputs.map((input) => ({ name: input.name, size: input.size })),
    cells,
  };
  const verdicts = (suite.targets ?? [])
    .filter((target) => target.needs.every((needed) => names.includes(needed)))
    .map((target) => target.judge(figures));
  const baseline = names.find((contender) => contender === suite.baseline) ?? firstPeer;
  return { name, title: suite.title, baseline, ...figures, verdicts };
}

/**
 * Contenders take short turns, so that a slow spell of the machine falls on all of them. Each sees
 * every input before any is timed, and content is checked last so that it cannot sway the compiler.
 */
async function timeInTurns(
  compiled: CompiledSuite,
  names: readonly string[],
  inputs: readonly Input[],
  quick: boolean,
): Promise<Replies> {
  const { warmUp, round, rounds } = quick ? QUICK : FULL;
  const runners = names.map((name) => ({
    name,
    child: new ContenderProcess(compiled, name),
    turns: inputs.map((): Reply[] => []),
  }));
  try {
    await Promise.all(runners.map(({ child }) => child.ready));
    // A lone input gets the time that several would have shared.
    const share = Math.max(1, 4 / inputs.length);
    const milliseconds = warmUp * share;
    for (const { child } of runners) {
      for (const input of inputs) await child.ask({ action: "time", input, milliseconds });
    }
    for (const [index, input] of inputs.entries()) {
      for (let turn = 0; turn < rounds * share; turn++) {
        for (const { child, turns } of runners) {
          turns[index].push(await child.ask({ action: "time", input, milliseconds: round }));
        }
      }
    }
    const replies: Replies = new Map();
    for (const { name, child, turns } of runners) {
      const list: Reply[] = [];
      for (const [index, input] of inputs.entries()) {
        list.push(summarize(turns[index], await child.ask({ action: "verify", input })));
      }
      replies.set(name, list);
    }
    return replies;
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
}

function summarize(turns: readonly Reply[], verification: Reply): Reply {
  const failure = [...turns, verification].find((reply) => reply.error);
  return failure ?? { ...verification, value: median(turns.map((turn) => Number(turn.value))) };
}

async function measureOnce(
  compiled: CompiledSuite,
  name: string,
  inputs: readonly Input[],
  quick: boolean,
): Promise<Reply[]> {
  const replies: Reply[] = [];
  for (const input of inputs) {
    const child = new ContenderProcess(compiled, name);
    replies.push(await child.ask({ action: "measure", input, quick }));
    await child.stop();
  }
  return replies;
}

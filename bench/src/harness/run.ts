import type { CompiledSuite } from "./compile.js";
import { digestOf } from "./jobs.js";
import { processHost } from "./processes.js";
import type { Host, Reply } from "./protocol.js";
import { type Cell, median, type SuiteResult } from "./results.js";
import { type Contender, type Input, isOurs } from "./suite.js";

/** For each contender, a reply for each input. */
type Replies = Map<string, Reply[]>;

/** Milliseconds for each contender and input. */
const FULL = { warmUp: 220, round: 40, rounds: 9 };
const QUICK = { warmUp: 100, round: 30, rounds: 3 };
/** A contender whose single runs are long stops after this many turns, once its time is used up. */
const MIN_TURNS = 3;
const SKIPPED: Reply = { skipped: true };

async function openHost({ suite, folder }: CompiledSuite, inputs: readonly Input[]): Promise<Host> {
  if (suite.runtime !== "chromium") return processHost(folder, suite.runtime ?? "node");
  const { chromiumHost } = await import("./chromium.js");
  return chromiumHost(folder, inputs);
}

/** Measures `contenders` on `inputs`, compares their content and judges the suite's targets. */
export async function runSuite(
  compiled: CompiledSuite,
  contenders: readonly Contender[],
  inputs: readonly Input[],
  quick: boolean,
): Promise<SuiteResult> {
  const { name, suite } = compiled;
  const host = await openHost(compiled, inputs);
  const replies = await measureAll(host, contenders, inputs, quick).finally(() => host.close());

  const names = contenders.map((contender) => contender.name);
  const witnesses = names.toSorted((a, b) => Number(isOurs(a)) - Number(isOurs(b)));
  const cells = Object.fromEntries(names.map((contender) => [contender, [] as Cell[]]));
  for (const [index, input] of inputs.entries()) {
    const expected = suite.expected
      ? await digestOf(await suite.expected(input))
      : witnesses.map((witness) => replies.get(witness)?.[index].digest).find(Boolean);
    for (const [contender, list] of replies) {
      const { digest, ...cell } = list[index];
      const isWrong = digest !== undefined && digest !== expected;
      cells[contender].push(isWrong ? { ...cell, wrong: true } : cell);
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
  const baseline = names.find((one) => one === suite.baseline) ?? names.find((one) => !isOurs(one));
  return { name, title: suite.title, runtime: host.runtime, baseline, ...figures, verdicts };
}

async function measureAll(
  host: Host,
  contenders: readonly Contender[],
  inputs: readonly Input[],
  quick: boolean,
): Promise<Replies> {
  const timed = contenders.filter((contender) => "prepare" in contender);
  const replies = await timeInTurns(host, timed, inputs, quick);
  for (const contender of contenders.filter((other) => "measure" in other)) {
    const list: Reply[] = [];
    for (const input of inputs) list.push(await measureOnce(host, contender, input, quick));
    replies.set(contender.name, list);
  }
  return replies;
}

/**
 * Contenders take short turns, so that a slow spell of the machine falls on all of them. Each sees
 * every input before any is timed, and content is checked last so that it cannot sway the compiler.
 */
async function timeInTurns(
  host: Host,
  contenders: readonly Contender[],
  inputs: readonly Input[],
  quick: boolean,
): Promise<Replies> {
  const { warmUp, round, rounds } = quick ? QUICK : FULL;
  const runners = await Promise.all(contenders.map(({ name }) => host.start(name)));
  const trials = contenders.flatMap(({ name, skips }, index) =>
    inputs
      .filter((input) => !skips?.(input))
      .map((input) => ({ name, input, runner: runners[index], turns: [] as Reply[], spent: 0 })),
  );
  try {
    // A lone input gets the time that several would have shared.
    const share = Math.max(1, 4 / inputs.length);
    for (const { runner, input } of trials) {
      await runner.ask({ action: "time", input, milliseconds: warmUp * share });
    }
    for (const input of inputs) {
      for (let turn = 0; turn < rounds * share; turn++) {
        for (const trial of trials.filter((one) => one.input === input)) {
          if (turn >= MIN_TURNS && trial.spent > 2 * round * rounds * share) continue;
          if (host.runIn) {
            await trial.runner.ask({ action: "time", input, milliseconds: host.runIn });
          }
          const start = performance.now();
          trial.turns.push(await trial.runner.ask({ action: "time", input, milliseconds: round }));
          trial.spent += performance.now() - start;
        }
      }
    }
    const replies: Replies = new Map(
      contenders.map(({ name }) => [name, inputs.map(() => SKIPPED)]),
    );
    for (const { name, runner, input, turns } of trials) {
      const reply = summarize(turns, await runner.ask({ action: "verify", input }));
      (replies.get(name) as Reply[])[inputs.indexOf(input)] = reply;
    }
    return replies;
  } finally {
    await Promise.all(runners.map((runner) => runner.stop()));
  }
}

function summarize(turns: readonly Reply[], verification: Reply): Reply {
  const failure = [...turns, verification].find((reply) => reply.error);
  return failure ?? { ...verification, value: median(turns.map((turn) => Number(turn.value))) };
}

async function measureOnce(
  host: Host,
  { name, skips }: Contender,
  input: Input,
  quick: boolean,
): Promise<Reply> {
  if (skips?.(input)) return SKIPPED;
  const runner = await host.start(name);
  return runner.ask({ action: "measure", input, quick }).finally(() => runner.stop());
}

// The process of one contender. Arguments: the URL of the compiled suite, and the contender's name.
import { readFileSync } from "node:fs";
import { digestOf, type Reply, type Request } from "./protocol.js";
import type { Contender, Input, Job, Suite, TimedContender } from "./suite.js";

const [suiteUrl, name] = process.argv.slice(2);
const suite: Suite = (await import(suiteUrl)).default;
const self = suite.contenders.find((contender) => contender.name === name) as Contender;
const jobs = new Map<string, Job>();

/** Holds the latest result, so that the compiler cannot drop the work that made it. */
export let kept: unknown;

async function jobFor(contender: TimedContender, input: Input): Promise<Job> {
  const job = jobs.get(input.name) ?? (await contender.prepare(readFileSync(input.path), input));
  jobs.set(input.name, job);
  return job;
}

async function throughput(job: Job, size: number, milliseconds: number): Promise<number> {
  const start = performance.now();
  let runs = 0;
  let spent = 0;
  while (spent < milliseconds) {
    kept = undefined;
    kept = job.run();
    if (kept instanceof Promise) kept = await kept;
    runs++;
    spent = performance.now() - start;
  }
  return (size * runs) / spent / 1000;
}

async function answer(request: Request): Promise<Reply> {
  const { input } = request;
  if ("measure" in self) {
    const sample = await self.measure(input, request.action === "measure" && request.quick);
    return { value: sample.value, digest: digestOf(sample.content), note: sample.note };
  }
  const job = await jobFor(self, input);
  if (request.action === "time") {
    return { value: await throughput(job, job.size ?? input.size, request.milliseconds) };
  }
  return { digest: digestOf(await job.content()), note: job.note?.() };
}

process.on("message", async (request: Request) => {
  const reply = await answer(request).catch((error) => ({ error: String(error).split("\n")[0] }));
  process.send?.(reply);
});
process.send?.({});

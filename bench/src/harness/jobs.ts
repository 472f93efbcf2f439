// Runs in every runtime, so it imports nothing.
import type { Reply, Request } from "./protocol.js";
import type { Contender, ExternalJob, Input, Job, Suite } from "./suite.js";

/** Holds the latest result, so that the compiler cannot drop the work that made it. */
export let kept: unknown;

/** Stands in for content, which may be large, between processes. */
export async function digestOf(content: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(content));
  return new Uint8Array(digest).join();
}

async function runsPerMillisecond(job: Job | ExternalJob, milliseconds: number): Promise<number> {
  if ("time" in job) return job.time(milliseconds);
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
  return runs / spent;
}

/** The function by which one contender answers the runner. `load` reads an input. */
export function answerer(
  suite: Suite,
  name: string,
  load: (input: Input) => Uint8Array | Promise<Uint8Array>,
): (request: Request) => Promise<Reply> {
  const self = suite.contenders.find((contender) => contender.name === name) as Contender;
  const jobs = new Map<string, Job | ExternalJob>();

  async function answer(request: Request): Promise<Reply> {
    const { input } = request;
    if ("measure" in self) {
      const sample = await self.measure(input, request.action === "measure" && request.quick);
      return { value: sample.value, digest: await digestOf(sample.content), note: sample.note };
    }
    const job = jobs.get(input.name) ?? (await self.prepare(await load(input), input));
    jobs.set(input.name, job);
    if (request.action !== "time") {
      return { digest: await digestOf(await job.content()), note: job.note?.() };
    }
    const rate = await runsPerMillisecond(job, request.milliseconds);
    return { value: ((job.size ?? input.size) * rate) / 1000 };
  }

  return (request) => answer(request).catch((error) => ({ error: String(error).split("\n")[0] }));
}

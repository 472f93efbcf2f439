// The script of one contender's page: the browser's counterpart of worker.ts.
import { answerer } from "./jobs.js";
import type { Input } from "./suite.js";

async function load({ name }: Input): Promise<Uint8Array> {
  const response = await fetch(`/input/${encodeURIComponent(name)}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Gives the page a global `answer`, which the runner calls. */
export async function start(suiteUrl: string, name: string): Promise<void> {
  Object.assign(globalThis, { answer: answerer((await import(suiteUrl)).default, name, load) });
}

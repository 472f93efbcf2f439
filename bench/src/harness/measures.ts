import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { median } from "./results.js";

/** The most memory that this process has had resident so far, in MB. */
export function peakRss(): number {
  // On Linux, `maxRSS` is never less than what the parent had when it started this process.
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  const kibibytes = /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
  return (Number(kibibytes) * 1024) / 1e6;
}

function liveMemory(): number {
  if (!globalThis.gc) throw new Error("Measuring the heap needs --expose-gc");
  // The second collection frees the buffers whose owners the first one found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** What `build` returns, and the MB of heap and buffers that it keeps alive. */
export async function retainedHeap<T>(
  build: () => T | Promise<T>,
): Promise<{ value: number; result: T }> {
  const before = liveMemory();
  const result = await build();
  return { value: (liveMemory() - before) / 1e6, result };
}

/** What `work` returns, and the milliseconds that it took. */
export async function elapsed<T>(
  work: () => T | Promise<T>,
): Promise<{ value: number; result: T }> {
  const start = performance.now();
  const result = await work();
  return { value: performance.now() - start, result };
}

/** The median milliseconds from start to exit of a command, and its output. Throws if it fails. */
export function processTime(
  command: string,
  args: readonly string[],
  runs: number,
): { value: number; output: string } {
  // With this set, Node reads certificates as it starts, whatever the program is.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  let output = "";
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    const child = spawnSync(command, args, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (child.error) throw child.error;
    if (child.status !== 0) throw new Error(`${command} failed: ${child.stderr || child.stdout}`);
    output = child.stdout;
    return performance.now() - start;
  });
  return { value: median(times), output };
}

import prettyBytes from "pretty-bytes";
import type { Job } from "../documents.js";
import { stdout } from "../io/channel.js";
import { counted, printable } from "./printable.js";

function verdict({ input, log, progress }: Job, praise: string, hasMore: boolean): string {
  const errors = counted(log.errors, "error");
  if (hasMore) return `${stdout.paint("red", `more than ${errors}`)}; --max-errors 0 lists all`;
  if (log.errors > 0) return stdout.paint("red", errors);
  const { milliseconds } = progress;
  const time =
    milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const outcome =
    log.warnings > 0
      ? stdout.paint("yellow", `${praise} with ${counted(log.warnings, "warning")}`)
      : stdout.paint("green", praise);
  return `${outcome} ${stdout.paint("dim", `(${prettyBytes(input.bytesRead)} in ${time})`)}`;
}

/** Prints the line that sums a document up. `praise` is what one without errors is called. */
export function printVerdict(job: Job, praise: string, hasMoreErrors: boolean): void {
  job.progress.erase();
  stdout.write(`${printable(job.input.name)}: ${verdict(job, praise, hasMoreErrors)}\n`);
}

import { checkXml, SaxParser, XmlError } from "@scan/xml-cursor";
import prettyBytes from "pretty-bytes";
import { forEachDocument, type Job } from "../documents.js";
import type { ReadingFlags } from "../flags.js";
import { stdout } from "../io/channel.js";
import { counted, printable } from "../report/printable.js";

interface CheckFlags extends ReadingFlags {
  readonly quiet?: boolean;
}

/** Stops the reading at the first error that is not to be listed. */
class TooManyErrors extends Error {}

/** Reads on past each fault, so as to list several. Returns whether any were left unlisted. */
async function listFaults({ input, options, log }: Job, flags: CheckFlags): Promise<boolean> {
  const onWarning = (fault: XmlError): void => {
    const isAllowed = flags.recover || (flags.skipUnresolved && fault.code === "unresolved-entity");
    if (isAllowed) log.warn(fault);
    else if (log.errors < flags.maxErrors) log.error(fault);
    else throw new TooManyErrors();
  };
  const recovering = { ...options, processBadDocument: true, onWarning };
  try {
    if (input.isPlainFile) checkXml(input.chunks(), recovering);
    else await new SaxParser({}, recovering).readFrom(input.stream());
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof TooManyErrors)) throw error;
    if (error instanceof TooManyErrors || log.errors >= flags.maxErrors) return true;
    log.error(error);
  }
  return false;
}

function verdict({ input, log, progress }: Job, hasMore: boolean): string {
  const errors = counted(log.errors, "error");
  if (hasMore) return `${stdout.paint("red", `more than ${errors}`)}; --max-errors 0 lists all`;
  if (log.errors > 0) return stdout.paint("red", errors);
  const { milliseconds } = progress;
  const time =
    milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const outcome =
    log.warnings > 0
      ? stdout.paint("yellow", `read with ${counted(log.warnings, "warning")}`)
      : stdout.paint("green", "well-formed");
  return `${outcome} ${stdout.paint("dim", `(${prettyBytes(input.bytesRead)} in ${time})`)}`;
}

/** `scan-xml check`. */
export function check(paths: string[], flags: CheckFlags): Promise<void> {
  return forEachDocument(paths, flags, async (job) => {
    const hasMore = await listFaults(job, flags);
    job.progress.erase();
    if (!flags.quiet) stdout.write(`${printable(job.input.name)}: ${verdict(job, hasMore)}\n`);
  });
}

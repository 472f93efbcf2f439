import { checkXml, SaxParser, XmlError } from "@scan/xml-cursor";
import type { ReadingFlags } from "../definitions/flags.js";
import { forEachDocument, type Job } from "../documents.js";
import { printVerdict } from "../report/verdict.js";

interface CheckFlags extends ReadingFlags {
  readonly quiet?: boolean;
}

/** Stops the reading at the first error that is not to be listed. */
class TooManyErrors extends Error {}

/** A reference that an unread DTD may declare is well-formed. Unread content may not be. */
function isAllowed({ code, reason }: XmlError, flags: CheckFlags): boolean {
  if (flags.recover) return true;
  if (code !== "unresolved-entity") return false;
  return flags.skipUnresolved || !/^The entity "&[^"]*" is in "/.test(reason);
}

/** Reads on past each fault, so as to list several. Returns whether any were left unlisted. */
async function listFaults({ input, options, log }: Job, flags: CheckFlags): Promise<boolean> {
  const onWarning = (fault: XmlError): void => {
    if (isAllowed(fault, flags)) log.warn(fault);
    else if (log.errors < flags.maxErrors) log.error(fault);
    else throw new TooManyErrors();
  };
  // With "error" each warning names its remedies, for a file as for a stream.
  const { unresolvedEntities = "error" } = options;
  const recovering = {
    ...options,
    processBadDocument: true,
    unresolvedEntities,
    onWarning,
  } as const;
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

/** `scan-xml check`. */
export function check(paths: string[], flags: CheckFlags): Promise<void> {
  return forEachDocument(paths, flags, async (job) => {
    const hasMore = await listFaults(job, flags);
    const isRepaired = flags.recover && job.log.warnings > 0;
    if (!flags.quiet) printVerdict(job, isRepaired ? "read" : "well-formed", hasMore);
  });
}

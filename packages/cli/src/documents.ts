import { dirname } from "node:path";
import { type CursorOptions, XmlError } from "@scan/xml-cursor";
import type { ReadingFlags } from "./flags.js";
import { Input, nameOf } from "./io/input.js";
import { reportFailure } from "./report/failure.js";
import { FaultLog } from "./report/fault-log.js";
import { Progress } from "./report/progress.js";

/** One document, ready to be read as the flags say. */
export interface Job {
  readonly input: Input;
  readonly options: CursorOptions;
  readonly log: FaultLog;
  readonly progress: Progress;
}

async function cursorOptions(input: Input, flags: ReadingFlags): Promise<CursorOptions> {
  const dtdRoot = flags.dtdRoot ?? (flags.loadDtd ? dirname(input.path) : undefined);
  return {
    file: input.name,
    encoding: flags.encoding,
    namespaces: flags.namespaces,
    limits: flags.limit,
    processBadDocument: flags.recover,
    unresolvedEntities: flags.skipUnresolved ? "skip" : "error",
    entities: flags.recover ? (await import("character-entities")).characterEntities : undefined,
    sysEntityLoader: dtdRoot
      ? (await import("@scan/xml-cursor/node")).fileEntityLoader(dtdRoot)
      : undefined,
  };
}

async function run(input: Input, flags: ReadingFlags, work: Work): Promise<void> {
  const options = await cursorOptions(input, flags);
  const progress = new Progress(input, flags.progress);
  const log = new FaultLog(input.name, flags.maxErrors, progress);
  const onWarning = (fault: XmlError): void => log.warn(fault);
  try {
    await work({ input, options: { ...options, onWarning }, log, progress });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    log.error(error);
  } finally {
    input.close();
    progress.erase();
  }
  log.finish();
}

type Work = (job: Job) => Promise<void>;

/** Does `work` on each document in turn. One that fails is reported, and the rest still run. */
export async function forEachDocument(
  paths: string[],
  flags: ReadingFlags,
  work: Work,
): Promise<void> {
  for (const path of paths) {
    try {
      await run(new Input(path), flags, work);
    } catch (error) {
      reportFailure(nameOf(path), error);
    }
  }
}

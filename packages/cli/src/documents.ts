import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type CursorOptions, ScanError, type XmlError } from "@scan/xml-cursor";
import type { ReadingFlags } from "./definitions/flags.js";
import { codecs } from "./io/codecs.js";
import { Input, nameOf } from "./io/input.js";
import { filesFor } from "./io/paths.js";
import { reportFailure } from "./report/failure.js";
import { FaultLog } from "./report/fault-log.js";
import { Progress } from "./report/progress.js";

/** One document, ready to be read as the flags say. */
export interface Job {
  readonly input: Input;
  readonly options: CursorOptions;
  readonly log: FaultLog;
  readonly progress: Progress;
  /** Whether the arguments could stand for several files, so that a result needs its file's name. */
  readonly isOneOfMany: boolean;
}

type Work = (job: Job) => Promise<void>;

/** A path that others can be resolved against. They fold "..", which is wrong after a link. */
export function basePath(path: string): string {
  const climbsBack = /[^./\\][/\\]+(?:\.[/\\]+)*\.\.[/\\]/.test(path);
  return climbsBack ? join(realpathSync.native(dirname(path)), basename(path)) : path;
}

async function cursorOptions(input: Input, flags: ReadingFlags): Promise<CursorOptions> {
  const file = flags.dtdRoot || flags.loadDtd ? basePath(input.name) : input.name;
  const dtdRoot = flags.dtdRoot ? basePath(`${flags.dtdRoot}/.`) : flags.loadDtd && dirname(file);
  return {
    file,
    encoding: flags.encoding,
    codecs,
    namespaces: flags.namespaces,
    multipleDocuments: flags.multipleDocuments,
    limits: flags.limit,
    processBadDocument: flags.recover,
    unresolvedEntities: flags.skipUnresolved ? "skip" : undefined,
    entities: flags.recover ? (await import("character-entities")).characterEntities : undefined,
    sysEntityLoader: dtdRoot
      ? (await import("@scan/xml-cursor/node")).fileEntityLoader(dtdRoot)
      : undefined,
  };
}

async function run(
  input: Input,
  isOneOfMany: boolean,
  flags: ReadingFlags,
  work: Work,
): Promise<void> {
  const progress = new Progress(input, flags.progress);
  const log = new FaultLog(input.name, flags.maxErrors, progress);
  const onWarning = (fault: XmlError): void => log.warn(fault);
  try {
    const options = await cursorOptions(input, flags);
    await work({ input, options: { ...options, onWarning }, log, progress, isOneOfMany });
  } catch (error) {
    if (!(error instanceof ScanError)) throw error;
    log.error(error);
  } finally {
    input.close();
    progress.erase();
  }
  log.finish();
}

async function reportingFailure(path: string, attempt: () => Promise<void>): Promise<void> {
  try {
    await attempt();
  } catch (error) {
    reportFailure(nameOf(path), error);
  }
}

/**
 * Does `work` on each document that the arguments stand for, in turn. One that fails is reported,
 * and the rest still run.
 */
export async function forEachDocument(
  args: string[],
  flags: ReadingFlags,
  work: Work,
  format: "XML" | "JSON" = "XML",
): Promise<void> {
  for (const argument of args) {
    await reportingFailure(argument, async () => {
      for (const path of await filesFor(argument, format)) {
        const isOneOfMany = args.length > 1 || path !== argument;
        await reportingFailure(path, () => run(new Input(path), isOneOfMany, flags, work));
      }
    });
  }
}

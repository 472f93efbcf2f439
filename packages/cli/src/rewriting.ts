import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { CursorOptions, XmlError } from "@scan/xml-cursor";
import type { Job } from "./documents.js";
import { ExitCode } from "./exit-code.js";
import { stdout } from "./io/channel.js";
import { replaceFile } from "./io/replace-file.js";
import { Refusal } from "./report/failure.js";
import { printable } from "./report/printable.js";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Takes all the bytes of a document. */
export type Consumer = (chunks: Bytes) => Promise<void>;

export function passTo(write: (bytes: Uint8Array) => void): Consumer {
  return async (chunks) => {
    for await (const chunk of chunks) write(chunk);
  };
}

/** Prints what became of a file. */
export function report({ input, progress }: Job, outcome: string): void {
  progress.erase();
  stdout.write(`${printable(input.name)}: ${outcome}\n`);
}

/** The options for reading a file that is to be replaced: a repair that loses data ends the work. */
function losingNothing({ options, log }: Job): CursorOptions {
  const onWarning = (fault: XmlError): void => {
    if (fault.losesData) {
      log.error(fault);
      const reason =
        "is left as it is, since that repair would lose data; leave out --write to see it";
      throw new Refusal(reason, ExitCode.badDocument);
    }
    log.warn(fault);
  };
  return { ...options, onWarning };
}

/**
 * Replaces the job's file with what `produce` hands to its consumer, compressed if the file was.
 * `produce` returns whether that differs from the old content.
 */
export async function rewrite(
  job: Job,
  outcome: string,
  produce: (job: Job, consume: Consumer) => Promise<boolean>,
): Promise<void> {
  const { input } = job;
  const isReplaced = await replaceFile(input, async (write) => {
    const differs = await produce({ ...job, options: losingNothing(job) }, (chunks) =>
      input.isCompressed ? pipeline(chunks, createGzip(), passTo(write)) : passTo(write)(chunks),
    );
    if (differs && input.hasTail)
      throw new Refusal("has more after its gzip data, which would be lost");
    return differs;
  });
  report(job, isReplaced ? stdout.paint("green", outcome) : stdout.paint("dim", "unchanged"));
}

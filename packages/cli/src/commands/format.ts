import { createHash, type Hash } from "node:crypto";
import { PassThrough } from "node:stream";
import { formatAsync, minimalizer } from "@scan/xml-writer";
import type { ReadingFlags } from "../definitions/flags.js";
import { forEachDocument, type Job } from "../documents.js";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { stdout } from "../io/channel.js";
import { printableLines } from "../report/printable.js";
import { type Consumer, passTo, report, rewrite } from "../rewriting.js";

interface FormatFlags extends ReadingFlags {
  readonly indent?: string;
  readonly minify?: boolean;
  readonly keep?: boolean;
  readonly mixed?: string[];
  readonly check?: boolean;
  readonly write?: boolean;
  readonly expandEntities?: boolean;
  readonly outputEncoding?: string;
  readonly lookahead?: number;
}

type Bytes = AsyncIterable<Uint8Array>;

/** The formatted bytes of `source`. An error on either side ends the iteration with that error. */
function formatted(source: Bytes, { options }: Job, flags: FormatFlags): Bytes {
  const { indent, keep, mixed, expandEntities, outputEncoding, lookahead } = flags;
  const printer = flags.minify ? minimalizer : undefined;
  const layout = { printer, indent, keep, mixed, expandEntities, outputEncoding, lookahead };
  const output = new PassThrough();
  formatAsync(source, output, { ...options, ...layout }).catch((error) => output.destroy(error));
  return output;
}

async function* hashed(chunks: Bytes, hash: Hash): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
}

/** Has `consume` read the formatted bytes, and tells whether they differ from the input's. */
async function wouldChange(job: Job, flags: FormatFlags, consume: Consumer): Promise<boolean> {
  const before = createHash("sha256");
  const after = createHash("sha256");
  await consume(hashed(formatted(hashed(job.input.stream(), before), job, flags), after));
  return before.digest("hex") !== after.digest("hex");
}

async function checkFormat(job: Job, flags: FormatFlags): Promise<void> {
  const discard = passTo(() => {});
  if (!(await wouldChange(job, flags, discard))) return;
  raiseExitCode(ExitCode.badDocument);
  report(job, stdout.paint("yellow", "not formatted"));
}

function replace(job: Job, flags: FormatFlags): Promise<void> {
  return rewrite(job, "formatted", (careful, consume) => wouldChange(careful, flags, consume));
}

async function print(job: Job, flags: FormatFlags): Promise<void> {
  for await (const chunk of formatted(job.input.stream(), job, flags)) stdout.write(chunk);
}

/** A terminal shows UTF-8 whatever the document is in, and must get no control characters. */
async function show(job: Job, flags: FormatFlags): Promise<void> {
  const decoder = new TextDecoder();
  const chunks = formatted(job.input.stream(), job, { ...flags, outputEncoding: "utf-8" });
  for await (const chunk of chunks) {
    stdout.write(printableLines(decoder.decode(chunk, { stream: true })));
  }
  if (flags.minify) stdout.write("\n");
}

/** `scan-xml format`. */
export function format(paths: string[], flags: FormatFlags): Promise<void> {
  const toOutput = stdout.isTerminal ? show : print;
  const work = flags.check ? checkFormat : flags.write ? replace : toOutput;
  const progress = flags.progress && work !== show;
  return forEachDocument(paths, { ...flags, progress }, (job) => work(job, flags));
}

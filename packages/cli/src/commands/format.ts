import { createHash, type Hash } from "node:crypto";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { formatAsync, indenter, minimalizer, WriterError } from "@scan/xml-writer";
import { forEachDocument, type Job } from "../documents.js";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import type { ReadingFlags } from "../flags.js";
import { stdout } from "../io/channel.js";
import { replaceFile } from "../io/replace-file.js";
import { Refusal } from "../report/failure.js";
import { printable, printableLines } from "../report/printable.js";

interface FormatFlags extends ReadingFlags {
  readonly indent: string;
  readonly minify?: boolean;
  readonly check?: boolean;
  readonly write?: boolean;
  readonly outputEncoding?: string;
  readonly lookahead?: number;
}

type Bytes = AsyncIterable<Uint8Array>;

/** The formatted bytes of `source`. An error on either side ends the iteration with that error. */
function formatted(source: Bytes, { options }: Job, flags: FormatFlags): Bytes {
  const { minify, indent, outputEncoding, lookahead } = flags;
  const printer = minify ? minimalizer : indenter(indent);
  const output = new PassThrough();
  formatAsync(source, output, { ...options, printer, outputEncoding, lookahead }).catch((error) =>
    output.destroy(error),
  );
  return output;
}

async function* hashed(chunks: Bytes, hash: Hash): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
}

/** Has `consume` read the formatted bytes, and tells whether they differ from the input's. */
async function wouldChange(
  job: Job,
  flags: FormatFlags,
  consume: (chunks: Bytes) => Promise<void>,
): Promise<boolean> {
  const before = createHash("sha256");
  const after = createHash("sha256");
  await consume(hashed(formatted(hashed(job.input.stream(), before), job, flags), after));
  return before.digest("hex") !== after.digest("hex");
}

function passTo(write: (bytes: Uint8Array) => void): (chunks: Bytes) => Promise<void> {
  return async (chunks) => {
    for await (const chunk of chunks) write(chunk);
  };
}

function report({ input, progress }: Job, outcome: string): void {
  progress.erase();
  stdout.write(`${printable(input.name)}: ${outcome}\n`);
}

async function checkFormat(job: Job, flags: FormatFlags): Promise<void> {
  const discard = passTo(() => {});
  if (!(await wouldChange(job, flags, discard))) return;
  raiseExitCode(ExitCode.badDocument);
  report(job, stdout.paint("yellow", "not formatted"));
}

async function rewrite(job: Job, flags: FormatFlags): Promise<void> {
  const { path, size, isCompressed } = job.input;
  if (size === undefined) throw new Refusal("is not a regular file, so it cannot be replaced");
  const isReplaced = await replaceFile(path, (write) =>
    wouldChange(job, flags, (chunks) =>
      isCompressed ? pipeline(chunks, createGzip(), passTo(write)) : passTo(write)(chunks),
    ),
  );
  report(job, isReplaced ? stdout.paint("green", "formatted") : stdout.paint("dim", "unchanged"));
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

function explain({ code, message, path }: WriterError): string {
  if (code === "unsupported-encoding") return `${message} with --output-encoding`;
  if (code === "unencodable-character") return `${message}; try --output-encoding utf-8`;
  if (code !== "late-text") return message;
  return `${path} has text after a long run of elements that were taken to hold none; raise --lookahead`;
}

/** `scan-xml format`. */
export function format(paths: string[], flags: FormatFlags): Promise<void> {
  const toOutput = stdout.isTerminal ? show : print;
  const work = flags.check ? checkFormat : flags.write ? rewrite : toOutput;
  const progress = flags.progress && work !== show;
  return forEachDocument(paths, { ...flags, progress }, async (job) => {
    try {
      await work(job, flags);
    } catch (error) {
      throw error instanceof WriterError ? new Refusal(explain(error)) : error;
    }
  });
}

import { type Document, parseDocument, XmlError, type XPathQuery } from "@scan/xml-dom";
import { serialize, serializeBytes } from "@scan/xml-writer";
import type { Edit } from "../definitions/edit.js";
import type { ReadingFlags } from "../definitions/flags.js";
import { forEachDocument, type Job } from "../documents.js";
import { ExitCode } from "../exit-code.js";
import { stdout } from "../io/channel.js";
import { Refusal } from "../report/failure.js";
import { printableLines } from "../report/printable.js";
import { rewrite } from "../rewriting.js";
import { change } from "./changes.js";
import { compile, reportBadExpression, type XPathFlags } from "./expressions.js";
import { mendTree } from "./mending.js";

interface EditFlags extends ReadingFlags, XPathFlags {
  readonly write?: boolean;
}

type Step = Edit & { readonly query: XPathQuery };

function apply(step: Step, document: Document): void {
  const matches = step.query.nodes(document);
  if (matches.length === 0) {
    throw new Refusal(`--${step.action} ${step.expression} matches nothing`, ExitCode.badDocument);
  }
  try {
    for (const match of matches) change(step, match);
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof DOMException)) throw error;
    const reason = error instanceof XmlError ? error.reason : error.message;
    throw new Refusal(`--${step.action} ${step.expression} cannot take that value: ${reason}`);
  }
}

function edited(bytes: Uint8Array, { options, progress, log }: Job, steps: Step[]): Document {
  progress.erase();
  // A reference to an entity that was not loaded is copied as it stands, so it loses nothing.
  // A repaired document, however, is written anew.
  const onWarning = (fault: XmlError): void =>
    fault.code === "unresolved-entity" && !options.processBadDocument
      ? log.warn(fault)
      : options.onWarning?.(fault);
  const document = parseDocument(bytes, {
    ...options,
    unresolvedEntities: "skip",
    onWarning,
    lossless: true,
    positions: options.processBadDocument,
  });
  if (options.processBadDocument) mendTree(document, onWarning);
  for (const step of steps) apply(step, document);
  return document;
}

async function print(job: Job, steps: Step[]): Promise<void> {
  const document = edited(await job.input.bytes(), job, steps);
  stdout.write(
    stdout.isTerminal
      ? printableLines(serialize(document).replaceAll("\r\n", "\n"))
      : serializeBytes(document),
  );
}

function replace(job: Job, steps: Step[]): Promise<void> {
  return rewrite(job, "edited", async (careful, consume) => {
    const before = await job.input.bytes();
    const after = serializeBytes(edited(before, careful, steps));
    await consume([after]);
    return !before.equals(after);
  });
}

/** `scan-xml edit`. */
export async function edit(edits: Edit[], paths: string[], flags: EditFlags): Promise<void> {
  let steps: Step[];
  try {
    steps = edits.map((one) => ({ ...one, query: compile(one.expression, flags) }));
  } catch (error) {
    return reportBadExpression(error);
  }
  const work = flags.write ? replace : print;
  await forEachDocument(paths, flags, (job) => work(job, steps).catch(reportBadExpression));
}

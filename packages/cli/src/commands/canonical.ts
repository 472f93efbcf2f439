import { type CanonicalOptions, canonicalize } from "@scan/xml-writer";
import type { ReadingFlags } from "../definitions/flags.js";
import { forEachDocument, type Job } from "../documents.js";
import { stdout } from "../io/channel.js";
import { TextOutput } from "../io/text-output.js";
import { readTree } from "./trees.js";

type CanonicalFlags = ReadingFlags & Omit<CanonicalOptions, "nodes">;

async function print(
  job: Job,
  { method, comments, inclusivePrefixes }: CanonicalFlags,
): Promise<void> {
  const output = new TextOutput();
  output.write(canonicalize(await readTree(job), { method, comments, inclusivePrefixes }));
  if (stdout.isTerminal) output.write("\n");
  output.flush();
}

/** `scan-xml format --canonical`. */
export function canonical(paths: string[], flags: CanonicalFlags): Promise<void> {
  return forEachDocument(paths, flags, (job) => print(job, flags));
}

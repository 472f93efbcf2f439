import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Input, Job } from "../harness/index.js";

/** A digest of the canonical form, as a parser that is none of the contenders reads it. */
export async function digestOf(xml: string | Uint8Array): Promise<string> {
  const { oracleCanonical } = await import("@scan/testkit");
  return createHash("sha256").update(oracleCanonical(xml)).digest("hex").slice(0, 16);
}

/** What a contender that writes the input's content must give. */
export function digestOfInput({ path }: Input): Promise<string> {
  return digestOf(readFileSync(path));
}

/** Times `write` up to the point where its text is usable. */
export function writingJob(write: () => string): Job {
  return {
    // A string built by `+` is a tree until it is first read, and that reading is part of the cost.
    run: () => write().indexOf("<"),
    content: () => digestOf(write()),
  };
}

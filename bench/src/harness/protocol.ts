import { createHash } from "node:crypto";
import type { Input } from "./suite.js";

/** What the runner asks of a contender's process. */
export type Request =
  | { readonly action: "time"; readonly input: Input; readonly milliseconds: number }
  | { readonly action: "verify"; readonly input: Input }
  | { readonly action: "measure"; readonly input: Input; readonly quick: boolean };

/** The answer: the members that the action gives, or an error. */
export interface Reply {
  readonly value?: number;
  readonly digest?: string;
  readonly note?: string;
  readonly error?: string;
}

/** Stands in for content, which may be large, between processes. */
export function digestOf(content: string): string {
  return createHash("sha256").update(content).digest("hex");
}

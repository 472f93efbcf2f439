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
  readonly skipped?: boolean;
}

/** One contender in a process or a page of its own. It answers one request at a time. */
export interface Runner {
  ask(request: Request): Promise<Reply>;
  stop(): Promise<void>;
}

/** Starts the contenders of one suite in its runtime. */
export interface Host {
  /** The milliseconds of untimed work that a contender needs after it has waited for its turn. */
  readonly runIn?: number;
  /** The runtime's name and version. */
  readonly runtime: string;
  start(contender: string): Promise<Runner>;
  close(): Promise<void>;
}

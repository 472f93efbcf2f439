import type { Target } from "./targets.js";

/** A file that contenders work on. */
export interface Input {
  readonly name: string;
  readonly path: string;
  /** In bytes. */
  readonly size: number;
}

/** What a suite may use to choose or make its inputs. */
export interface Context {
  /** The files of the folder on the command line, or else the generated documents. */
  readonly documents: readonly Input[];
  /** Whether `--quick` was given: make inputs small. */
  readonly quick: boolean;
  /** Writes a file, as UTF-8, that lasts until the end of the run. */
  write(name: string, content: string | Iterable<string>): Input;
}

/** Work that is repeated and timed. */
export interface Job {
  /** Does the work once. May return a promise. */
  run(): unknown;
  /** Untimed: what the contender saw or made, to compare with the others. */
  content(): string | Promise<string>;
  /** The bytes that one run stands for. Default: the size of the input. */
  readonly size?: number;
  /** Untimed: a further figure to show, such as the share that a fast path handled. */
  note?(): string;
}

/** Work that another program repeats and times. */
export interface ExternalJob extends Omit<Job, "run"> {
  /** Repeats the work for about this long, and returns the runs in each millisecond. */
  time(milliseconds: number): number;
}

interface Named {
  readonly name: string;
  /** Whether to leave an input out, where the contender would take minutes. */
  skips?(input: Input): boolean;
}

/** A contender that is warmed up and timed in MB/s, in one process for all inputs. */
export interface TimedContender extends Named {
  /** Untimed. Import the library here, so that other contenders' processes never load it. */
  prepare(bytes: Uint8Array, input: Input): Job | ExternalJob | Promise<Job>;
}

/** One figure, in the suite's unit. */
export interface Sample {
  readonly value: number;
  /** What the contender saw or made, to compare with the others. */
  readonly content: string;
  readonly note?: string;
}

/** A contender that measures itself once, in a fresh process for each input. */
export interface OneShotContender extends Named {
  measure(input: Input, quick: boolean): Sample | Promise<Sample>;
}

/** Contenders whose names start with `scan` are ours; the others are peers. */
export type Contender = TimedContender | OneShotContender;

/** The default export of each file in `suites/`. The file's name is the suite's. */
export interface Suite {
  /** The work, in a few words. */
  readonly title: string;
  /** Default: `MB/s`. In a unit that ends in `/s` more is better; in any other, less. */
  readonly unit?: string;
  /** Where the contenders run. Default: Node. `inputs` and `expected` always run in Node. */
  readonly runtime?: "chromium" | "bun" | "deno";
  /** Runs only when it is named, or with `--all`. */
  readonly slow?: boolean;
  /** Losses are those of the first contender. */
  readonly contenders: readonly Contender[];
  /** The contender that ratios are taken against. Default: the first peer. */
  readonly baseline?: string;
  readonly targets?: readonly Target[];
  /** Default: `context.documents`. */
  inputs?(context: Context): readonly Input[] | Promise<readonly Input[]>;
  /** The right content for an input. Default: that of the first peer that ran. */
  expected?(input: Input): string | Promise<string>;
}

/** Whether the contender is Scan in some form. */
export function isOurs(contender: string): boolean {
  return contender.startsWith("scan");
}

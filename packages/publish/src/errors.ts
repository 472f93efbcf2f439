import { type Position, ScanError } from "@scan/core";

/** The kinds of fault in data. docs/mapping.md explains each. */
export type MappingErrorCode =
  | "bad-value"
  | "missing-value"
  | "repeated-value"
  | "rejected-value"
  | "unknown-content"
  | "wrong-root"
  | "undeclared-class"
  | "dangling-reference"
  | "duplicate-id"
  | "cycle"
  | "unsupported-format";

/** A fault in data, before it is known whether it has a position. */
export interface Fault {
  readonly code: MappingErrorCode;
  readonly problem: string;
  readonly value?: unknown;
  /** What the user's own code threw. */
  readonly cause?: unknown;
}

/** Well-formed XML that does not fit the shape or class it is read into. */
export class MappingError extends ScanError<MappingErrorCode, string | undefined> {
  override name = "MappingError";
  /** The property, as in `items[2].length`, or `""` for the root. */
  readonly path: string;
  /** The offending text or name, or `undefined` if the fault is that there is none. */
  readonly value: unknown;

  /** @internal */
  constructor(fault: Fault, path: string, position: Position) {
    super(fault.code, reasonOf(fault, path), position);
    this.path = path;
    this.value = fault.value;
    if ("cause" in fault) this.cause = fault.cause;
  }
}

/** A value in an object or in JSON data that does not fit its property. It has no position. */
export class ValueError extends TypeError {
  override name = "ValueError";
  readonly code: MappingErrorCode;
  /** The property, as in `items[2].length`, or `""` for the root. */
  readonly path: string;
  readonly value: unknown;

  /** @internal */
  constructor(fault: Fault, path: string) {
    super(reasonOf(fault, path));
    this.code = fault.code;
    this.path = path;
    this.value = fault.value;
    if ("cause" in fault) this.cause = fault.cause;
  }
}

const LONGEST_PATH = 200;
const LONGEST_QUOTE = 80;

function reasonOf({ problem }: Fault, path: string): string {
  const shown = path.length > LONGEST_PATH ? `…${path.slice(-LONGEST_PATH)}` : path;
  return `${shown || "The root"}: ${problem}`;
}

type MisuseCode = "bad-declaration" | "not-published" | "wrong-type" | "no-access";

/** A fault in the program rather than in its data. */
export function misuse(code: MisuseCode, message: string): TypeError {
  return Object.assign(new TypeError(message), { code });
}

/** The name of a class, less the `_` that esbuild gives one that mentions itself. */
export function nameOf(Class: { readonly name: string } | undefined): string {
  return String(Class?.name || "an unnamed class").replace(/^_/, "");
}

/** Shows a value in a message: shortened, and with nothing that a terminal obeys. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    const start = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return JSON.stringify(start).replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD");
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date && Number.isNaN(value.getTime())) return "an invalid Date";
  return `an instance of ${nameOf(Object.getPrototypeOf(value)?.constructor)}`;
}

/** The fault of a `value` that is not what was `expected`. */
export function badValue(expected: string, value: unknown): Fault {
  return { code: "bad-value", problem: `expected ${expected}, found ${show(value)}`, value };
}

/** Adds to a fault what the user's own code threw. */
export function causedBy(fault: Fault, cause: unknown): Fault {
  const said = cause instanceof Error ? cause.message : show(cause);
  return { ...fault, problem: `${fault.problem}: ${said}`, cause };
}

import { getSystemErrorMap } from "node:util";
import type { WriterError } from "@scan/xml-writer";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { stderr } from "../io/channel.js";
import { printable } from "./printable.js";
import { explainWriterError } from "./remedies.js";

/** A request that cannot be met for one file. The message is for the user. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode = ExitCode.trouble,
  ) {
    super(message);
  }
}

/** A fault in the command line that shows only once a command runs. It ends the run. */
export class UsageError extends Error {}

function describe(error: unknown): string | undefined {
  if (error instanceof Refusal) return error.message;
  if (!(error instanceof Error)) return undefined;
  // A test with `instanceof` would load the writer for every command.
  if (error.name === "WriterError") return explainWriterError(error as WriterError);
  const { code, errno, syscall, message } = error as NodeJS.ErrnoException;
  if (code?.startsWith("Z_")) return `damaged gzip data: ${message}`;
  if (code === "ERR_STRING_TOO_LONG") return "is too large to be held in memory as text";
  if (code === "EISDIR") return "is a folder";
  return syscall && (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}

/** Says why `subject` could not be read or written. Any other error is a bug, and is rethrown. */
export function reportFailure(subject: string, error: unknown): void {
  const cause = describe(error);
  if (cause === undefined) throw error;
  raiseExitCode(error instanceof Refusal ? error.exitCode : ExitCode.trouble);
  const place = stderr.paint("bold", `${printable(subject)}:`);
  stderr.write(`${place} ${stderr.paint("red", "error:")} ${printable(cause)}\n`);
}

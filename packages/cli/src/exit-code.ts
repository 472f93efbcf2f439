/** What the process ends with when not all is well. */
export const ExitCode = {
  /** A document has an error, or is not as asked: not valid, not formatted, or without a match. */
  badDocument: 1,
  /** The command line is wrong, or something cannot be read or written. */
  trouble: 2,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

/** Sets the exit code, unless a graver one is set. */
export function raiseExitCode(code: ExitCode): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

#!/usr/bin/env node
import { DEFAULT_FLAGS } from "./definitions/defaults.js";
import { ExitCode, raiseExitCode } from "./exit-code.js";
import { OutputError, stderr } from "./io/channel.js";
import { reportFailure, UsageError } from "./report/failure.js";
import { printable } from "./report/printable.js";

async function run(args: string[]): Promise<void> {
  const [command, ...files] = args;
  // Loading the parser of flags takes longer than checking most files, and this form needs none.
  if (command === "check" && files.length > 0 && !files.some((file) => file.startsWith("-"))) {
    await (await import("./commands/check.js")).check(files, DEFAULT_FLAGS);
  } else await (await import("./program.js")).runProgram(args);
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (error instanceof UsageError) {
    raiseExitCode(ExitCode.trouble);
    stderr.write(`error: ${printable(error.message)}\n`);
  } else if (!(error instanceof OutputError)) {
    // Left to Node, a bug would end with 1, which says that the document is at fault.
    raiseExitCode(ExitCode.trouble);
    console.error(error);
  } else if (!error.isClosedPipe) {
    raiseExitCode(ExitCode.trouble);
    if (error.channel.name !== "standard error") reportFailure(error.channel.name, error.cause);
  }
}

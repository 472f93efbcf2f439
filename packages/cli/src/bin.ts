#!/usr/bin/env node
import { CommanderError } from "commander";
import { joinEditArguments } from "./definitions/edit.js";
import { ExitCode, raiseExitCode } from "./exit-code.js";
import { OutputError, stderr } from "./io/channel.js";
import { createProgram } from "./program.js";
import { reportFailure, UsageError } from "./report/failure.js";
import { printable } from "./report/printable.js";

try {
  await createProgram().parseAsync(joinEditArguments(process.argv.slice(2)), { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) raiseExitCode(ExitCode.trouble);
  } else if (error instanceof UsageError) {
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

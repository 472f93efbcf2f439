import { Command, CommanderError } from "commander";
import { defineCheck } from "./definitions/check.js";
import { examples } from "./definitions/common.js";
import { defineEdit, joinEditArguments } from "./definitions/edit.js";
import { defineFormat } from "./definitions/format.js";
import { defineFromJson, defineJson } from "./definitions/json.js";
import { defineQuery } from "./definitions/query.js";
import { defineSelect } from "./definitions/select.js";
import { defineValidate } from "./definitions/validate.js";
import { ExitCode, raiseExitCode } from "./exit-code.js";
import { stderr, stdout } from "./io/channel.js";
import { printableLines } from "./report/printable.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  a document has an error, or is not as asked
  2  the command line is wrong, or something cannot be read or written`;

/** Each one's action imports its command, so that a run loads only the packages that it needs. */
const DEFINITIONS = [
  defineCheck,
  defineFormat,
  defineJson,
  defineFromJson,
  defineSelect,
  defineQuery,
  defineEdit,
  defineValidate,
];

/** Builds the parser of the command line. It throws a `CommanderError` rather than exit. */
function createProgram(): Command {
  const program = new Command("scan-xml")
    .description("Check, format, convert, query, edit and validate XML files.")
    .version(PACKAGE_VERSION)
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(printableLines(text)),
    })
    .addHelpText(
      "after",
      examples(
        "scan-xml check feed.xml",
        "scan-xml format --write feed.xml",
        "scan-xml json feed.xml",
        "scan-xml select item/title --text feed.xml",
        "scan-xml query 'count(//item)' feed.xml",
        "scan-xml edit --set /project/version 2.0.0 --write pom.xml",
        "scan-xml validate --schema order.xsd order.xml",
      ),
    )
    .addHelpText("afterAll", EXIT_CODES);
  for (const define of DEFINITIONS) define(program);
  return program;
}

/** Parses the arguments, and runs the command that they name. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(joinEditArguments(args), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) raiseExitCode(ExitCode.trouble);
  }
}

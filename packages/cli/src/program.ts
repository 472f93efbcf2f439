import { isatty } from "node:tty";
import { Command } from "commander";
import { addReadingFlags } from "./flags.js";
import { stderr, stdout } from "./io/channel.js";
import { STANDARD_INPUT } from "./io/input.js";
import { printableLines } from "./report/printable.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

const FILES = 'XML files, plain or gzipped; "-" or none reads standard input';

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  a document has an error, or format --check found one that would change
  2  the command line is wrong, or something cannot be read or written`;

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function pathsOf(files: string[], command: Command): string[] {
  if (files.filter((file) => file === STANDARD_INPUT).length > 1) {
    command.error("error: standard input can be read only once");
  }
  if (files.length > 0) return files;
  if (isatty(0)) command.error("error: name a file, or pipe a document in");
  return [STANDARD_INPUT];
}

// Each action imports its command, so that a run loads only the packages that it needs.

function defineCheck(program: Command): Command {
  return program
    .command("check")
    .description("check that documents are well-formed, and list their errors")
    .argument("[files...]", FILES)
    .option("-q, --quiet", "print faults only, with no summary")
    .addHelpText(
      "after",
      examples(
        "scan-xml check feed.xml dump.xml.gz",
        "scan-xml check --load-dtd book.xml",
        "scan-xml check --encoding windows-1252 < export.xml",
      ),
    )
    .action(async (files, flags, command) => {
      const { check } = await import("./commands/check.js");
      await check(pathsOf(files, command), flags);
    });
}

/** Builds the parser of the command line. It throws a `CommanderError` rather than exit. */
export function createProgram(): Command {
  const program = new Command("scan-xml")
    .description("Check, format and query XML files of any size.")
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
        "scan-xml select item/title --text feed.xml",
      ),
    )
    .addHelpText("afterAll", EXIT_CODES);
  for (const define of [defineCheck]) addReadingFlags(define(program));
  return program;
}

import { isatty } from "node:tty";
import { Command, Option } from "commander";
import { addPrefix, addReadingFlags, indentUnit, knownEncoding, wholeNumber } from "./flags.js";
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

function defineFormat(program: Command): Command {
  const indent = new Option("-i, --indent <n>", 'spaces for each level, or "tab"');
  const write = new Option("-w, --write", "replace each file, instead of printing it");
  return program
    .command("format")
    .description("indent or minify documents, without changing their text")
    .argument("[files...]", FILES)
    .addOption(indent.argParser(indentUnit).default("  ", "2").conflicts("minify"))
    .option("-m, --minify", "remove the blanks between elements")
    .option("-c, --check", "only name the files that would change")
    .addOption(write.conflicts(["check", "skipUnresolved"]))
    .option("--output-encoding <label>", "write this, not the input's encoding", knownEncoding)
    .option("--lookahead <n>", "characters to look ahead for an element's text", wholeNumber)
    .addHelpText(
      "after",
      examples(
        "scan-xml format feed.xml",
        "scan-xml format --indent tab --write *.xml",
        "scan-xml format --check *.xml",
        "scan-xml format --minify < feed.xml > small.xml",
      ),
    )
    .action(async (files, flags, command) => {
      const paths = pathsOf(files, command);
      if (flags.write && paths.includes(STANDARD_INPUT)) {
        command.error("error: --write needs files, and cannot replace standard input");
      }
      const { format } = await import("./commands/format.js");
      await format(paths, flags);
    });
}

function defineSelect(program: Command): Command {
  const command = program
    .command("select")
    .description("print the elements that match a path")
    .argument("<path>", 'such as "item" (at any depth), "/feed/entry", "/*/item" or "a:entry"')
    .argument("[files...]", FILES);
  const forms = {
    xml: "print each match as XML (the default)",
    text: "print the text of each match",
    ndjson: "print each match as one line of JSON",
    count: "print the number of matches",
  };
  for (const [name, description] of Object.entries(forms)) {
    const others = Object.keys(forms).filter((other) => other !== name);
    command.addOption(new Option(`--${name}`, description).conflicts(others));
  }
  return command
    .option("-p, --prefix <prefix=uri>", "bind a prefix of the path; repeatable", addPrefix)
    .option("--no-nested", "leave out matches inside other matches")
    .option("--skip-blanks", "leave out text that is only blanks")
    .addHelpText(
      "after",
      examples(
        "scan-xml select item feed.xml",
        "scan-xml select page/title --text dump.xml.gz | head",
        "scan-xml select item --ndjson feed.xml | jq .attributes.id",
        "scan-xml select a:entry --prefix a=http://www.w3.org/2005/Atom --count atom.xml",
      ),
    )
    .action(async (path, files, flags) => {
      const { select } = await import("./commands/select.js");
      await select(path, pathsOf(files, command), flags);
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
  for (const define of [defineCheck, defineFormat, defineSelect]) addReadingFlags(define(program));
  return program;
}

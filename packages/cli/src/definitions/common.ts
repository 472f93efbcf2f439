import { isatty } from "node:tty";
import { type Command, Option } from "commander";
import { STANDARD_INPUT } from "../io/input.js";
import { addPair, indentUnit } from "./flags.js";

export const FILES = 'files, folders or globs, plain or gzipped; "-" or none reads standard input';

/** The end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

/** A command's files, folders and globs, or else standard input. */
export function pathsOf(args: string[], command: Command): string[] {
  const piped = args.length === 0 ? 1 : args.filter((one) => one === STANDARD_INPUT).length;
  if (piped > 1) command.error("error: standard input can be read only once");
  if (args.length === 0 && isatty(0)) command.error("error: name a file, or pipe a document in");
  if (piped > 0 && command.opts().write) {
    command.error("error: --write needs files, and cannot replace standard input");
  }
  return args.length > 0 ? args : [STANDARD_INPUT];
}

/** Adds flags of which only one may be given. */
export function addAlternatives(command: Command, flags: Record<string, string>): Command {
  for (const [name, description] of Object.entries(flags)) {
    const others = Object.keys(flags).filter((other) => other !== name);
    command.addOption(new Option(`--${name}`, description).conflicts(others));
  }
  return command;
}

export function addXPathFlags(command: Command): Command {
  return command
    .option("--var <name=text>", "give $name a value; repeatable", addPair)
    .option("-p, --prefix <prefix=uri>", "match a prefix by its namespace; repeatable", addPair);
}

export function indentOption(): Option {
  return new Option("-i, --indent <n>", 'spaces for each level (default: 2), or "tab"')
    .argParser(indentUnit)
    .conflicts("minify");
}

export function writeOption(): Option {
  return new Option("-w, --write", "replace each file, instead of printing it").conflicts(
    "skipUnresolved",
  );
}

import { type Command, InvalidArgumentError } from "commander";
import { addXPathFlags, examples, FILES, pathsOf, writeOption } from "./common.js";
import { addReadingFlags } from "./flags.js";

/** One change, as the command line has it. */
export interface Edit {
  readonly action: "set" | "delete" | "append";
  readonly expression: string;
  readonly value: string;
}

/** No argument can hold this character. */
const JOINT = "\0";

/**
 * Joins each `--set` or `--append` and its two values into one argument. Commander has no flags
 * with two values, and would take a value that starts with "-" for a flag.
 */
export function joinEditArguments(args: readonly string[]): string[] {
  if (args[0] !== "edit") return [...args];
  const rest = [...args];
  const joined: string[] = [];
  while (rest.length > 0 && rest[0] !== "--") {
    const argument = rest.shift() as string;
    const [, flag, attached] = /^(--set|--append)(?:=(.*))?$/s.exec(argument) ?? [];
    if (flag === undefined) joined.push(argument);
    else {
      const values = attached === undefined ? rest.splice(0, 2) : [attached, ...rest.splice(0, 1)];
      joined.push(`${flag}=${values.join(JOINT)}`);
    }
  }
  return [...joined, ...rest];
}

export function defineEdit(program: Command): void {
  // One list for all three flags keeps the changes in their order.
  const edits: Edit[] = [];
  const add = (action: Edit["action"]) => (text: string) => {
    const [expression, value = action === "delete" ? "" : undefined] = text.split(JOINT);
    if (value === undefined) throw new InvalidArgumentError("Expected an expression and a value.");
    edits.push({ action, expression, value });
  };
  const command = program
    .command("edit")
    .description("change values and elements, and leave all else as it is")
    .argument("[files...]", FILES)
    .option("--set <xpath> <value>", "set the text of each match", add("set"))
    .option("--delete <xpath>", "remove each match, with its line", add("delete"))
    .option("--append <xpath> <xml>", "add markup at the end of each match", add("append"))
    .addOption(writeOption())
    .addHelpText(
      "after",
      examples(
        "scan-xml edit --set /project/version 2.0.0 --write pom.xml",
        `scan-xml edit --delete "//string[@name='old']" strings.xml`,
        "scan-xml edit --append /project/modules '<module>web</module>' pom.xml",
      ),
    )
    .action(async (files, flags) => {
      if (edits.length === 0) command.error("error: give at least one --set, --delete or --append");
      const { edit } = await import("../commands/edit.js");
      await edit(edits, pathsOf(files, command), flags);
    });
  addReadingFlags(addXPathFlags(command), { isTree: true });
}

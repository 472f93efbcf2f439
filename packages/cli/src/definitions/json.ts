import type { Command } from "commander";
import { examples, FILES, indentOption, pathsOf } from "./common.js";
import { addReadingFlags, knownEncoding } from "./flags.js";
import { addKeyFlags, addObjectFlags } from "./object-flags.js";

export function defineJson(program: Command): void {
  const command = program
    .command("json")
    .description("print documents as JSON")
    .argument("[files...]", FILES)
    .addOption(indentOption())
    .option("-m, --minify", "print each document on one line")
    .addHelpText(
      "after",
      examples(
        "scan-xml json pom.xml | jq .project.version",
        "scan-xml json --arrays item,category feed.xml",
        "scan-xml json --remove-prefixes invoice.xml",
      ),
    )
    .action(async (files, flags) => {
      const { json } = await import("../commands/json.js");
      await json(pathsOf(files, command), flags);
    });
  addReadingFlags(addObjectFlags(command, "Objects:"));
}

export function defineFromJson(program: Command): void {
  const command = program
    .command("from-json")
    .description("print JSON as XML")
    .argument("[files...]", FILES)
    .addOption(indentOption())
    .option("-m, --minify", "put no blanks between elements")
    .option("--root <path>", 'put the value in these elements, such as "list/item" for an array')
    .option("--declaration", "start with an XML declaration")
    .option("-e, --encoding <label>", "decode as this, instead of UTF-8 or UTF-16", knownEncoding)
    .option("--no-namespaces", "allow prefixes that are not declared")
    .addHelpText(
      "after",
      examples(
        "scan-xml from-json order.json",
        "scan-xml from-json --root users/user users.json",
        "scan-xml json --ordered a.xml | jq 'del(.a.b)' | scan-xml from-json",
      ),
    )
    .action(async (files, flags) => {
      const { fromJson } = await import("../commands/from-json.js");
      await fromJson(pathsOf(files, command), flags);
    });
  addKeyFlags(command, "Objects:");
}

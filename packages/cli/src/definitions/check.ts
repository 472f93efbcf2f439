import type { Command } from "commander";
import { examples, FILES, pathsOf } from "./common.js";
import { addReadingFlags } from "./flags.js";

export function defineCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check that documents are well-formed, and list their errors")
    .argument("[files...]", FILES)
    .option("-q, --quiet", "print faults only, with no summary")
    .addHelpText(
      "after",
      examples(
        "scan-xml check feed.xml dump.xml.gz",
        'scan-xml check docs "src/**/*.svg"',
        "scan-xml check --load-dtd book.xml",
        "scan-xml check --encoding windows-1252 < export.xml",
      ),
    )
    .action(async (files, flags) => {
      const { check } = await import("../commands/check.js");
      await check(pathsOf(files, command), flags);
    });
  addReadingFlags(command);
}

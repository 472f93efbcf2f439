import type { Command } from "commander";
import { examples, FILES, pathsOf } from "./common.js";
import { addReadingFlags } from "./flags.js";

function addValue(value: string, values: string[] = []): string[] {
  return [...values, value];
}

export function defineValidate(program: Command): void {
  const command = program
    .command("validate")
    .description("validate documents against an XML Schema or their DTD")
    .argument("[files...]", FILES)
    .option("-s, --schema <file>", "an XML Schema; repeat it for more namespaces", addValue)
    .option("--dtd", "validate against each document's own DTD; implies --load-dtd")
    .option("--catalog <file|address=file>", "find addresses in local files; repeatable", addValue)
    .option("-q, --quiet", "print faults only, with no summary")
    .addHelpText(
      "after",
      examples(
        "scan-xml validate --schema xsd/maindoc/UBL-Invoice-2.1.xsd invoices",
        "scan-xml validate --schema a.xsd --catalog http://example.org/b.xsd=lib/b.xsd a.xml",
        "scan-xml validate --dtd --catalog catalog.xml book.xml",
      ),
    )
    .action(async (files, flags) => {
      if (!flags.schema === !flags.dtd) command.error("error: give either --schema or --dtd");
      const { validate } = await import("../commands/validate.js");
      await validate(pathsOf(files, command), flags);
    });
  addReadingFlags(command);
}

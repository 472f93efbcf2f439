import { type Command, Option } from "commander";
import { examples, FILES, indentOption, pathsOf, writeOption } from "./common.js";
import { addNames, addReadingFlags, knownEncoding, wholeNumber } from "./flags.js";

export function defineFormat(program: Command): void {
  const keep = new Option("-k, --keep", "mend only the indentation, in the file's own style");
  const command = program
    .command("format")
    .description("indent or minify documents, without changing their text")
    .argument("[files...]", FILES)
    .addOption(indentOption())
    .option("-m, --minify", "remove the blanks between elements")
    .addOption(keep.conflicts("minify"))
    .option("--mixed <names>", "never touch the content of these elements", addNames)
    .option("-c, --check", "only name the files that would change")
    .addOption(writeOption().conflicts("check"))
    .option("--expand-entities", "replace references to entities with their content")
    .option("--output-encoding <label>", "write this, not the input's encoding", knownEncoding)
    .option("--lookahead <n>", "characters to look ahead for an element's text", wholeNumber)
    .addHelpText(
      "after",
      examples(
        "scan-xml format feed.xml",
        "scan-xml format --keep --write pom.xml",
        "scan-xml format --indent tab --write *.xml",
        "scan-xml format --check src",
        "scan-xml format --minify < feed.xml > small.xml",
      ),
    )
    .action(async (files, flags) => {
      const { format } = await import("../commands/format.js");
      await format(pathsOf(files, command), flags);
    });
  addReadingFlags(command);
}

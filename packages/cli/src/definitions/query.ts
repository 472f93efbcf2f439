import type { Command } from "commander";
import { addAlternatives, addXPathFlags, examples, FILES, pathsOf } from "./common.js";
import { addReadingFlags } from "./flags.js";
import { addObjectFlags, refuseIdleObjectFlags } from "./object-flags.js";

export function defineQuery(program: Command): void {
  const command = program
    .command("query")
    .description("print the result of an XPath 1.0 expression")
    .argument("<xpath>", "an expression, with names as the document spells them")
    .argument("[files...]", FILES);
  addAlternatives(command, {
    xml: "print each node as XML (the default for elements)",
    text: "print the text of each node (the default for attributes and text)",
    json: "print each result as JSON, one a line",
  })
    .addHelpText(
      "after",
      examples(
        "scan-xml query /project/version --text pom.xml",
        "scan-xml query 'count(//item)' feed.xml",
        "scan-xml query '//dependency[artifactId=$id]' --var id=h2 --json pom.xml",
      ),
    )
    .action(async (expression, files, flags) => {
      refuseIdleObjectFlags(command);
      const { query } = await import("../commands/query.js");
      await query(expression, pathsOf(files, command), flags);
    });
  addReadingFlags(addObjectFlags(addXPathFlags(command), "With --json:"), { isTree: true });
}

import type { Command } from "commander";
import { addAlternatives, examples, FILES, pathsOf } from "./common.js";
import { addPair, addReadingFlags } from "./flags.js";
import { addObjectFlags, refuseIdleObjectFlags } from "./object-flags.js";

export function defineSelect(program: Command): void {
  const command = program
    .command("select")
    .description("print the elements or attributes that match a path, in a stream")
    .argument(
      "<path>",
      `such as "item" (at any depth), "/feed/entry[1]" or "link[@rel='self']/@href"`,
    )
    .argument("[files...]", FILES);
  addAlternatives(command, {
    xml: "print each match as XML (the default for elements)",
    text: "print the text of each match",
    json: "print each match as a plain object, one a line",
    ndjson: "print each match as a tree of nodes in JSON, one a line",
    count: "print the number of matches",
  })
    .option("--as-written", "match names with their prefixes, as the document spells them")
    .option("-p, --prefix <prefix=uri>", "bind a prefix of the path; repeatable", addPair)
    .option("--no-nested", "leave out matches inside other matches")
    .option("--skip-blanks", "leave out text that is only blanks")
    .addHelpText(
      "after",
      examples(
        "scan-xml select item feed.xml",
        "scan-xml select page/title --text dump.xml.gz | head",
        "scan-xml select item --json feed.xml | jq .title",
        "scan-xml select trkpt/@lat track.gpx",
        "scan-xml select a:entry --prefix a=http://www.w3.org/2005/Atom --count atom.xml",
      ),
    )
    .action(async (path, files, flags) => {
      refuseIdleObjectFlags(command);
      const { select } = await import("../commands/select.js");
      await select(path, pathsOf(files, command), flags);
    });
  addReadingFlags(addObjectFlags(command, "With --json:"));
}

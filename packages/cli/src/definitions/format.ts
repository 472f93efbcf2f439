import { type Command, Option } from "commander";
import { examples, FILES, indentOption, pathsOf, writeOption } from "./common.js";
import { addNames, addReadingFlags, knownEncoding, wholeNumber } from "./flags.js";

/** Canonical XML has one spelling, and drops the doctype, so it never replaces a file. */
const NOT_CANONICAL = [
  "indent",
  "minify",
  "keep",
  "mixed",
  "write",
  "check",
  "outputEncoding",
  "lookahead",
  "multipleDocuments",
];

function checkCanonicalFlags(command: Command): void {
  const { canonical, method, comments, inclusivePrefixes } = command.opts();
  if (!canonical && (method || comments || inclusivePrefixes)) {
    command.error("error: --method, --comments and --inclusive-prefixes need --canonical");
  }
  if (inclusivePrefixes && method !== "exc-c14n-1.0") {
    command.error("error: --inclusive-prefixes needs --method exc-c14n-1.0");
  }
}

export function defineFormat(program: Command): void {
  const keep = new Option("-k, --keep", "mend only the indentation, in the file's own style");
  const canonical = new Option("--canonical", "print Canonical XML, for digests and signatures");
  const method = new Option("--method <name>", "the kind of Canonical XML (default: c14n-1.0)");
  const command = program
    .command("format")
    .description("indent or minify documents, without changing their text")
    .argument("[files...]", FILES)
    .addOption(indentOption())
    .option("-m, --minify", "remove the blanks between elements")
    .addOption(keep.conflicts("minify"))
    .option("--mixed <names>", "never touch the content of these elements", addNames)
    .addOption(canonical.conflicts(NOT_CANONICAL))
    .addOption(method.choices(["c14n-1.0", "c14n-1.1", "exc-c14n-1.0"]))
    .option("--comments", "keep comments in the canonical form")
    .option("--inclusive-prefixes <list>", "the prefix list of the exclusive method", addNames)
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
        "scan-xml format --canonical order.xml | sha256sum",
      ),
    )
    .action(async (files, flags) => {
      checkCanonicalFlags(command);
      const run = flags.canonical
        ? (await import("../commands/canonical.js")).canonical
        : (await import("../commands/format.js")).format;
      await run(pathsOf(files, command), flags);
    });
  addReadingFlags(command);
}

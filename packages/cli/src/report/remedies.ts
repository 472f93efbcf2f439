import type { WriterError } from "@scan/xml-writer";

/** The reader's messages name its options; the user of the command needs the flags. */
const FLAGS: readonly [option: RegExp, flag: string][] = [
  [/the "encoding" option/gi, "--encoding"],
  [/the "prefixes" option/, "any --prefix"],
  [/set "namespaces" to false/, "use --no-namespaces"],
  [/(?:set|with) "multipleDocuments"/, "use --multiple-documents"],
  [/set "fragment" to allow several/, "if documents follow one another, use --multiple-documents"],
  [/from the "entities" option/, "from HTML"],
  [/in "prefixes"/, "in a --prefix"],
  [/^(\$\S+) has no value$/, "$1 has no value; give it one with --var"],
  [/is neither in XPath 1.0 nor in "functions"/, "is not in XPath 1.0"],
  [/use (?:selectAttributes or )?XPath$/, "use scan-xml query"],
  [/give it by "sysEntityLoader", or map it in "catalog"/, "name a local copy with --catalog"],
  [/ in "catalog"/, " with --catalog"],
  [/"expandEntities"/, "--expand-entities"],
  [/, or supply it in "codecs"/, ""],
  [/"limits\.(\w+)"/g, "--limit $1"],
  [/ or in the "entities" option$/, ", or use --recover if it is one of HTML's"],
  [
    /resolve it with the "sysEntityLoader".*$/,
    "read local files with --load-dtd or --dtd-root, or leave it out with --skip-unresolved",
  ],
];

/** Rewords the remedy in the reason for a fault. */
export function withFlags(reason: string): string {
  return FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), reason);
}

/** Words what the writer refuses, with the flag that helps. */
export function explainWriterError({ code, message, path }: WriterError): string {
  if (code === "unsupported-encoding") return `${message} with --output-encoding`;
  if (code === "unencodable-character") return `${message}; try --output-encoding utf-8`;
  if (code !== "late-text") return message.replace(/; set "invalidCharacters".* to go on/, "");
  return `${path} has text after a long run of elements that were taken to hold none; raise --lookahead`;
}

/** The reader's messages name its options; the user of the command needs the flags. */
const FLAGS: readonly [option: RegExp, flag: string][] = [
  [/the "encoding" option/gi, "--encoding"],
  [/the "prefixes" option/, "any --prefix"],
  [/set "namespaces" to false/, "use --no-namespaces"],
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

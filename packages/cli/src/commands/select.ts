import { type SelectOptions, selectAsync, select as selectSync, XmlError } from "@scan/xml-cursor";
import { forEachDocument } from "../documents.js";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import type { ReadingFlags } from "../flags.js";
import { stdout } from "../io/channel.js";
import type { Input } from "../io/input.js";
import { TextOutput } from "../io/text-output.js";
import { printFault } from "../report/fault-log.js";
import { printable } from "../report/printable.js";
import { jsonPrinter, type MatchPrinter, textPrinter, xmlPrinter } from "./match-printers.js";

interface SelectFlags extends ReadingFlags {
  readonly text?: boolean;
  readonly ndjson?: boolean;
  readonly count?: boolean;
  readonly prefix?: Record<string, string>;
  readonly nested: boolean;
  readonly skipBlanks?: boolean;
}

/** A bad path is a fault of the command line, so it is reported once, before anything is read. */
function acceptPath(path: string, options: SelectOptions): boolean {
  try {
    selectSync("", path, options);
    return true;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    raiseExitCode(ExitCode.trouble);
    printFault(error, "error", "<path>");
    return false;
  }
}

async function forEachMatch(
  input: Input,
  path: string,
  options: SelectOptions,
  visit: MatchPrinter,
): Promise<void> {
  if (input.isPlainFile)
    for (const match of selectSync(input.chunks(), path, options)) visit(match);
  else for await (const match of selectAsync(input.stream(), path, options)) visit(match);
}

async function printerFor(flags: SelectFlags, output: TextOutput): Promise<MatchPrinter> {
  if (flags.text) return textPrinter(output);
  return flags.ndjson ? jsonPrinter(output) : xmlPrinter(output);
}

/** `scan-xml select`. */
export async function select(path: string, paths: string[], flags: SelectFlags): Promise<void> {
  const { prefix: prefixes, nested, namespaces, skipBlanks: skipBlankText } = flags;
  const selection = { prefixes, nested, namespaces, skipBlankText };
  if (!acceptPath(path, selection)) return;

  if (flags.count) {
    return forEachDocument(paths, flags, async ({ input, options, progress }) => {
      let count = 0;
      await forEachMatch(input, path, { ...options, ...selection }, () => count++);
      progress.erase();
      stdout.write(paths.length > 1 ? `${printable(input.name)}: ${count}\n` : `${count}\n`);
    });
  }

  const progress = flags.progress && !stdout.isTerminal;
  return forEachDocument(paths, { ...flags, progress }, async ({ input, options }) => {
    const output = new TextOutput();
    const print = await printerFor(flags, output);
    // Matches go out before the next chunk is awaited, which on a live stream can take long.
    input.afterChunk.push(() => output.flush());
    try {
      await forEachMatch(input, path, { ...options, ...selection }, print);
    } finally {
      output.flush();
    }
  });
}

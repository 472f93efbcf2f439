import {
  type AsyncXmlInput,
  type Attribute,
  type Cursor,
  type SelectOptions,
  selectAsync,
  selectAttributes,
  selectAttributesAsync,
  select as selectSync,
  XmlError,
  type XmlInput,
} from "@scan/xml-cursor";
import type { ReadingFlags } from "../definitions/flags.js";
import type { ObjectFlags } from "../definitions/object-flags.js";
import { forEachDocument, type Job } from "../documents.js";
import { ExitCode, raiseExitCode } from "../exit-code.js";
import { stdout } from "../io/channel.js";
import { TextOutput } from "../io/text-output.js";
import { printFault } from "../report/fault-log.js";
import { printable } from "../report/printable.js";
import { attributePrinter, elementPrinter, type Forms, type Printer } from "./match-printers.js";

interface SelectFlags extends ReadingFlags, ObjectFlags, Forms {
  readonly count?: boolean;
  readonly asWritten?: boolean;
  readonly prefix?: Record<string, string>;
  readonly nested: boolean;
  readonly skipBlanks?: boolean;
}

/** How one kind of match is found and printed. */
interface Kind<Match> {
  select(input: XmlInput, path: string, options: SelectOptions): Iterable<Match>;
  selectAsync(source: AsyncXmlInput, path: string, options: SelectOptions): AsyncIterable<Match>;
  printer(flags: SelectFlags, output: TextOutput): Printer<Match> | Promise<Printer<Match>>;
}

const ELEMENTS: Kind<Cursor> = { select: selectSync, selectAsync, printer: elementPrinter };
const ATTRIBUTES: Kind<Attribute> = {
  select: selectAttributes,
  selectAsync: selectAttributesAsync,
  printer: attributePrinter,
};

const ENDS_IN_ATTRIBUTE = /(?:^|[/|])\s*@[^\s/[\]'"|]+\s*$/;

/** A bad path is a fault of the command line, not of a document. */
function reportBadPath(error: unknown): void {
  if (!(error instanceof XmlError && error.code === "invalid-path")) throw error;
  raiseExitCode(ExitCode.trouble);
  printFault(error, "error", "<path>");
}

async function run<Match>(
  kind: Kind<Match>,
  path: string,
  paths: string[],
  flags: SelectFlags,
): Promise<void> {
  const { prefix: prefixes, asWritten, nested, namespaces, skipBlanks: skipBlankText } = flags;
  const selection = { prefixes, asWritten, nested, namespaces, skipBlankText };
  try {
    kind.select("", path, selection);
  } catch (error) {
    return reportBadPath(error);
  }

  /** Returns false if the path has a prefix that the document turns out to lack. */
  const visitMatches = async ({ input, options }: Job, visit: Printer<Match>): Promise<boolean> => {
    const all = { ...options, ...selection };
    try {
      if (input.isPlainFile)
        for (const match of kind.select(input.chunks(), path, all)) visit(match);
      else for await (const match of kind.selectAsync(input.stream(), path, all)) visit(match);
      return true;
    } catch (error) {
      reportBadPath(error);
      return false;
    }
  };

  if (flags.count) {
    return forEachDocument(paths, flags, async (job) => {
      let count = 0;
      if (!(await visitMatches(job, () => count++))) return;
      job.progress.erase();
      stdout.write(job.isOneOfMany ? `${printable(job.input.name)}: ${count}\n` : `${count}\n`);
    });
  }

  const progress = flags.progress && !stdout.isTerminal;
  return forEachDocument(paths, { ...flags, progress }, async (job) => {
    const output = new TextOutput();
    const print = await kind.printer(flags, output);
    // Matches go out before the next chunk is awaited, which on a live stream can take long.
    job.input.afterChunk.push(() => output.flush());
    try {
      await visitMatches(job, print);
    } finally {
      output.flush();
    }
  });
}

/** `scan-xml select`. */
export function select(path: string, paths: string[], flags: SelectFlags): Promise<void> {
  return ENDS_IN_ATTRIBUTE.test(path)
    ? run(ATTRIBUTES, path, paths, flags)
    : run(ELEMENTS, path, paths, flags);
}

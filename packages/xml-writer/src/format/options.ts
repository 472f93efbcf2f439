import type { CursorOptions } from "@scan/xml-cursor";
import type { WriterOptions } from "../options.js";
import type { InternalOptions } from "../settings.js";

const DEFAULT_INDENT = 2;
const DEFAULT_LOOKAHEAD = 1024 * 1024;

/** Options of `format` and `formatAsync`: the cursor's for the input, and these for the output. */
export interface FormatOptions
  extends Omit<CursorOptions, "skipBlankText" | "conflateCDATA" | "keepReferences" | "outerBlanks">,
    Pick<WriterOptions, "bom" | "indent" | "mixed"> {
  /** `indenter()` by default. `minimalizer` minifies. */
  readonly printer?: WriterOptions["printer"];
  /**
   * Mend only the indentation, and leave every other character as it is. Without `indent`, the
   * input's own indent is used.
   */
  readonly keep?: boolean;
  /** Write what entities stand for, instead of the references to them. */
  readonly expandEntities?: boolean;
  /** The writer's `encoding`. The option of that name is the cursor's. */
  readonly outputEncoding?: string;
  /**
   * How many UTF-16 units into an element its first text is still in time to keep it as it is.
   * 1,048,576 by default, and no limit if the input or the output is in memory as a whole.
   */
  readonly lookahead?: number;
}

export function writingOptions(options: FormatOptions, input: unknown): InternalOptions {
  const lookahead = isWhole(input) ? Number.POSITIVE_INFINITY : DEFAULT_LOOKAHEAD;
  return {
    printer: options.printer,
    indent: options.indent ?? (options.printer ? undefined : DEFAULT_INDENT),
    encoding: options.outputEncoding,
    codecs: options.codecs,
    bom: options.bom,
    mixed: options.mixed,
    fragment: options.fragment,
    namespaces: options.namespaces,
    lookahead: options.lookahead ?? lookahead,
    reindents: true,
  };
}

/** Whether the input is one string or one run of bytes. */
export function isWhole(input: unknown): input is string | Uint8Array | ArrayBuffer {
  return typeof input === "string" || ArrayBuffer.isView(input) || input instanceof ArrayBuffer;
}

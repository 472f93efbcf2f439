import { show, WriterError } from "../errors.js";
import type { Sink } from "../options.js";

/** What to print at one place: a string, or a function of how many elements are open around it. */
export type Spacing = string | ((depth: number) => string);

/** Decides the spacing and quoting. What it prints is trusted, and is written unchecked. */
export interface Printer {
  /** The first output of every node. Start and end tags each count. */
  readonly beforeNode?: Spacing;
  /** The last output of every node. */
  readonly afterNode?: Spacing;
  /** The last output of all, printed by `end`. */
  readonly afterDocument?: Spacing;
  /**
   * Says that the three members above only lay the document out. They are then kept out of mixed
   * content and `xml:space="preserve"`, and take the place of blanks between copied elements.
   */
  readonly indents?: boolean;
  /** Called after a start tag that is not self-closed, and after the `[` of a doctype. */
  increaseLevel?(): void;
  /** Called before the matching end. */
  decreaseLevel?(): void;
  /** Before each attribute. One space by default. */
  readonly beforeAttributeName?: Spacing;
  /** Left of `=`. */
  readonly afterAttributeName?: Spacing;
  /** Right of `=`. */
  readonly beforeAttributeValue?: Spacing;
  /** Before the `>` or `/>` of a tag. */
  readonly beforeElementEnd?: Spacing;
  /** Writes a value, quoted and escaped. Wins over the two members below. */
  writeAttributeValue?(sink: Sink, value: string): void;
  /** Returns a value, quoted and escaped. Wins over `attributeDelimiter`. */
  formatAttribute?(value: string): string;
  /** The quote around values: `"` (the default) or `'`. */
  readonly attributeDelimiter?: Spacing;
  /** After `<!--`. */
  readonly afterCommentStart?: Spacing;
  /** Before `-->`. */
  readonly beforeCommentEnd?: Spacing;
  /** Between an instruction's target and its data. One space by default. */
  readonly betweenPITargetData?: Spacing;
  /** Before the `?>` of an instruction. */
  readonly beforePIEnd?: Spacing;
}

/** The printer that adds nothing. */
export const minimalizer: Printer = /* @__PURE__ */ Object.freeze({});

/** Longer units could make one line's indentation longer than a string can be. */
const MAX_UNIT = 1024;
/** Remembering the indentation of every depth would take memory in the square of the depth. */
const REMEMBERED_DEPTH = 256;

/** The blanks of one level. */
export function indentUnit(unit: string | number): string {
  const isCount = Number.isInteger(unit) && Number(unit) >= 0 && Number(unit) <= MAX_UNIT;
  const step = isCount ? " ".repeat(Number(unit)) : unit;
  if (typeof step === "string" && step.length <= MAX_UNIT && !/[^ \t]/.test(step)) return step;
  const reason = `An indent is up to ${MAX_UNIT} spaces or tabs, or a count of spaces, not ${show(unit)}`;
  throw new WriterError("bad-option", reason);
}

/**
 * A printer that puts each node of element-only content on its own line, and never changes text.
 * `unit` is the blanks of one level, or a number of spaces. One indenter can serve many writers.
 */
export function indenter(unit: string | number = "  "): Printer {
  const step = indentUnit(unit);
  const lineStarts: string[] = [];
  return {
    indents: true,
    beforeNode(depth: number): string {
      if (depth > REMEMBERED_DEPTH) return `\n${step.repeat(depth)}`;
      lineStarts[depth] ??= `\n${step.repeat(depth)}`;
      return lineStarts[depth];
    },
    afterDocument: "\n",
  };
}

/** `printer` with the line breaks of an indenter. It may be frozen, or have inherited members. */
export function withIndent(printer: Printer, unit: string | number): Printer {
  if (printer === minimalizer) return indenter(unit);
  return Object.create(printer, Object.getOwnPropertyDescriptors(indenter(unit)));
}

/** What one member of `printer` prints. */
export function print(printer: Printer, spacing: Spacing | undefined, depth: number): string {
  return (typeof spacing === "function" ? spacing.call(printer, depth) : spacing) ?? "";
}

/** Whether attributes come out as ` name="value"`. */
export function hasPlainAttributes(printer: Printer): boolean {
  const member =
    printer.beforeAttributeName ??
    printer.afterAttributeName ??
    printer.beforeAttributeValue ??
    printer.writeAttributeValue ??
    printer.formatAttribute ??
    printer.attributeDelimiter;
  return member === undefined;
}

/** Whether nodes come out with nothing around them. */
export function hasPlainNodes(printer: Printer): boolean {
  const member =
    printer.beforeNode ??
    printer.afterNode ??
    printer.afterDocument ??
    printer.increaseLevel ??
    printer.decreaseLevel ??
    printer.beforeElementEnd;
  return member === undefined;
}

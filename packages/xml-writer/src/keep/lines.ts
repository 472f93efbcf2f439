// Blanks, as a formatter that changes only indentation looks at them.

const SPACE = 0x20;
const TAB = 0x09;

/** The blanks of one level: as the input has them, and as the output is to. */
export interface Units {
  readonly given: string;
  readonly wanted: string;
}

/** The indentation of a line, in the same two forms. */
export type Line = Units;

/** Where the indentation that `blanks` end in starts, or 0 if they have no line end. */
export function indentationStart(blanks: string): number {
  let at = blanks.length;
  while (at > 0 && (blanks.charCodeAt(at - 1) === SPACE || blanks.charCodeAt(at - 1) === TAB)) at--;
  return at;
}

/** What `inner` has beyond `outer`, or `undefined` if it does not start with it. */
export function beyond(outer: string, inner: string): string | undefined {
  return inner.startsWith(outer) ? inner.slice(outer.length) : undefined;
}

/**
 * The indentation of a line inside a start tag that stands on `line`. It keeps its place relative
 * to the tag, where it has one. `column` is the first attribute's from the `<`, if on its line.
 */
export function continuation(given: string, line: Line, units: Units, column?: number): string {
  const extra = beyond(line.given, given);
  const alignment = column === undefined ? null : " ".repeat(column);
  if (extra === alignment) return line.wanted + extra;
  const levels = extra ? extra.length / units.given.length : 0;
  if (levels >= 1 && Number.isInteger(levels) && extra === units.given.repeat(levels)) {
    return line.wanted + units.wanted.repeat(levels);
  }
  // Where only the tag was off, its attributes are in place already.
  const standing = beyond(line.wanted, given);
  if (standing === units.wanted || standing === alignment) return given;
  return line.wanted + (extra || units.wanted);
}

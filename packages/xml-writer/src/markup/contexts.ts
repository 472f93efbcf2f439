/** XML 1.0 §2.2, rule [2] has no other gaps. A surrogate is fine only as half of a pair. */
const FORBIDDEN: readonly Range[] = [
  [0, 8],
  [0xb, 0xc],
  [0xe, 0x1f],
  [0xd800, 0xdfff],
  [0xfffe, 0xffff],
];
/** What a narrow encoding, or XML 1.1, may need a reference for. */
const UPPER: Range = [0x7f, 0xffff];

type Range = readonly [first: number, last: number];

/** By UTF-16 unit: the `mask` of each context in which it cannot simply be copied. */
export const STOPS: Uint8Array = /* @__PURE__ */ new Uint8Array(0x10000);

/** A position in a document, and the units that need a closer look there. */
export interface Context {
  readonly mask: number;
  /** Finds the same units as `STOPS`. */
  readonly pattern: RegExp;
}

/** The positions that differ in what they escape. */
export interface Contexts {
  readonly text: Context;
  readonly doubleQuoted: Context;
  readonly singleQuoted: Context;
  /** Where no reference can stand. */
  readonly literal: Context;
}

function createContexts(firstMask: number, always: readonly Range[]): Contexts {
  const hex = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;
  const context = (mask: number, escaped: string): Context => {
    const units = Array.from(escaped, (char): Range => [char.charCodeAt(0), char.charCodeAt(0)]);
    const ranges = [...units, ...always];
    for (const [first, last] of ranges) {
      for (let unit = first; unit <= last; unit++) STOPS[unit] |= mask;
    }
    const members = ranges.map(([first, last]) => `${hex(first)}-${hex(last)}`);
    return { mask, pattern: new RegExp(`[${members.join("")}]`, "g") };
  };
  return {
    text: context(firstMask, "&<>\r"),
    doubleQuoted: context(firstMask << 1, '&<"\t\n\r'),
    singleQuoted: context(firstMask << 2, "&<'\t\n\r"),
    literal: context(firstMask << 3, "\r"),
  };
}

let unicode: Contexts | undefined;
let narrow: Contexts | undefined;

/** `isNarrow` says that some characters outside ASCII cannot stand as themselves. */
export function contextsFor(isNarrow: boolean): Contexts {
  if (isNarrow) narrow ??= createContexts(16, [...FORBIDDEN, UPPER]);
  else unicode ??= createContexts(1, FORBIDDEN);
  return (isNarrow ? narrow : unicode) as Contexts;
}

/** The index of the next unit of `text` that needs a closer look, or -1. */
export function nextStop(text: string, from: number, { pattern }: Context): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

/** A position in a document: the bit that marks, in `STOPS`, the bytes that need a closer look there. */
export type Context = number;

/** The positions that differ in what they escape. */
export interface Contexts {
  readonly text: Context;
  readonly doubleQuoted: Context;
  readonly singleQuoted: Context;
  /** Finds the units that need a closer look where no reference can stand. */
  readonly literal: RegExp;
}

/** Set in a context if some characters from U+007F up cannot stand as themselves. */
const NARROW = 8;

// XML 1.0 §2.2, rule [2] has no other gaps. A surrogate is fine only as half of a pair.
export const UNICODE_CONTEXTS: Contexts = {
  text: 1,
  doubleQuoted: 2,
  singleQuoted: 4,
  literal: /[^\t\n -\ud7ff\ue000-\ufffd]/g,
};

/** For a narrow encoding, and for XML 1.1. */
export const NARROW_CONTEXTS: Contexts = {
  text: 1 | NARROW,
  doubleQuoted: 2 | NARROW,
  singleQuoted: 4 | NARROW,
  literal: /[^\t\n -~]/g,
};

/** Whether some characters from U+007F up cannot stand as themselves in `context`. */
export function isNarrow(context: Context): boolean {
  return (context & NARROW) !== 0;
}

function contextsThatStopAt(byte: number): Context {
  const { text, doubleQuoted, singleQuoted } = UNICODE_CONTEXTS;
  const char = String.fromCharCode(byte);
  if (char === "\t" || char === "\n") return doubleQuoted | singleQuoted;
  // EF leads U+FFFE, U+FFFF, and the U+FFFD that an encoder makes of a lone surrogate.
  if (char < " " || char === "&" || char === "<" || byte === 0xef) return 0xff;
  if (char === ">") return text;
  if (char === '"') return doubleQuoted;
  if (char === "'") return singleQuoted;
  return byte >= 0x7f ? NARROW : 0;
}

/** By two bytes of UTF-8, as a little-endian number: in the place of each, the contexts that stop at it. */
export const STOPS: Uint16Array = /* @__PURE__ */ new Uint16Array(0x10000);

/** By UTF-16 unit: the contexts that stop at it, which from U+0080 up are all of them. */
export const UNIT_STOPS: Uint8Array = /* @__PURE__ */ new Uint8Array(0x10000);

/** Fills `STOPS` and `UNIT_STOPS`, unless that is done. */
export function prepareStops(): void {
  if (STOPS[0] !== 0) return;
  const stops = Uint16Array.from({ length: 256 }, (_, byte) => contextsThatStopAt(byte));
  UNIT_STOPS.fill(0xff).set(stops.subarray(0, 0x80));
  const rows: Uint16Array[] = [];
  stops.forEach((high, byte) => {
    rows[high] ??= stops.map((low) => low | (high << 8));
    STOPS.set(rows[high], byte << 8);
  });
}

/** The index of the next unit of `text` that needs a closer look, or -1. */
export function nextStop(text: string, from: number, pattern: RegExp): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

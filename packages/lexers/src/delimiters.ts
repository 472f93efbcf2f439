import { misuse } from "./misuse.js";

const ASCII_END = 0x80;
const MAX_CACHED_SETS = 64;

/** Gives the one UTF-16 unit that `delimiter` must hold. */
export function unitOf(delimiter: string): number {
  if (typeof delimiter === "string" && delimiter.length === 1) return delimiter.charCodeAt(0);
  throw misuse("bad-delimiter", `A delimiter is one UTF-16 unit, not ${JSON.stringify(delimiter)}`);
}

/** A set of delimiters, prepared for searching. */
export class DelimiterSet {
  readonly #units: string;
  readonly #asciiIndexes = new Int32Array(ASCII_END);

  constructor(units: string) {
    // Half of an astral char would also match its 1,023 neighbours.
    if (typeof units !== "string" || /[^\0-\uFFFF]/u.test(units)) {
      const reason = "A set of delimiters is a string of chars up to U+FFFF";
      throw misuse("bad-delimiter", `${reason}, not ${JSON.stringify(units)}`);
    }
    this.#units = units;
    for (let unit = 0; unit < ASCII_END; unit++) this.#asciiIndexes[unit] = this.#search(unit);
  }

  /** Where `unit` first stands in the set, or -1. */
  indexOf(unit: number): number {
    return unit < ASCII_END ? this.#asciiIndexes[unit] : this.#search(unit);
  }

  /** Where the run of members (or of other units, if `member` is false) at `text[index]` ends. */
  runEnd(text: string, index: number, member: boolean): number {
    while (index < text.length && this.indexOf(text.charCodeAt(index)) >= 0 === member) index++;
    return index;
  }

  #search(unit: number): number {
    const units = this.#units;
    for (let index = 0; index < units.length; index++) {
      if (units.charCodeAt(index) === unit) return index;
    }
    return -1;
  }
}

const preparedSets = /* @__PURE__ */ new Map<string, DelimiterSet>();

/** Prepares a set once: a parser passes the same few literals over and over. */
export function delimiterSet(units: string): DelimiterSet {
  let set = preparedSets.get(units);
  if (set === undefined) {
    set = new DelimiterSet(units);
    if (preparedSets.size === MAX_CACHED_SETS) preparedSets.clear();
    preparedSets.set(units, set);
  }
  return set;
}

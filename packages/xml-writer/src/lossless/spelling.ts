// A spelling is a text or an attribute value as XML writes it, with references and line ends.
import { fitAfter } from "./patchwork.js";

const TOKEN = /&[^;]*;|\r\n/g;
const XML_11_TOKEN = /&[^;]*;|\r[\n\x85]/g;
const BUILT_IN: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
};

/** What a token stands for, unless it refers to an entity. */
function builtInValue(token: string): string | undefined {
  if (token[0] === "\r") return "\n";
  if (token[1] !== "#") return BUILT_IN[token];
  return String.fromCodePoint(Number(`0${token.slice(2, -1)}`));
}

/** A reference or a line end of two units, and the part of the value that it stands for. */
interface Token {
  readonly start: number;
  readonly end: number;
  readonly valueStart: number;
  readonly valueEnd: number;
  readonly isEntity: boolean;
}

/** A spelling that can be cut by offsets in its value. Between tokens, the two run side by side. */
export class Spelling {
  readonly text: string;
  readonly valueLength: number;
  readonly #tokens: Token[] = [];

  /** `valueOffsetAt` gives the length of the value up to the end of a reference to an entity. */
  constructor(text: string, isXml11 = false, valueOffsetAt?: (end: number) => number) {
    let excess = 0;
    const matches = /[&\r]/.test(text) ? text.matchAll(isXml11 ? XML_11_TOKEN : TOKEN) : [];
    for (const { 0: token, index: start } of matches) {
      const end = start + token.length;
      const value = builtInValue(token);
      const valueStart = start - excess;
      const valueEnd = value ? valueStart + value.length : (valueOffsetAt?.(end) ?? Number.NaN);
      this.#tokens.push({ start, end, valueStart, valueEnd, isEntity: value === undefined });
      excess = end - valueEnd;
    }
    this.text = text;
    this.valueLength = text.length - excess;
  }

  get hasEntities(): boolean {
    return this.#tokens.some((token) => token.isEntity);
  }

  /**
   * The references that stand for nothing, from one offset of the text to another. An entity that
   * was not loaded is one of them, and the tree has no other trace of it.
   */
  emptyReferences(from = 0, to = this.text.length): string {
    return this.#tokens
      .filter(
        (token) => token.valueStart === token.valueEnd && token.start >= from && token.end <= to,
      )
      .map(({ start, end }) => this.text.slice(start, end))
      .join("");
  }

  /** The last place, as offsets in the text and the value, with at most `limit` of the value before it. */
  cutBefore(limit: number): [number, number] {
    const token = this.#tokens.find((one) => one.valueEnd > limit || one.valueStart >= limit);
    if (token === undefined) return [this.text.length - (this.valueLength - limit), limit];
    const offset = Math.min(limit, token.valueStart);
    return [token.start - (token.valueStart - offset), offset];
  }

  /** The first place with at least `limit` of the value before it, and no empty reference after it. */
  cutAfter(limit: number): [number, number] {
    const token = this.#tokens.findLast((one) => one.valueStart < limit || one.valueEnd <= limit);
    if (token === undefined) return [limit, limit];
    const offset = Math.max(limit, token.valueEnd);
    return [token.end + (offset - token.valueEnd), offset];
  }
}

/** The value of a spelling from the writer, which has no entities and no raw CR. */
export function valueOfFresh(fresh: string): string {
  return fresh.includes("&")
    ? fresh.replace(TOKEN, (token) => builtInValue(token) as string)
    : fresh;
}

/** A value of the source and how it is spelled there. */
export interface Original {
  readonly value: string;
  readonly spelling: Spelling;
}

function isLowSurrogate(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00;
}

/**
 * Gives `fresh` the spelling of `original` as far as their values agree at the start and the end.
 * What differs, and any reference that it cuts into, is taken from `fresh` through `restyle`.
 */
export function respell(
  fresh: string,
  original: Original | undefined,
  restyle: (fresh: string) => string,
): string {
  if (original === undefined) return restyle(fresh);
  const { value: old, spelling } = original;
  const value = valueOfFresh(fresh);
  if (value === old) return spelling.text;

  const shorter = Math.min(old.length, value.length);
  let same = 0;
  while (same < shorter && old[same] === value[same]) same++;
  const [headEnd, headLength] = spelling.cutBefore(isLowSurrogate(old, same) ? same - 1 : same);
  let from = old.length;
  const shift = value.length - old.length;
  while (old.length - from < shorter - headLength && old[from - 1] === value[from - 1 + shift])
    from--;
  const [tailStart, tailOffset] = spelling.cutAfter(isLowSurrogate(old, from) ? from + 1 : from);

  const cuts = new Spelling(fresh);
  const middle = fresh.slice(cuts.cutBefore(headLength)[0], cuts.cutBefore(tailOffset + shift)[0]);
  const isReplaced = headLength === 0 && tailOffset === old.length && value.trim() !== "";
  const unseen = isReplaced ? "" : spelling.emptyReferences(headEnd, tailStart);
  let text = spelling.text.slice(0, headEnd) + unseen;
  text += fitAfter(text, restyle(middle));
  return text + fitAfter(text, spelling.text.slice(tailStart));
}

import { xmlBlankChars, xmlChars, xmlNameChars, xmlNameStartChars } from "@scan/core";
import { LAST_ASCII } from "../ascii.js";

// Each ASCII unit has a byte of these flags.
export const NAME_START = 0x01;
export const NAME = 0x02;
export const BLANK = 0x04;
/** In a comment, CDATA section or instruction, the unit is forbidden or is not its own value. */
export const MARKUP_STOP = 0x08;
/** The same in text, where the unit may also start markup or end "]]>". */
export const TEXT_STOP = 0x10;
/** The same in an attribute value. */
export const VALUE_STOP = 0x20;
/** The same in an entity's literal value. */
export const LITERAL_STOP = 0x40;
/** In XML 1.1, the unit is also a line end, or allowed only as a reference. */
export const XML_11_STOP = 0x80;

const LAST_CONTROL = 0x9f;
export const NEXT_LINE = 0x85;
const LINE_SEPARATOR = 0x2028;

/** Whether XML 1.1 adds this unit to the line ends. XML 1.1 §2.11. */
export function isXml11LineEnd(unit: number): boolean {
  return unit === NEXT_LINE || unit === LINE_SEPARATOR;
}

/** Turns each of XML 1.1's line ends into LF. */
export function normalizeXml11LineEnds(text: string): string {
  return text.replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
}

function flagsOf(unit: number): number {
  if (!xmlChars.has(unit)) return MARKUP_STOP | TEXT_STOP | VALUE_STOP | LITERAL_STOP;
  const char = String.fromCharCode(unit);
  return (
    (xmlNameStartChars.has(unit) ? NAME_START : 0) |
    (xmlNameChars.has(unit) ? NAME : 0) |
    (xmlBlankChars.has(unit) ? BLANK : 0) |
    (unit === LAST_ASCII ? XML_11_STOP : 0) |
    (char === "\r" ? MARKUP_STOP : 0) |
    ("\r&<>".includes(char) ? TEXT_STOP : 0) |
    ("\t\n\r&<".includes(char) ? VALUE_STOP : 0) |
    ("\r&%".includes(char) ? LITERAL_STOP : 0)
  );
}

export const ASCII_FLAGS: Uint8Array = new Uint8Array(LAST_ASCII + 1).map((_, unit) =>
  flagsOf(unit),
);

const FIRST_SURROGATE = 0xd800;

export function isBlank(unit: number): boolean {
  return unit >= 0 && unit <= LAST_ASCII && (ASCII_FLAGS[unit] & BLANK) !== 0;
}

/** Returns the first offset from `from` to `to` that is not a blank. */
export function skipBlanks(text: string, from: number, to: number): number {
  let at = from;
  while (at < to && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** On a longer run a compiled pattern, though slow to start, beats the loop. */
const LONG_RUN = 48;
const plainRuns: RegExp[] = [];

/** How many units at the start of `text` surely have no `stop` flag and are allowed. */
function plainLength(text: string, stop: number): number {
  plainRuns[stop] ??= plainRunPattern(stop);
  const pattern = plainRuns[stop];
  pattern.lastIndex = 0;
  pattern.test(text);
  return pattern.lastIndex;
}

function plainRunPattern(stop: number): RegExp {
  const stops = Array.from(ASCII_FLAGS, (flags, unit) =>
    flags & stop ? String.fromCharCode(unit) : "",
  );
  if (stop & XML_11_STOP) stops.push("\x80-\x9f\u2028");
  return new RegExp(`[^${stops.join("")}\\ud800-\\uffff]*`, "y");
}

/** Returns the first offset from `from` to `to` with a `stop` flag or a char that XML forbids. */
export function skipPlain(text: string, from: number, to: number, stop: number): number {
  let at = from;
  if (to - from > LONG_RUN) at += plainLength(text.slice(from, to), stop);
  for (; at < to; at++) {
    const unit = text.charCodeAt(at);
    if (unit <= LAST_ASCII) {
      if ((ASCII_FLAGS[unit] & stop) !== 0) break;
    } else if (unit >= FIRST_SURROGATE) {
      const point = text.codePointAt(at) as number;
      if (!xmlChars.has(point)) break;
      if (point > 0xffff) at++;
    } else if (stop & XML_11_STOP && (unit <= LAST_CONTROL || unit === LINE_SEPARATOR)) break;
  }
  return at;
}

/** Returns the offset past the char at `at` if it has the flag `NAME` or `NAME_START`, else `at`. */
export function skipNameChar(text: string, at: number, flag: number): number {
  if (at >= text.length) return at;
  const point = text.codePointAt(at) as number;
  if (point <= LAST_ASCII) return ASCII_FLAGS[point] & flag ? at + 1 : at;
  if (!(flag === NAME ? xmlNameChars : xmlNameStartChars).has(point)) return at;
  return at + (point > 0xffff ? 2 : 1);
}

/** Returns the end of the name at `from`, or of the name token if `first` is `NAME`. */
export function skipName(text: string, from: number, first: number = NAME_START): number {
  let end = from;
  for (
    let next = skipNameChar(text, from, first);
    next > end;
    next = skipNameChar(text, end, NAME)
  ) {
    end = next;
  }
  return end;
}

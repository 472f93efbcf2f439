import { detach } from "@scan/core";
import { HASH, LOWER_X } from "../ascii.js";
import { MAX_INDENT } from "./layout.js";

/** A global replacement holds some 50 bytes for each match until it is flattened. */
const REPLACE_BLOCK = 32 * 1024;

/** Stands in for `replace`, for patterns that match only line ends, single blanks or runs of spaces. */
function replaceBlanks(source: string, pattern: RegExp, replacement: string): string {
  let value = "";
  for (let from = 0, to = 0; from < source.length; from = to) {
    to = from + REPLACE_BLOCK;
    while (to < source.length && source[to] === " ") to++;
    if (to < source.length && source[to] === "\n") to++;
    const block = source.slice(from, to).replace(pattern, replacement);
    value += to < source.length ? detach(block) : block;
  }
  return value;
}

/** Turns CRLF and a lone CR into LF. XML 1.0 §2.11. */
export function normalizeLineEnds(source: string): string {
  return source.includes("\r") ? replaceBlanks(source, /\r\n?/g, "\n") : source;
}

/** The code point that `&#…;` names, given the offsets of its "&" and ";". */
export function referencedCodePoint(text: string, ampersand: number, semicolon: number): number {
  return text.charCodeAt(ampersand + 2) === LOWER_X
    ? Number.parseInt(text.slice(ampersand + 3, semicolon), 16)
    : Number.parseInt(text.slice(ampersand + 2, semicolon), 10);
}

/** The value of a character reference or predefined entity that is known to be well-formed. */
export function builtInValue(text: string, ampersand: number, semicolon: number): string {
  const first = text.charCodeAt(ampersand + 1);
  if (first === HASH) return String.fromCodePoint(referencedCodePoint(text, ampersand, semicolon));
  const nameLength = semicolon - ampersand - 1;
  if (nameLength === 2) return text[ampersand + 1] === "l" ? "<" : ">";
  if (nameLength === 3) return "&";
  return text[ampersand + 1] === "q" ? '"' : "'";
}

/** Each reference adds links to a concatenation, which is flattened after this many to free them. */
const REFERENCES_PER_BLOCK = 4096;

function expandBuiltIns(source: string): string {
  let blocks = "";
  let block = "";
  let from = 0;
  for (let count = 1, at = source.indexOf("&"); at >= 0; count++, at = source.indexOf("&", from)) {
    const semicolon = source.indexOf(";", at);
    block += source.slice(from, at) + builtInValue(source, at, semicolon);
    from = semicolon + 1;
    if (count % REFERENCES_PER_BLOCK === 0) {
      blocks += detach(block);
      block = "";
    }
  }
  return blocks + block + source.slice(from);
}

/** The value of a text or attribute that is flagged ESCAPED. XML 1.0 §3.3.3. */
export function unescapeText(source: string, isAttribute: boolean): string {
  return expandBuiltIns(
    isAttribute ? replaceBlanks(source, /\r\n|[\t\n\r]/g, " ") : normalizeLineEnds(source),
  );
}

/** The further normalisation of an attribute whose declared type is not CDATA. XML 1.0 §3.3.3. */
export function collapseSpaces(value: string): string {
  return value.includes(" ") ? replaceBlanks(value, / {2,}/g, " ").replace(/^ | $/g, "") : value;
}

const indents: (string | undefined)[] = /* @__PURE__ */ new Array(2 * (MAX_INDENT + 1)).fill(
  undefined,
);

function addIndentation(extra: number): string {
  const indent = ["\n", (extra & 1 ? "\t" : " ").repeat(extra >> 1)].join("");
  indents[extra] = indent;
  return indent;
}

/** The value of text that is flagged INDENT. About half of all texts are, so they share strings. */
export function indentation(extra: number): string {
  const known = indents[extra];
  return known === undefined ? addIndentation(extra) : known;
}

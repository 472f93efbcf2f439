import { caretExcerpt, ScanError } from "@scan/core";
import { textChunks } from "@scan/lexers";
import { codecs } from "../io/codecs.js";

/** An escape, a quote, or what is a number unless it stands in a string. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;

/** An escape, a quote, or what delimits objects and their keys unless it stands in a string. */
const STRUCTURE = /\\.|["{}:]/g;

/** A line that is not blank, without its indentation. */
const LINE = /[^ \t\r\n][^\n]*/g;

interface Fault {
  readonly code: string;
  readonly reason: string;
  readonly offset: number;
}

/** Whether `text` is JSON or the start of some. */
function canGoOn(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /JSON at position (\d+)[^"]*$/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) >= text.length;
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The engine does not give the position of every fault, so it is found by bisection. */
function syntaxFault(json: string): Fault | undefined {
  if (isJson(json)) return undefined;
  let offset = 0;
  for (let bad = json.length + 1; bad - offset > 1; ) {
    const middle = (offset + bad) >>> 1;
    if (canGoOn(json.slice(0, middle))) offset = middle;
    else bad = middle;
  }
  const [char] = json.slice(offset, offset + 2);
  const reason = char ? `JSON cannot have ${JSON.stringify(char)} here` : "The JSON ends too soon";
  return { code: "malformed-json", reason, offset };
}

/** `JSON.parse` would keep only the last value of such a key. */
function repeatedKey(json: string): Fault | undefined {
  const open: Set<string>[] = [];
  let isInString = false;
  let offset = 0;
  for (const { 0: token, index } of json.matchAll(STRUCTURE)) {
    if (token === '"') {
      isInString = !isInString;
      if (isInString) offset = index;
    } else if (isInString) continue;
    else if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else {
      const key: string = JSON.parse(json.slice(offset, index));
      const keys = open[open.length - 1];
      if (keys.has(key)) {
        const reason = `The key ${JSON.stringify(key)} occurs twice; use an array to repeat an element`;
        return { code: "duplicate-key", reason, offset };
      }
      keys.add(key);
    }
  }
  return undefined;
}

function quoteNumbers(json: string): string {
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token !== '"') return isInString ? token : `"${token}"`;
    isInString = !isInString;
    return token;
  });
}

/** Parses the part of `text` that is `json` and starts at `start`. */
function parsePart(text: string, file: string, json: string, start: number): unknown {
  const fault = syntaxFault(json) ?? repeatedKey(json);
  if (fault === undefined) return JSON.parse(quoteNumbers(json));
  const offset = start + fault.offset;
  const lines = text.slice(0, offset).split("\n");
  const column = [...lines[lines.length - 1]].length + 1;
  const position = { file, offset, line: lines.length, column };
  throw new ScanError(fault.code, fault.reason, position, caretExcerpt(text, offset));
}

/**
 * Parses JSON, with each number as the string that spells it, so that no digit is lost. Several
 * values, one on each line, give an array.
 */
export function readJson(bytes: Uint8Array, encoding: string | undefined, file: string): unknown {
  const text = [...textChunks(bytes, { encoding, codecs, file })].join("");
  const [first, second] = text.matchAll(LINE);
  if (second === undefined || !isJson(first[0])) return parsePart(text, file, text, 0);
  return Array.from(text.matchAll(LINE), (line) => parsePart(text, file, line[0], line.index));
}

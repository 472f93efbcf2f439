import { caretExcerpt, ScanError } from "@scan/core";
import { textChunks } from "@scan/lexers";
import { codecs } from "../io/codecs.js";

/** An escape, a quote, or what is a number unless it stands in a string. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;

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

/** The engine does not give the position of every fault, so it is found by bisection. */
function syntaxError(text: string, file: string): ScanError {
  let offset = 0;
  for (let bad = text.length + 1; bad - offset > 1; ) {
    const middle = (offset + bad) >>> 1;
    if (canGoOn(text.slice(0, middle))) offset = middle;
    else bad = middle;
  }
  const lines = text.slice(0, offset).split("\n");
  const column = [...lines[lines.length - 1]].length + 1;
  const [char] = text.slice(offset, offset + 2);
  const reason = char ? `JSON cannot have ${JSON.stringify(char)} here` : "The JSON ends too soon";
  const position = { file, offset, line: lines.length, column };
  return new ScanError("malformed-json", reason, position, caretExcerpt(text, offset));
}

function quoteNumbers(json: string): string {
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token !== '"') return isInString ? token : `"${token}"`;
    isInString = !isInString;
    return token;
  });
}

/** Parses JSON, with each number as the string that spells it, so that no digit is lost. */
export function readJson(bytes: Uint8Array, encoding: string | undefined, file: string): unknown {
  const text = [...textChunks(bytes, { encoding, codecs, file })].join("");
  try {
    JSON.parse(text);
  } catch {
    throw syntaxError(text, file);
  }
  return JSON.parse(quoteNumbers(text));
}

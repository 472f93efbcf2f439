import { argumentError, checkString } from "../argument-error.js";
import { charAt, codePointOf } from "../chars/code-points.js";

/** Each pair is a char, and the char that stands for it after a backslash. */
export type EscapePairs = Iterable<readonly [raw: string, code: string]>;

const BACKSLASH = "\\";

function rawsByCode(pairs: EscapePairs): Map<string, string> {
  const raws = new Map([[BACKSLASH, BACKSLASH]]);
  for (const [raw, code] of pairs) {
    let fault: string | undefined;
    if (codePointOf(raw) < 0 || codePointOf(code) < 0) fault = "is not two single chars";
    else if (raw === BACKSLASH || code === BACKSLASH) fault = "holds a backslash";
    else if (raws.has(code)) fault = "repeats the code of another";
    if (fault)
      throw argumentError("bad-escape", `The pair ${JSON.stringify([raw, code])} ${fault}`);
    raws.set(code, raw);
  }
  return raws;
}

/** Writes each pair's raw char as a backslash and its code, and doubles every backslash. */
export function escapeText(text: string, pairs: EscapePairs): string {
  checkString(text);
  const codes = new Map<string, string>();
  for (const [code, raw] of rawsByCode(pairs)) if (!codes.has(raw)) codes.set(raw, code);
  let escaped = "";
  let copied = 0;
  for (let index = 0; index < text.length; ) {
    const char = charAt(text, index);
    const code = codes.get(char);
    if (code !== undefined) {
      escaped += text.slice(copied, index) + BACKSLASH + code;
      copied = index + char.length;
    }
    index += char.length;
  }
  return escaped + text.slice(copied);
}

/** Undoes `escape` with the same pairs. An unknown sequence stays as written. */
export function unEscape(text: string, pairs: EscapePairs): string {
  checkString(text);
  const raws = rawsByCode(pairs);
  return text.replace(/\\(.)/gsu, (sequence: string, code: string) => raws.get(code) ?? sequence);
}

// What the tokenizer does where there is no kernel: it takes ordinary tokens in bulk, and pauses
// where the kernel would.
import { GREATER_THAN, LESS_THAN, SLASH } from "../ascii.js";
import {
  ELEMENT_END,
  ELEMENT_START,
  KIND_MASK,
  MATCHED,
  NAME_SHIFT,
  SELF_CLOSING,
  STORED,
  TEXT,
} from "../tape/layout.js";
import type { Tape } from "../tape/tape.js";
import { classify } from "./char-data.js";
import type { Source } from "./source.js";
import { TEXT_STOP } from "./units.js";

const BULK_WORDS = 2048;

/** Takes an ordinary text from the start of a long window, without joining its parts. */
export function takeLongText(source: Source, tape: Tape): boolean {
  const { window, versionStop } = source;
  let head = TEXT;
  let end = 0;
  // The window must be a string to count the line ends of XML 1.1.
  if (versionStop !== 0) return false;
  for (const text of window.blocks(0, window.length)) {
    const markup = text.indexOf("<");
    const count = markup < 0 ? text.length : markup;
    head |= classify({ text, frame: undefined, versionStop }, 0, count, TEXT_STOP);
    end += count;
    if (end === 0 || head & STORED || end > source.limits.tokenLength) break;
    if (markup < 0) continue;
    tape.add(head, 0, end, 0);
    source.at = end;
    return true;
  }
  return false;
}

/** Stands in for `tokenizeEndTag` if `</name>` is next for the name with this id. */
function takeEndTag(source: Source, tape: Tape, id: number): boolean {
  const { text, at: start } = source;
  const name = source.names.names[id].text;
  const close = start + "</".length + name.length;
  if (close >= text.length || text.charCodeAt(start + 1) !== SLASH) return false;
  if (text.charCodeAt(start) !== LESS_THAN || text.charCodeAt(close) !== GREATER_THAN) return false;
  if (text.slice(start + "</".length, close) !== name) return false;
  source.at = close + 1;
  tape.add((id << NAME_SHIFT) | ELEMENT_END | MATCHED, start, source.at, 0);
  return true;
}

/** Calls `tokenize` for token after token. Returns false if it threw, and left its token unread. */
export function runAhead(source: Source, tape: Tape, tokenize: () => boolean): boolean {
  const openIds: number[] = [];
  const full = tape.length + BULK_WORDS;
  let record = tape.length;
  source.isAhead = true;
  try {
    for (; source.at < source.text.length && record < full; record = tape.length) {
      source.tokenStart = source.at;
      const hasEnded = openIds.length > 0 && takeEndTag(source, tape, openIds[openIds.length - 1]);
      if (!hasEnded && !tokenize()) break;
      source.checkTokenLength(source.at);
      const head = tape.words[record];
      const kind = head & (KIND_MASK | SELF_CLOSING);
      if (kind === ELEMENT_START) openIds.push(head >>> NAME_SHIFT);
      else if (kind === ELEMENT_END && openIds.pop() !== head >>> NAME_SHIFT) break;
    }
    return true;
  } catch {
    // Whatever it was comes up again when the token has its turn.
    source.at = source.tokenStart;
    tape.length = record;
    return false;
  } finally {
    source.isAhead = false;
  }
}

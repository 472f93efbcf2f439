// Matches end tags with the open elements, and makes up those that are missing.
import { quote } from "../errors.js";
import { ELEMENT_END, IMPLIED, NAME_SHIFT, RECORD_WORDS } from "../tape/layout.js";
import type { Reader } from "./reader.js";

/** Cuts first, since joining would copy a long name for every fault. */
function quoteEndTag(name: string): string {
  return quote(`</${name.slice(0, 100)}>`);
}

/** Moves to an end of the innermost element that has no tag. */
export function implyEnd(reader: Reader): true {
  reader.head = ELEMENT_END | IMPLIED;
  reader.openCount--;
  return true;
}

/**
 * Takes the end tag that is next, and returns whether that gave a node.
 *
 * Recovery takes an end tag that fits an ancestor to imply the ends in between, and one that
 * differs only in case to be meant. It passes over any other.
 */
export function closeElement(reader: Reader, head: number): boolean {
  const { open, openCount, tape } = reader;
  const { text } = tape.segment.names[head >>> NAME_SHIFT];
  const expected = openCount > 0 ? open[openCount - 1].text : undefined;
  let closes = text === expected;
  if (!closes && !reader.isClosing) {
    const reason =
      expected === undefined
        ? `The end tag ${quoteEndTag(text)} has no start tag`
        : `Expected the end tag ${quoteEndTag(expected)}, but found ${quoteEndTag(text)}`;
    reader.fault("mismatched-end-tag", reason);
    let level = openCount - 1;
    while (level >= 0 && open[level].text !== text) level--;
    reader.isClosing = level >= 0;
    closes =
      level < 0 &&
      text.length === expected?.length &&
      text.toLowerCase() === expected.toLowerCase();
  }
  if (reader.isClosing && !closes) return implyEnd(reader);
  reader.isClosing = false;
  tape.next += RECORD_WORDS;
  if (closes) {
    reader.head = head;
    reader.openCount--;
  }
  return closes;
}

/** Closes the innermost of the elements that the input has left open. */
export function closeAtEndOfInput(reader: Reader): boolean {
  if (!reader.isClosing) {
    const name = quote(reader.open[reader.openCount - 1].text);
    reader.fault("unclosed-element", `The input ends before the end tag of ${name}`);
  }
  reader.isClosing = true;
  return implyEnd(reader);
}

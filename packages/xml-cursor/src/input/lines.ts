// Counts lines and columns in a string.
import { CARRIAGE_RETURN, LINE_FEED } from "../ascii.js";

/** Counts each CR, and each LF that does not follow a CR in `text`. */
export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) {
    if (!text.startsWith("\n", at + 1)) count++;
  }
  return count;
}

export function lastLineStart(text: string, end: number): number {
  let start = end;
  for (; start > 0; start--) {
    const unit = text.charCodeAt(start - 1);
    if (unit === LINE_FEED || unit === CARRIAGE_RETURN) break;
  }
  return start;
}

const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

export function countChars(text: string): number {
  let count = text.length;
  while (SURROGATE_PAIR.test(text)) count--;
  return count;
}

/** How far a text moves a position. */
export interface Extent {
  /** As `countLineEnds` gives them. */
  readonly lineEnds: number;
  /** The chars since the last of those, or since the start. */
  readonly lastLine: number;
}

/** The blocks must not be cut inside a char or a line end. */
export function extentOf(blocks: Iterable<string>): Extent {
  let lineEnds = 0;
  let lastLine = 0;
  for (const block of blocks) {
    const count = countLineEnds(block);
    lineEnds += count;
    if (count === 0) lastLine += countChars(block);
    else lastLine = countChars(block.slice(lastLineStart(block, block.length)));
  }
  return { lineEnds, lastLine };
}

/** Writes the line ends that XML 1.1 adds as LF, with every offset and line kept. */
export function withXml10LineEnds(text: string): string {
  return text.replace(/\r(?=\u2028)|[\x85\u2028]/g, "\n");
}

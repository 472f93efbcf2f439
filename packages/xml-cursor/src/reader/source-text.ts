// The source of a node as it was written, which few callers ask for.
import {
  CDATA,
  COMMENT,
  DOCTYPE,
  DOCUMENT,
  ELEMENT_END,
  ELEMENT_START,
  END,
  INSTRUCTION,
  SELF_CLOSING,
  START,
  STORED,
} from "../tape/layout.js";
import { skipBlanks, skipName } from "../tokenizer/units.js";
import type { CurrentNode } from "./current-node.js";

/** Where an attribute stands in the document, in offsets like those of a `Position`. */
export interface AttributeRange {
  readonly nameStart: number;
  readonly nameEnd: number;
  /** Just past the opening quote. */
  readonly valueStart: number;
  /** At the closing quote. */
  readonly valueEnd: number;
}

/** After recovery the closer may be missing. */
function between(source: string, opener: string, closer: string): string {
  return source.slice(opener.length, source.endsWith(closer) ? -closer.length : undefined);
}

/** The node's source without its delimiters. */
export function wholeContent(node: CurrentNode): string {
  const { source } = node;
  const isSelfClosing = (node.head & SELF_CLOSING) !== 0;
  switch (node.kind) {
    case ELEMENT_START:
      return between(source, "<", isSelfClosing ? "/>" : ">");
    case ELEMENT_END:
      return isSelfClosing || source === "" ? node.element.text : between(source, "</", ">");
    case CDATA:
      return between(source, "<![CDATA[", "]]>");
    case COMMENT:
      return between(source, "<!--", "-->");
    case DOCUMENT:
    case INSTRUCTION:
      return between(source, "<?", "?>");
    case DOCTYPE: {
      const body = between(source, "<!DOCTYPE", ">");
      return body.slice(skipBlanks(body, 0, body.length));
    }
    default:
      return source;
  }
}

/** The same from after the name. */
export function contentAfterName(node: CurrentNode): string {
  const whole = wholeContent(node);
  return whole.slice(skipName(whole, 0));
}

/** A stored value has no end on the tape. Recovery allows one without quotes. */
function storedValueEnd({ source, start }: CurrentNode, valueStart: number): number {
  const rest = source.slice(valueStart - start);
  const opener = source[valueStart - start - 1];
  return valueStart + rest.search(/["']/.test(opener) ? opener : /[ \t\r\n]|\/?>|$/);
}

export function attributeRange(node: CurrentNode, index: number): AttributeRange | undefined {
  const { length } = node.attributeName(index).text;
  const { words, segment } = node.tape;
  if (!node.isWritten(index) || segment.frame) return undefined;
  const record = node.attributeRecord(index);
  const { offset } = segment.window.start;
  const nameStart = offset + node.attributeStart(index);
  const start = words[record + START];
  const end = words[record] & STORED ? storedValueEnd(node, start) : words[record + END];
  return {
    nameStart,
    nameEnd: nameStart + length,
    valueStart: offset + start,
    valueEnd: offset + end,
  };
}

// The source of a node as it was written, which few callers ask for.
import {
  CDATA,
  COMMENT,
  DOCTYPE,
  DOCUMENT,
  ELEMENT_END,
  ELEMENT_START,
  INSTRUCTION,
  SELF_CLOSING,
} from "../tape/layout.js";
import { skipBlanks, skipName } from "../tokenizer/units.js";
import type { CurrentNode } from "./current-node.js";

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

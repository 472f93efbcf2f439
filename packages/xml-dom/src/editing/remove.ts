import type { Text } from "../nodes/character-data.js";
import { checkNode, isAttr, isText } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { detach } from "../tree/links.js";
import { indentOf, isBlank, isPlainText } from "./lines.js";

function shorten(text: Text, data: string): void {
  if (data === "") detach(text);
  else if (data !== text._data) text.data = data;
}

/**
 * Removes a node, and also its line if nothing else stands on it. An attribute is removed from its
 * element. A node without a parent is left as it is.
 */
export function removeWithLine(node: Node): void {
  checkNode(node);
  if (isAttr(node)) {
    node._owner?.removeAttributeNode(node);
    return;
  }
  const { _previous: previous, _next: next } = node;
  const startsLine = !isText(node) && isPlainText(previous) && indentOf(node) !== undefined;
  const endsLine = isPlainText(next) && /^[ \t]*\n/.test(next._data);
  detach(node);
  if (startsLine) {
    const lineStart = previous._data.lastIndexOf("\n");
    if (endsLine || (next === null && isBlank(previous)))
      shorten(previous, previous._data.slice(0, lineStart));
    if (isPlainText(next)) shorten(next, next._data.replace(/^[ \t]+/, ""));
  } else if (endsLine && !isText(node) && isBlank(previous)) detach(previous);
}

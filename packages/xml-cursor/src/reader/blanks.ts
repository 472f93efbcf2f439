// What `skipBlankText` needs to know. XML 1.0 §2.10.
import { ESCAPED, INDENT, NAMESPACED, TEXT } from "../tape/layout.js";
import { skipBlanks } from "../tokenizer/units.js";
import type { CurrentNode } from "./current-node.js";

/** Notes, at the level of the start tag that `node` is, whether `xml:space="preserve"` holds. */
export function noteSpace(node: CurrentNode, preservesSpace: boolean[]): void {
  const mayHaveMode = (node.head & NAMESPACED) !== 0 || node.knownCount !== node.writtenCount;
  const index = mayHaveMode ? node.findAttribute("xml:space") : -1;
  const mode = index < 0 ? "" : node.attributeValue(index);
  const level = node.openCount;
  preservesSpace[level] = mode === "preserve" || (mode !== "default" && preservesSpace[level - 1]);
}

export function isBlankText(node: CurrentNode): boolean {
  if (node.head & INDENT) return true;
  // Unescaping a long text only to see its first char would double the work.
  if (node.head === (TEXT | ESCAPED) && /[^\s&]/.test(node.opener)) return false;
  const { value } = node;
  return skipBlanks(value, 0, value.length) === value.length;
}

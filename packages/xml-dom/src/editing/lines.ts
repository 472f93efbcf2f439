// What the blanks between nodes say about the layout of a document.
import type { Text } from "../nodes/character-data.js";
import { ELEMENT_NODE, TEXT_NODE } from "../nodes/constants.js";
import type { Element } from "../nodes/element.js";
import { type ChildNode, isDocument, isText } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

const DEFAULT_STEP = "  ";
/** How many siblings are looked at for one that starts a line. */
const REACH = 16;

export function isPlainText(node: Node | null): node is Text {
  return node?.nodeType === TEXT_NODE;
}

export function isBlank(node: Node | null): node is Text & { readonly nodeType: 3 } {
  return isPlainText(node) && !/[^ \t\n]/.test(node._data);
}

/** The blanks before a node that starts a line, or `undefined` if it does not. */
export function indentOf(node: Node): string | undefined {
  if (node._parent !== null && isDocument(node._parent)) return "";
  const previous = node._previous;
  const lineEnd = isPlainText(previous) ? previous._data.lastIndexOf("\n") : -1;
  const indent = lineEnd < 0 ? undefined : (previous as Text)._data.slice(lineEnd + 1);
  return indent === undefined || /[^ \t]/.test(indent) ? undefined : indent;
}

/** The indent of the line that `node` is on, unless the siblings up to it are mixed with text. */
export function indentUpTo(node: ChildNode): string | undefined {
  let commentIndent: string | undefined;
  let at: ChildNode | null = node;
  for (let count = 0; at !== null && count < REACH; count++, at = at._previous) {
    if (isText(at) && !isBlank(at)) return undefined;
    const indent = isText(at) ? undefined : indentOf(at);
    // Code that is commented out often stands at the margin.
    if (indent !== undefined && at.nodeType === ELEMENT_NODE) return indent;
    commentIndent ??= indent;
  }
  return commentIndent;
}

/** How much further than `outer` a line with `inner` is indented. */
function excess(inner: string | undefined, outer: string | undefined): string | undefined {
  if (inner === undefined || outer === undefined || !inner.startsWith(outer)) return undefined;
  return inner.slice(outer.length);
}

/** One level of indentation around `parent`, whose children may be known to have `childIndent`. */
export function stepAt(parent: Element, childIndent: string | undefined): string {
  const own = indentOf(parent);
  const outer = parent.parentElement;
  return (
    excess(childIndent, own) ?? excess(own, outer ? indentOf(outer) : undefined) ?? DEFAULT_STEP
  );
}

export function preservesSpace(element: Element): boolean {
  for (let at: Element | null = element; at !== null; at = at.parentElement) {
    const mode = at.getAttribute("xml:space");
    if (mode !== null) return mode === "preserve";
  }
  return false;
}

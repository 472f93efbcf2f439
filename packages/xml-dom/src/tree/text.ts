import type { Text } from "../nodes/character-data.js";
import { TEXT_NODE } from "../nodes/constants.js";
import { isText, type ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import type { RecordedTree } from "../parsing/recorded-tree.js";
import { attach, detach, detachChildren } from "./links.js";
import { following, followingSubtree } from "./traversal.js";

function recordedTextBelow(parent: Node, { recording }: RecordedTree): string {
  const first = parent._firstLink;
  // A lone text that is built already need not be cut and unescaped again.
  if (first != null && first === parent._lastLink && isText(first)) return first._data;
  return recording.textBelow(parent._record);
}

/** The data of all text and CDATA below `root`. */
export function textBelow(root: Node): string {
  if (root._recorded !== null) return recordedTextBelow(root, root._recorded);
  let text = "";
  for (let node = root._first; node !== null; ) {
    const recorded = node._recorded;
    if (recorded !== null) text += recordedTextBelow(node, recorded);
    else if (isText(node)) text += node._data;
    node = recorded === null ? following(node, root) : followingSubtree(node, root);
  }
  return text;
}

/** Replaces the children by one text node, or by none if there is no text. */
export function replaceText(parent: ParentNode, value: string | null): void {
  const text = String(value ?? "");
  detachChildren(parent);
  if (text !== "") attach(parent, parent._document.createTextNode(text), null);
}

function isPlainText(node: Node | null): node is Text {
  return node?.nodeType === TEXT_NODE;
}

/** https://dom.spec.whatwg.org/#dom-node-normalize */
export function normalize(root: Node): void {
  let node = root._first;
  while (node !== null) {
    const next = following(node, root);
    if (isPlainText(node)) {
      const previous = node._previous;
      if (isPlainText(previous)) previous._data += node._data;
      if (isPlainText(previous) || node._data === "") detach(node);
    }
    node = next;
  }
}

import type { Text } from "../nodes/character-data.js";
import { TEXT_NODE } from "../nodes/constants.js";
import { isText, type ParentNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { attach, detach, detachChildren } from "./links.js";
import { following } from "./traversal.js";

/** The data of all text and CDATA below `root`. */
export function textBelow(root: Node): string {
  let text = "";
  for (let node = root._first; node !== null; node = following(node, root)) {
    if (isText(node)) text += node._data;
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

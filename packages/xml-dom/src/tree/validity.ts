// https://dom.spec.whatwg.org/#concept-node-ensure-pre-insertion-validity, in its parts.
import { domError, quote } from "../errors.js";
import { COMMENT_NODE, PROCESSING_INSTRUCTION_NODE } from "../nodes/constants.js";
import type { Document } from "../nodes/document.js";
import {
  isDoctype,
  isDocument,
  isElement,
  isFragment,
  isText,
  type ParentNode,
} from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { isInclusiveAncestor } from "./traversal.js";

export function hierarchyError(message: string): Error {
  return domError("HierarchyRequestError", message);
}

export function checkIsChild(parent: Node, child: Node): void {
  if (child._parent === parent) return;
  const message = `${quote(child.nodeName)} is not a child of ${quote(parent.nodeName)}`;
  throw domError("NotFoundError", message);
}

/** Whether an element may hold `node`, or its children if it is a fragment. */
function isContent(node: Node): boolean {
  const type = node.nodeType;
  return (
    isElement(node) ||
    isText(node) ||
    isFragment(node) ||
    type === COMMENT_NODE ||
    type === PROCESSING_INSTRUCTION_NODE
  );
}

/** The checks that do not depend on what else `parent` holds. */
export function checkPlacement(
  parent: Node,
  node: Node,
  child: Node | null,
): asserts parent is ParentNode {
  if (!(isElement(parent) || isDocument(parent) || isFragment(parent))) {
    throw hierarchyError(`${quote(parent.nodeName)} cannot have children`);
  }
  if (isInclusiveAncestor(node, parent)) throw hierarchyError("A node cannot go inside itself");
  if (child !== null) checkIsChild(parent, child);
  if (!isContent(node) && !(isDoctype(node) && isDocument(parent))) {
    const kind = node[Symbol.toStringTag];
    throw hierarchyError(`A node of type ${kind} cannot be a child of ${quote(parent.nodeName)}`);
  }
}

/**
 * Checks that a document has no text, and at most a doctype and then an element, once `nodes` are
 * put before `next` and the children in `leaving` are gone.
 */
export function checkDocumentOrder(
  document: Document,
  nodes: readonly Node[],
  next: Node | null,
  leaving: ReadonlySet<Node | null>,
): void {
  if (nodes.some(isText)) throw hierarchyError("A document cannot hold text");
  const [node, second] = nodes.filter((one) => isElement(one) || isDoctype(one));
  if (node === undefined) return;
  if (second !== undefined) throw hierarchyError("A document can hold only one element");
  let isAfter = false;
  for (let child = document._first; child !== null; child = child._next) {
    isAfter ||= child === next;
    if (leaving.has(child)) continue;
    if (child.nodeType === node.nodeType) {
      throw hierarchyError(
        `A document can hold only one ${isElement(node) ? "element" : "doctype"}`,
      );
    }
    if (isAfter ? isDoctype(child) : isElement(child)) {
      throw hierarchyError("The doctype must come before the element");
    }
  }
}

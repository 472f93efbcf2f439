import { domError } from "../errors.js";
import { checkNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

export const ACCEPT = 1;
export const REJECT = 2;
export const SKIP = 3;

/** Says of a node `FILTER_ACCEPT`, `FILTER_SKIP`, or `FILTER_REJECT` to skip its subtree too. */
export type NodeFilter = ((node: Node) => number) | { acceptNode(node: Node): number };

/** The answers of a filter, and the bits of `whatToShow`. */
export const NodeFilter = {
  FILTER_ACCEPT: ACCEPT,
  FILTER_REJECT: REJECT,
  FILTER_SKIP: SKIP,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_ATTRIBUTE: 0x2,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_ENTITY_REFERENCE: 0x10,
  SHOW_ENTITY: 0x20,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
  SHOW_NOTATION: 0x800,
} as const;

/** What `TreeWalker` and `NodeIterator` share. https://dom.spec.whatwg.org/#traversal */
export abstract class Traverser {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: NodeFilter | null;
  #isFiltering = false;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null) {
    checkNode(root);
    this.root = root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
  }

  /** @internal */
  _judge(node: Node): number {
    if (this.#isFiltering)
      throw domError("InvalidStateError", "A filter cannot move its own walker or iterator");
    if ((this.whatToShow & (1 << (node.nodeType - 1))) === 0) return SKIP;
    const filter = this.filter;
    if (filter === null) return ACCEPT;
    this.#isFiltering = true;
    try {
      return Number(typeof filter === "function" ? filter(node) : filter.acceptNode(node));
    } finally {
      this.#isFiltering = false;
    }
  }
}

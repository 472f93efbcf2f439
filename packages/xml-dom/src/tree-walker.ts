import { domError } from "./errors.js";
import { checkNode } from "./nodes/kinds.js";
import type { Node } from "./nodes/node.js";
import { following, followingSubtree } from "./tree/traversal.js";

const ACCEPT = 1;
const REJECT = 2;
const SKIP = 3;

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

/** The links to follow, to walk one way. */
interface Direction {
  readonly child: "firstChild" | "lastChild";
  readonly sibling: "nextSibling" | "previousSibling";
}

const FORWARD: Direction = { child: "firstChild", sibling: "nextSibling" };
const BACKWARD: Direction = { child: "lastChild", sibling: "previousSibling" };

/**
 * Moves over the nodes that a filter accepts. Each move returns the new current node, or `null`
 * if there is none to go to. https://dom.spec.whatwg.org/#interface-treewalker
 */
export class TreeWalker {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: NodeFilter | null;
  #current: Node;
  #isFiltering = false;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null) {
    checkNode(root);
    this.root = root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
    this.#current = root;
  }

  get currentNode(): Node {
    return this.#current;
  }

  set currentNode(node: Node) {
    checkNode(node);
    this.#current = node;
  }

  parentNode(): Node | null {
    let node: Node | null = this.#current;
    while (node !== null && node !== this.root) {
      node = node._parent;
      if (node !== null && this.#judge(node) === ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  firstChild(): Node | null {
    return this.#toChild(FORWARD);
  }

  lastChild(): Node | null {
    return this.#toChild(BACKWARD);
  }

  previousSibling(): Node | null {
    return this.#toSibling(BACKWARD);
  }

  nextSibling(): Node | null {
    return this.#toSibling(FORWARD);
  }

  previousNode(): Node | null {
    let node = this.#current;
    while (node !== this.root) {
      const next: Node | null = node._previous ?? node._parent;
      if (next === null) return null;
      const isSibling = next === node._previous;
      node = next;
      let verdict = this.#judge(node);
      while (isSibling && verdict !== REJECT && node._last !== null) {
        node = node._last;
        verdict = this.#judge(node);
      }
      if (verdict === ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  nextNode(): Node | null {
    let node = following(this.#current, this.root);
    while (node !== null) {
      const verdict = this.#judge(node);
      if (verdict === ACCEPT) return this.#moveTo(node);
      node = verdict === REJECT ? followingSubtree(node, this.root) : following(node, this.root);
    }
    return null;
  }

  #toChild({ child, sibling }: Direction): Node | null {
    let node: Node | null = this.#current[child];
    while (node !== null) {
      const verdict = this.#judge(node);
      if (verdict === ACCEPT) return this.#moveTo(node);
      if (verdict === SKIP && node[child] !== null) {
        node = node[child];
        continue;
      }
      while (node[sibling] === null) {
        node = node._parent;
        if (node === null || node === this.root || node === this.#current) return null;
      }
      node = node[sibling];
    }
    return null;
  }

  #toSibling({ child, sibling }: Direction): Node | null {
    let node: Node | null = this.#current;
    if (node === this.root) return null;
    do {
      let next: Node | null = node[sibling];
      while (next !== null) {
        node = next;
        const verdict = this.#judge(node);
        if (verdict === ACCEPT) return this.#moveTo(node);
        next = (verdict === REJECT ? null : node[child]) ?? node[sibling];
      }
      node = node._parent;
    } while (node !== null && node !== this.root && this.#judge(node) !== ACCEPT);
    return null;
  }

  #moveTo(node: Node): Node {
    this.#current = node;
    return node;
  }

  #judge(node: Node): number {
    if (this.#isFiltering) throw domError("InvalidStateError", "A filter cannot move its walker");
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

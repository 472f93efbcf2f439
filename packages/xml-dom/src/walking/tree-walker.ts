import { checkNode } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { following, followingSubtree } from "../tree/traversal.js";
import { ACCEPT, type NodeFilter, REJECT, SKIP, Traverser } from "./traverser.js";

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
export class TreeWalker extends Traverser {
  #current: Node;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null) {
    super(root, whatToShow, filter);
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
      if (node !== null && this._judge(node) === ACCEPT) return this.#moveTo(node);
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
      let verdict = this._judge(node);
      while (isSibling && verdict !== REJECT && node._last !== null) {
        node = node._last;
        verdict = this._judge(node);
      }
      if (verdict === ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  nextNode(): Node | null {
    let node = following(this.#current, this.root);
    while (node !== null) {
      const verdict = this._judge(node);
      if (verdict === ACCEPT) return this.#moveTo(node);
      node = verdict === REJECT ? followingSubtree(node, this.root) : following(node, this.root);
    }
    return null;
  }

  #toChild({ child, sibling }: Direction): Node | null {
    let node: Node | null = this.#current[child];
    while (node !== null) {
      const verdict = this._judge(node);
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
        const verdict = this._judge(node);
        if (verdict === ACCEPT) return this.#moveTo(node);
        next = (verdict === REJECT ? null : node[child]) ?? node[sibling];
      }
      node = node._parent;
    } while (node !== null && node !== this.root && this._judge(node) !== ACCEPT);
    return null;
  }

  #moveTo(node: Node): Node {
    this.#current = node;
    return node;
  }
}

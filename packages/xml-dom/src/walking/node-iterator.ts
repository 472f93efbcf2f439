import type { Node } from "../nodes/node.js";
import { following, followingSubtree, isInclusiveAncestor } from "../tree/traversal.js";
import { ACCEPT, type NodeFilter, Traverser } from "./traverser.js";

/** By root. Neither a root nor its document keeps an iterator alive. */
const iterators: WeakMap<Node, Set<WeakRef<NodeIterator>>> = /* @__PURE__ */ new WeakMap();

/** Moves each iterator that stands in `node` out of it, before `node` is removed. */
function beforeRemoval(node: Node): void {
  for (let root = node._parent; root !== null; root = root._parent) {
    const references = iterators.get(root);
    for (const reference of references ?? []) {
      const iterator = reference.deref();
      if (iterator === undefined) references?.delete(reference);
      else iterator._leave(node);
    }
  }
}

/** The node before `node` in document order, unless `node` is `root`. */
function preceding(node: Node, root: Node): Node | null {
  if (node === root) return null;
  let previous = node._previous;
  if (previous === null) return node._parent;
  while (previous._last !== null) previous = previous._last;
  return previous;
}

/** A place between two nodes: just before `node`, or just after it. */
interface Pointer {
  node: Node;
  isBefore: boolean;
}

/**
 * Steps through the nodes that a filter accepts, and keeps its place when nodes are removed.
 * https://dom.spec.whatwg.org/#interface-nodeiterator
 */
export class NodeIterator extends Traverser {
  #pointer: Pointer;
  /** Where a step has got to while the filter runs, which may remove nodes too. */
  #candidate: Pointer | undefined;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null) {
    super(root, whatToShow, filter);
    this.#pointer = { node: root, isBefore: true };
    iterators.set(root, (iterators.get(root) ?? new Set()).add(new WeakRef(this)));
    root._document._beforeRemoval = beforeRemoval;
  }

  get referenceNode(): Node {
    return this.#pointer.node;
  }

  get pointerBeforeReferenceNode(): boolean {
    return this.#pointer.isBefore;
  }

  nextNode(): Node | null {
    return this.#step(true);
  }

  previousNode(): Node | null {
    return this.#step(false);
  }

  /** Does nothing, as the standard says. */
  detach(): void {}

  /** @internal https://dom.spec.whatwg.org/#nodeiterator-pre-removing-steps */
  _leave(removed: Node): void {
    for (const pointer of [this.#pointer, this.#candidate]) {
      if (pointer === undefined || !isInclusiveAncestor(removed, pointer.node)) continue;
      const next = pointer.isBefore ? followingSubtree(removed, this.root) : null;
      pointer.isBefore = next !== null;
      pointer.node = next ?? (preceding(removed, this.root) as Node);
    }
  }

  #step(isForward: boolean): Node | null {
    const outer = this.#candidate;
    const candidate = { ...this.#pointer };
    this.#candidate = candidate;
    try {
      for (;;) {
        let node: Node | null = candidate.node;
        if (candidate.isBefore !== isForward) {
          node = isForward ? following(node, this.root) : preceding(node, this.root);
        }
        if (node === null) return null;
        candidate.node = node;
        candidate.isBefore = !isForward;
        if (this._judge(node) !== ACCEPT) continue;
        this.#pointer = candidate;
        return node;
      }
    } finally {
      this.#candidate = outer;
    }
  }
}

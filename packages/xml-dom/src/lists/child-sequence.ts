import { type ChildNode, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { elementFrom, elementUpTo } from "../tree/traversal.js";
import type { Sequence } from "./indexed.js";

/**
 * Reads the children of a changing parent by index. It keeps a finger on the child that was read
 * last, so a loop in either direction is linear even if it inserts and removes as it goes. Reads
 * that jump about lead to a snapshot, which lasts until the next change.
 */
export class ChildSequence<T extends ChildNode> implements Sequence<T> {
  length = 0;
  readonly #parent: Node;
  readonly #elementsOnly: boolean;
  #finger: T | null = null;
  #fingerIndex = 0;
  #steps = 0;
  #snapshot: T[] | undefined;

  constructor(parent: Node, elementsOnly: boolean) {
    this.#parent = parent;
    this.#elementsOnly = elementsOnly;
    for (let node = this.#from(parent._first); node; node = this.#from(node._next)) this.length++;
  }

  at(index: number): T | null {
    if (index >= this.length) return null;
    if (this.#steps > 2 * this.length) this.#snapshot ??= this.#toArray();
    if (this.#snapshot !== undefined) return this.#snapshot[index];

    const toEnd = this.length - 1 - index;
    let node = this.#finger;
    let at = this.#fingerIndex;
    if (node === null || Math.min(index, toEnd) < Math.abs(index - at)) {
      node = index <= toEnd ? this.#from(this.#parent._first) : this.#upTo(this.#parent._last);
      at = index <= toEnd ? 0 : this.length - 1;
    }
    this.#steps += Math.abs(index - at);
    for (; at < index; at++) node = this.#from((node as T)._next);
    for (; at > index; at--) node = this.#upTo((node as T)._previous);
    this.#finger = node;
    this.#fingerIndex = index;
    return node;
  }

  /** `child` has been added (1) or removed (-1). Either way it has its links to its siblings. */
  changed(child: ChildNode, change: 1 | -1): void {
    if (this.#elementsOnly && !isElement(child)) return;
    this.length += change;
    this.#steps = 0;
    this.#snapshot = undefined;
    const finger = this.#finger;
    if (finger === null) return;
    const previous = this.#upTo(child._previous);
    const next = this.#from(child._next);
    if (finger === child) {
      this.#finger = previous;
      this.#fingerIndex--;
    } else if (next === finger || previous === null) {
      this.#fingerIndex += change;
    } else if (previous !== finger && next !== null) {
      // There is no quick way to tell which side of the finger the change was on.
      this.#finger = null;
    }
  }

  #toArray(): T[] {
    const nodes: T[] = [];
    for (let node = this.#from(this.#parent._first); node; node = this.#from(node._next)) {
      nodes.push(node);
    }
    return nodes;
  }

  #from(node: ChildNode | null): T | null {
    return (this.#elementsOnly ? elementFrom(node) : node) as T | null;
  }

  #upTo(node: ChildNode | null): T | null {
    return (this.#elementsOnly ? elementUpTo(node) : node) as T | null;
  }
}

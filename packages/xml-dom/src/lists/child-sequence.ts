import { type ChildNode, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { elementFrom, elementUpTo } from "../tree/traversal.js";
import type { Sequence } from "./indexed.js";

/** How many siblings away a change may be without the finger losing its place. */
const REACH = 8;

/**
 * Reads the children of a changing parent by index. It keeps a finger on the child that was read
 * last, so a loop in either direction is linear even if it inserts and removes as it goes. Reads
 * that jump about lead to a snapshot, which lasts until the next change.
 */
export class ChildSequence<T extends ChildNode> implements Sequence<T> {
  length = 0;
  readonly #parent: Node;
  readonly #elementsOnly: boolean;
  /** Any child, in the sequence or not, and how many that are in it come before. */
  #finger: ChildNode | null = null;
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
    if (node === null || Math.min(index, toEnd) + 1 < Math.abs(index - at)) {
      node = index <= toEnd ? this.#parent._first : this.#upTo(this.#parent._last);
      at = index <= toEnd ? 0 : this.length - 1;
    }
    this.#steps += Math.abs(index - at);
    if (at <= index) node = this.#from(node);
    for (; at < index; at++) node = this.#from((node as T)._next);
    for (; at > index; at--) node = this.#upTo((node as T)._previous);
    this.#finger = node;
    this.#fingerIndex = index;
    return node as T;
  }

  /** `child` has been added (1) or removed (-1). Either way it has its links to its siblings. */
  changed(child: ChildNode, change: 1 | -1): void {
    if (child === this.#finger) this.#stepOff(child);
    else if (this.#includes(child)) this.#shiftFinger(child, change);
    if (!this.#includes(child)) return;
    this.length += change;
    this.#steps = 0;
    this.#snapshot = undefined;
  }

  #stepOff({ _previous: previous, _next: next }: ChildNode): void {
    this.#finger = next ?? previous;
    if (next === null && previous !== null && this.#includes(previous)) this.#fingerIndex--;
  }

  /** Looks for the finger, or for an end, to learn which side of it `child` is on. */
  #shiftFinger(child: ChildNode, change: 1 | -1): void {
    let { _previous: previous, _next: next } = child;
    for (let distance = 0; distance < REACH; distance++) {
      if (next === this.#finger || previous === null) {
        this.#fingerIndex += change;
        return;
      }
      if (previous === this.#finger || next === null) return;
      previous = previous._previous;
      next = next._next;
    }
    this.#finger = null;
  }

  #includes(node: ChildNode): boolean {
    return !this.#elementsOnly || isElement(node);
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

// Finds elements by name for queries.
import { countOf, nameAt, valueAt } from "../attributes/slots.js";
import type { Name } from "../names.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { textBelow } from "./text.js";
import { elementFrom, followingElement } from "./traversal.js";

/** A test of names. It remembers its answers, so make it once for each query. */
export class NameTest {
  readonly accepts: (name: Name) => boolean;

  constructor(accepts: (name: Name) => boolean) {
    this.accepts = accepts;
  }
}

/** Holds for an element with an attribute, or a child element, of that name and such a value. */
export interface Condition {
  readonly on: "attribute" | "child";
  readonly name: NameTest;
  /** Without it, any value will do. */
  readonly accepts: ((value: string) => boolean) | undefined;
}

export function meets(element: Element, { on, name, accepts }: Condition): boolean {
  if (on === "child") {
    return childrenNamed(element, name).some((child) => accepts?.(textBelow(child)) ?? true);
  }
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    if (name.accepts(nameAt(slots, index)) && (accepts?.(valueAt(slots, index)) ?? true))
      return true;
  }
  return false;
}

/** Adds the matching descendants to `found`, in document order, until it has `limit` items. */
export function descendantsNamed<T extends Node = Element>(
  root: Node,
  test: NameTest,
  found: (T | Element)[] = [],
  condition?: Condition,
  limit = Infinity,
): (T | Element)[] {
  let at = followingElement(root, root);
  for (; at !== null && found.length < limit; at = followingElement(at, root)) {
    if (test.accepts(at._name) && (condition === undefined || meets(at, condition))) found.push(at);
  }
  return found;
}

/** Like `descendantsNamed`, for children. */
export function childrenNamed<T extends Node = Element>(
  parent: Node,
  test: NameTest,
  found: (T | Element)[] = [],
  condition?: Condition,
  limit = Infinity,
): (T | Element)[] {
  let at = elementFrom(parent._first);
  for (; at !== null && found.length < limit; at = elementFrom(at._next)) {
    if (test.accepts(at._name) && (condition === undefined || meets(at, condition))) found.push(at);
  }
  return found;
}

export function countDescendants(root: Node, test: NameTest, condition?: Condition): number {
  return descendantsNamed(root, test, [], condition).length;
}

/** The value of the first attribute whose name passes `test`. */
export function attributeValueNamed(element: Element, test: NameTest): string | undefined {
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    if (test.accepts(nameAt(slots, index))) return valueAt(slots, index);
  }
  return undefined;
}

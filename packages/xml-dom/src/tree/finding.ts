// Finds elements by name. Where a subtree is unchanged the search runs over its records, and
// builds only the hits and their ancestors.
import { countOf, nameAt, valueAt } from "../attributes/slots.js";
import type { Name } from "../names.js";
import { ATTRIBUTE_NODE, ELEMENT_NODE } from "../nodes/constants.js";
import type { Container } from "../nodes/container.js";
import type { Element } from "../nodes/element.js";
import { isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import type { RecordedTree } from "../parsing/recorded-tree.js";
import { textBelow } from "./text.js";
import { elementFrom, following, followingSubtree } from "./traversal.js";

const NO_VERDICTS: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/**
 * A test of names, which is best made once for each query. When it has been asked about as many
 * records as a document has names, it judges all those names and remembers its answers.
 */
export class NameTest {
  readonly accepts: (name: Name) => boolean;
  /** The tree that `#verdicts` are for. */
  #treeId = 0;
  /** By name id: 1 if the name passes. */
  #verdicts = NO_VERDICTS;
  #asked = 0;

  constructor(accepts: (name: Name) => boolean) {
    this.accepts = accepts;
  }

  passes(tree: RecordedTree, record: number): boolean {
    const id = tree.recording.nameId(record);
    if (this.#treeId === tree.id || this.#learns(tree)) return this.#verdicts[id] === 1;
    return this.accepts(tree.name(id));
  }

  /** The first element that passes, from the record `from` on, or else `to`. */
  find(tree: RecordedTree, from: number, to: number): number {
    const { recording } = tree;
    for (let at = from; at < to; at++) {
      if (this.#treeId === tree.id) return recording.findElement(this.#verdicts, at, to);
      if (recording.type(at) === ELEMENT_NODE && this.passes(tree, at)) return at;
    }
    return to;
  }

  #learns(tree: RecordedTree): boolean {
    const { length } = tree.recording.names;
    if (++this.#asked < length) return false;
    this.#verdicts = new Uint8Array(length);
    for (let id = 0; id < length; id++) this.#verdicts[id] = +this.accepts(tree.name(id));
    this.#treeId = tree.id;
    this.#asked = 0;
    return true;
  }
}

/** Holds for an element with an attribute, or a child element, of that name and such a value. */
export interface Condition {
  readonly on: "attribute" | "child";
  readonly name: NameTest;
  /** Without it, any value will do. */
  readonly accepts: ((value: string) => boolean) | undefined;
}

function recordMeets(tree: RecordedTree, element: number, condition: Condition): boolean {
  const { recording } = tree;
  const { name, accepts } = condition;
  if (condition.on === "attribute") {
    for (let at = element + 1; recording.type(at) === ATTRIBUTE_NODE; at++) {
      if (!name.passes(tree, at)) continue;
      if (accepts === undefined || accepts(recording.value(at))) return true;
    }
    return false;
  }
  for (let at = element + 1, end = recording.after(element); at < end; at = recording.after(at)) {
    if (recording.type(at) !== ELEMENT_NODE || !name.passes(tree, at)) continue;
    if (accepts === undefined || accepts(recording.textBelow(at))) return true;
  }
  return false;
}

export function meets(element: Element, condition: Condition): boolean {
  if (element._recorded !== null) return recordMeets(element._recorded, element._record, condition);
  const { name, accepts } = condition;
  if (condition.on === "child") {
    return childrenNamed(element, name).some((child) => accepts?.(textBelow(child)) ?? true);
  }
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    if (!name.accepts(nameAt(slots, index))) continue;
    if (accepts === undefined || accepts(valueAt(slots, index))) return true;
  }
  return false;
}

function matches(node: Node, test: NameTest, condition: Condition | undefined): node is Element {
  return (
    isElement(node) &&
    test.accepts(node._name) &&
    (condition === undefined || meets(node, condition))
  );
}

/** `descendantsNamed` for a `root` that is unchanged. */
function addRecorded(
  root: Container,
  test: NameTest,
  found: Node[],
  condition: Condition | undefined,
  limit: number,
): void {
  const tree = root._recorded as RecordedTree;
  const { recording } = tree;
  const end = recording.after(root._record);
  // The way down to each hit goes on from the last one, so all the ways together are one pass.
  let parent = root;
  let child = root._record + 1;
  for (let hit = root._record; found.length < limit; ) {
    hit = test.find(tree, hit + 1, end);
    if (hit === end) return;
    if (condition !== undefined && !recordMeets(tree, hit, condition)) continue;
    const built = tree.builtElement(hit);
    if (built !== undefined) {
      found.push(built);
      continue;
    }
    while (recording.after(parent._record) <= hit) {
      child = recording.after(parent._record);
      parent = parent._parent as Container;
    }
    while (child <= hit) {
      const next = recording.after(child);
      if (next <= hit) child = next;
      else parent = tree.element(child++, parent);
    }
    found.push(parent);
  }
}

/** Adds the matching descendants to `found`, in document order, until it has `limit` items. */
export function descendantsNamed<T extends Node = Element>(
  root: Node,
  test: NameTest,
  found: (T | Element)[] = [],
  condition?: Condition,
  limit = Infinity,
): (T | Element)[] {
  for (let node: Node | null = root; node !== null && found.length < limit; ) {
    if (node !== root && matches(node, test, condition)) found.push(node);
    if (node._recorded === null) node = following(node, root);
    else {
      addRecorded(node as Container, test, found, condition, limit);
      node = followingSubtree(node, root);
    }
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
  const tree = parent._recorded;
  if (tree === null) {
    let at = elementFrom(parent._first);
    for (; at !== null && found.length < limit; at = elementFrom(at._next)) {
      if (matches(at as Node, test, condition)) found.push(at);
    }
    return found;
  }
  const { recording } = tree;
  const end = recording.after(parent._record);
  for (let at = parent._record + 1; at < end && found.length < limit; at = recording.after(at)) {
    if (recording.type(at) !== ELEMENT_NODE || !test.passes(tree, at)) continue;
    if (condition === undefined || recordMeets(tree, at, condition)) {
      found.push(tree.element(at, parent as Container));
    }
  }
  return found;
}

/** How many elements `descendantsNamed` would find. It builds none of them. */
export function countDescendants(root: Node, test: NameTest, condition?: Condition): number {
  let count = 0;
  for (let node: Node | null = root; node !== null; ) {
    if (node !== root && matches(node, test, condition)) count++;
    const tree: RecordedTree | null = node._recorded;
    if (tree !== null) {
      const end = tree.recording.after(node._record);
      for (let hit = node._record; ; ) {
        hit = test.find(tree, hit + 1, end);
        if (hit === end) break;
        if (condition === undefined || recordMeets(tree, hit, condition)) count++;
      }
    }
    node = tree === null ? following(node, root) : followingSubtree(node, root);
  }
  return count;
}

/** The value of the first attribute whose name passes `test`. */
export function attributeValueNamed(element: Element, test: NameTest): string | undefined {
  const tree = element._recorded;
  if (tree !== null) {
    const { recording } = tree;
    for (let at = element._record + 1; recording.type(at) === ATTRIBUTE_NODE; at++) {
      if (test.passes(tree, at)) return recording.value(at);
    }
    return undefined;
  }
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    if (test.accepts(nameAt(slots, index))) return valueAt(slots, index);
  }
  return undefined;
}

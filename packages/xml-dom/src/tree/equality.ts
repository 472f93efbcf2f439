import type { Node } from "../nodes/node.js";
import { following } from "./traversal.js";

/** https://dom.spec.whatwg.org/#concept-node-equals */
export function areEqual(leftRoot: Node, rightRoot: Node): boolean {
  let left: Node | null = leftRoot;
  let right: Node | null = rightRoot;
  while (left !== null && right !== null) {
    if (left.nodeType !== right.nodeType || !left._equals(right)) return false;
    // The trees have one shape if each pair agrees on having a child and a next sibling.
    if ((left._first === null) !== (right._first === null)) return false;
    if (left !== leftRoot && (left._next === null) !== (right._next === null)) return false;
    left = following(left, leftRoot);
    right = following(right, rightRoot);
  }
  return true;
}

import type { Node } from "../../nodes/node.js";
import { following, followingSubtree } from "../../tree/traversal.js";
import type { Axis } from "../syntax/expression.js";
import { isVisible, ownerOf, parentOf, treeRootOf } from "./nodes.js";
import { areInOneTree, isAncestorOf } from "./order.js";

/** Returns `true` to end the walk. */
export type Visit = (node: Node) => boolean;

/** The axes along links. Attributes and namespaces are not linked. */
export type LinkedAxis = Exclude<Axis, "attribute" | "namespace">;

export function isReverse(axis: Axis): boolean {
  return axis.startsWith("ancestor") || axis.startsWith("preceding");
}

/** Visits the nodes of an axis, nearest first. */
export function walk(axis: LinkedAxis, origin: Node, visit: Visit): void {
  switch (axis) {
    case "self":
      visit(origin);
      break;
    case "parent": {
      const parent = parentOf(origin);
      if (parent !== null) visit(parent);
      break;
    }
    case "ancestor":
    case "ancestor-or-self": {
      let node = axis === "ancestor" ? parentOf(origin) : origin;
      while (node !== null && !visit(node)) node = parentOf(node);
      break;
    }
    case "child":
    case "following-sibling": {
      let node = axis === "child" ? origin._first : origin._next;
      while (node !== null && !(isVisible(node) && visit(node))) node = node._next;
      break;
    }
    case "preceding-sibling": {
      let node = origin._previous;
      while (node !== null && !(isVisible(node) && visit(node))) node = node._previous;
      break;
    }
    case "descendant":
    case "descendant-or-self":
      if (axis === "descendant" || !visit(origin)) walkOn(origin._first, origin, visit);
      break;
    case "following": {
      const root = treeRootOf(origin);
      const owner = ownerOf(origin);
      walkOn(owner === null ? followingSubtree(origin, root) : following(owner, root), root, visit);
      break;
    }
    case "preceding":
      walkBack(ownerOf(origin) ?? origin, visit);
  }
}

function walkOn(first: Node | null, root: Node, visit: Visit): void {
  let node = first;
  while (node !== null && !(isVisible(node) && visit(node))) node = following(node, root);
}

function walkBack(origin: Node, visit: Visit): void {
  let ancestor = origin._parent;
  for (let node: Node | null = origin; node !== null; ) {
    if (node._previous === null) {
      node = node._parent;
    } else {
      node = node._previous;
      while (node._last !== null) node = node._last;
    }
    if (node === ancestor) ancestor = ancestor?._parent ?? null;
    else if (node !== null && isVisible(node) && visit(node)) return;
  }
}

/**
 * Of `origins`, which are in document order, those whose axes together hold the axes of them all.
 * Walking only these keeps a step from many nodes linear.
 */
export function coveringOrigins(axis: Axis, origins: readonly Node[]): readonly Node[] {
  switch (axis) {
    case "descendant":
    case "descendant-or-self": {
      let outer: Node | undefined;
      return origins.filter((node) => {
        if (ownerOf(node) !== null) return true;
        if (outer !== undefined && isAncestorOf(outer, node)) return false;
        outer = node;
        return true;
      });
    }
    case "following-sibling":
      return firstOfEachParent(origins);
    case "preceding-sibling":
      return firstOfEachParent(origins.toReversed()).reverse();
    case "following":
      return firstToEnd(origins);
    case "preceding":
      return origins.filter(
        (node, index) => index === origins.length - 1 || !areInOneTree(node, origins[index + 1]),
      );
    default:
      return origins;
  }
}

function firstOfEachParent(nodes: readonly Node[]): Node[] {
  const parents = new Set<Node | null>([null]);
  return nodes.filter(({ _parent }) => !parents.has(_parent) && parents.add(_parent));
}

/** For each tree, the node whose end comes first. */
function firstToEnd(nodes: readonly Node[]): Node[] {
  const firsts: Node[] = [];
  for (const node of nodes) {
    const known = firsts.at(-1);
    if (known === undefined || !areInOneTree(known, node)) firsts.push(node);
    else if (isAncestorOf(known, node)) firsts[firsts.length - 1] = node;
  }
  return firsts;
}

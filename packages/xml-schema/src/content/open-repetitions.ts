// A model without ambiguous particles can still have ambiguous counts: in `(a{1,2}){1,2}`, a second
// `a` may go on with the inner repetition or begin it anew. The readings multiply with each level.
import type { Expression } from "../automaton/expression.js";
import { TreeNode } from "../automaton/tree.js";

type Node = TreeNode<unknown>;

/** Whether one round of `node` can consist of a repetition inside it, and nothing else. */
function canBeInnerRepetition({ kind, children }: Node): boolean {
  const required = kind === "choice" ? [] : children.filter(({ min }) => min > 0);
  if (required.length > 1) return false;
  const alone = required.length === 1 ? required : children;
  return alone.some((child) => child.max > 1 || canBeInnerRepetition(child));
}

function countFrom(node: Node): number {
  const inner = node.children.reduce((most, child) => Math.max(most, countFrom(child)), 0);
  return node.max > 1 && canBeInnerRepetition(node) ? Math.max(inner, 1) + 1 : inner;
}

/** The most repetitions around any one leaf whose counts the children leave open. */
export function openRepetitions(particle: Expression<unknown>): number {
  return countFrom(new TreeNode(particle, []));
}

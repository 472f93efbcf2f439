import type { Counts } from "./counts.js";
import { type Expression, needsCounter } from "./expression.js";

/** One use of an expression. A group that is referred to twice gives two subtrees. */
export class TreeNode<Label> {
  readonly kind: Expression<Label>["kind"];
  readonly label: Label | undefined;
  readonly children: readonly TreeNode<Label>[];
  readonly min: number;
  readonly max: number;

  readonly isCounted: boolean;
  readonly id: number;
  /** Whether the parent can end right after this node. */
  canBeLast = true;
  // The step in which the node was last entered or reached from a sibling, and with what counts.
  enteredIn = 0;
  enteredWith: Counts = undefined;
  reachedIn = 0;
  reachedWith: Counts = undefined;

  /** Adds the node and its descendants to `nodes`. */
  constructor(
    expression: Expression<Label>,
    nodes: TreeNode<Label>[],
    readonly parent?: TreeNode<Label>,
    readonly index = 0,
  ) {
    this.id = nodes.push(this);
    this.kind = expression.kind;
    this.label = expression.kind === "leaf" ? expression.label : undefined;
    this.children =
      expression.kind === "leaf" || expression.max === 0
        ? NO_CHILDREN
        : expression.children.map((child, at) => new TreeNode(child, nodes, this, at));
    // Empty rounds make up any minimum.
    this.min = this.#hasEmptyRound() ? 0 : expression.min;
    this.max = expression.max;
    this.isCounted = needsCounter(this);
    if (this.kind !== "sequence") return;
    for (let at = this.children.length - 2; at >= 0; at--) {
      const next = this.children[at + 1];
      this.children[at].canBeLast = next.canBeLast && next.min === 0;
    }
  }

  #hasEmptyRound(): boolean {
    if (this.kind === "leaf") return false;
    return this.kind === "choice"
      ? this.children.some(isOptional)
      : this.children.every(isOptional);
  }
}

const NO_CHILDREN: readonly never[] = [];

function isOptional(node: TreeNode<unknown>): boolean {
  return node.min === 0;
}

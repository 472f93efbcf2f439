// Follows every reading of the input at once, so it never backtracks. Repetitions are counted, not
// unrolled, and readings that differ only in a count are united, so they stay few.
import { type Counts, compareCounts, unite } from "./counts.js";
import { type Expression, group, type Machine } from "./expression.js";
import { TreeNode } from "./tree.js";

/** One reading of the input so far: a round of `after` has just ended. */
interface Thread<Label> {
  readonly after: TreeNode<Label>;
  readonly counts: Counts;
}

export type Threads<Label> = readonly Thread<Label>[];

/** How many of its neighbours in order a thread is tried against, to unite them. */
const NEIGHBOURS = 8;

/** Climbs to the node whose round ends with this one, so that a choice's leaves share a place. */
function threadAfter<Label>(node: TreeNode<Label>, counts: Counts): Thread<Label> {
  let after = node;
  while (after.max === 1 && after.parent) {
    if (after.parent.kind === "sequence" && after.index < after.parent.children.length - 1) break;
    after = after.parent;
  }
  return { after, counts };
}

function canEnd(thread: Thread<unknown>): boolean {
  for (let counts = thread.counts; counts; counts = counts.outer) if (counts.need > 0) return false;
  for (let node = thread.after; node.parent; node = node.parent) if (!node.canBeLast) return false;
  return true;
}

/** Adds `thread` to the sorted threads `kept`, united with those that it can be. */
function absorb<Label>(kept: Thread<Label>[], thread: Thread<Label>): void {
  const { after } = thread;
  let { counts } = thread;
  const farthest = Math.max(0, kept.length - NEIGHBOURS);
  for (let at = kept.length - 1; at >= farthest && kept[at].after === after; at--) {
    const other = kept[at].counts;
    if (!other || !counts) return;
    const united = unite(other, counts);
    if (united === other) return;
    if (!united) continue;
    counts = united;
    kept.splice(at, 1);
  }
  kept.push({ after, counts });
}

function simplify<Label>(threads: Thread<Label>[]): Threads<Label> {
  if (threads.length === 1) return threads;
  threads.sort((a, b) => a.after.id - b.after.id || compareCounts(a.counts, b.counts));
  const kept: Thread<Label>[] = [];
  for (const thread of threads) absorb(kept, thread);
  return kept;
}

/** Counts for a place inside `node` that hold nothing against what follows. */
function lenientCounts(node: TreeNode<unknown> | undefined): Counts {
  if (!node) return undefined;
  const outer = lenientCounts(node.parent);
  return node.isCounted ? { need: 0, room: Infinity, outer } : outer;
}

/** Runs an expression of sequences and choices. */
export class CountingMachine<Label> implements Machine<Label, Threads<Label>> {
  readonly start: Threads<Label>;
  readonly #nodes: TreeNode<Label>[] = [];
  #steps = 0;
  #found: Thread<Label>[] = [];
  #matches: (label: Label) => boolean = () => false;

  constructor(expression: Expression<Label>) {
    const root = new TreeNode<Label>(
      group("sequence", [group("sequence", []), expression]),
      this.#nodes,
    );
    this.start = [{ after: root.children[0], counts: undefined }];
  }

  step(threads: Threads<Label>, matches: (label: Label) => boolean): Threads<Label> | undefined {
    this.#steps++;
    this.#found = [];
    this.#matches = matches;
    for (const thread of threads) this.#advance(thread);
    return this.#found.length === 0 ? undefined : simplify(this.#found);
  }

  isFinal(threads: Threads<Label>): boolean {
    return threads.some(canEnd);
  }

  isCounting(threads: Threads<Label>): boolean {
    return threads[0].counts !== undefined;
  }

  keyOf(threads: Threads<Label>): string {
    let key = "";
    for (const thread of threads) {
      key += `;${thread.after.id}`;
      for (let at = thread.counts; at; at = at.outer) key += ` ${at.need}-${at.room}`;
    }
    return key;
  }

  /** The symbol may be one too many, stand for another, or be right after a gap or a swap. */
  recover(threads: Threads<Label>, matches: (label: Label) => boolean): Threads<Label> {
    const elsewhere = this.#nodes
      .filter((node) => node.kind === "leaf" && matches(node.label as Label))
      .map((node) => threadAfter(node, lenientCounts(node)));
    const replaced = elsewhere.length === 0 ? this.step(threads, () => true) : undefined;
    return simplify([...threads, ...elsewhere, ...(replaced ?? [])]);
  }

  #advance(thread: Thread<Label>): void {
    let { counts } = thread;
    for (let node = thread.after; node.parent; node = node.parent) {
      if (node.isCounted && counts) {
        const { need, room, outer } = counts;
        if (room > 0) this.#startRound(node, { need: need && need - 1, room: room - 1, outer });
        if (need > 0) return;
        counts = outer;
      } else if (node.max > 1) this.#startRound(node, counts);
      if (node.parent.kind === "sequence" && !this.#passSiblings(node, node.parent, counts)) return;
    }
  }

  /** Enters what may follow `node` in its sequence. Returns whether to go on past the end. */
  #passSiblings(node: TreeNode<Label>, { children }: TreeNode<Label>, counts: Counts): boolean {
    for (let at = node.index + 1; at < children.length; at++) {
      const next = children[at];
      if (next.reachedIn === this.#steps && compareCounts(next.reachedWith, counts) === 0) {
        return false;
      }
      next.reachedIn = this.#steps;
      next.reachedWith = counts;
      this.#enter(next, counts);
      if (next.min > 0) return false;
    }
    return true;
  }

  #enter(node: TreeNode<Label>, outer: Counts): void {
    const { min, max } = node;
    if (max === 0) return;
    this.#startRound(node, node.isCounted ? { need: min && min - 1, room: max - 1, outer } : outer);
  }

  #startRound(node: TreeNode<Label>, counts: Counts): void {
    if (node.enteredIn === this.#steps && compareCounts(node.enteredWith, counts) === 0) return;
    node.enteredIn = this.#steps;
    node.enteredWith = counts;
    if (node.kind === "leaf" && this.#matches(node.label as Label)) {
      this.#found.push(threadAfter(node, counts));
    }
    for (const child of node.children) {
      this.#enter(child, counts);
      if (node.kind === "sequence" && child.min > 0) return;
    }
  }
}

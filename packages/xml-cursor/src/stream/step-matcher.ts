import type { NodeView } from "../node-view.js";
import { type Predicate, type Step, testsText } from "./path-syntax.js";
import { fits, hasAttribute } from "./path-tests.js";
import { TextTests } from "./text-tests.js";

/**
 * Matches elements against the steps of one alternative. Each open element has a state, in which
 * bit `n` says that one of its children may match step `n`.
 */
export class StepMatcher {
  /** Set if an element's start tag only makes it a candidate. */
  readonly textTests: TextTests | undefined;
  readonly #steps: readonly Step[];
  /** The last step's predicates from the first on text, which have to wait for the end tag. */
  readonly #late: readonly Predicate[];
  /** The bits of the steps that may match at any depth, and so pass from parent to child. */
  #anyDepth = 0;
  readonly #states: number[] = [1];
  /** For each position in the path, how many children of each open element have come up to it. */
  readonly #counts: number[][];
  readonly #counted: Predicate[] = [];

  constructor(steps: readonly Step[]) {
    steps.forEach(({ isAnyDepth, predicates }, index) => {
      if (isAnyDepth) this.#anyDepth |= 1 << index;
      this.#counted.push(...predicates.filter(({ position }) => position));
    });
    this.#counts = this.#counted.map(() => [0]);
    this.#steps = steps;
    const { predicates } = steps[steps.length - 1];
    const firstLate = predicates.findIndex(testsText);
    this.#late = firstLate < 0 ? [] : predicates.splice(firstLate);
    this.textTests = firstLate < 0 ? undefined : new TextTests(this.#late);
  }

  /** Takes a start tag, and tells whether its element matches as far as the tag shows. */
  enter(node: NodeView, depth: number): boolean {
    const steps = this.#steps;
    const counts = this.#counts;
    const { localName } = node.reader.element;
    // A bare name is not told of all parents, but its step may match under any.
    const parent = this.#states[depth - 1] | (this.#anyDepth & 1);
    let state = parent & this.#anyDepth;
    for (let index = 0; index < steps.length && parent >> index !== 0; index++) {
      const step = steps[index];
      // Most elements fail on their names, which this finds out without the view's getters.
      const wanted = step.test.localName;
      if ((parent & (1 << index)) === 0 || (wanted !== undefined && wanted !== localName)) continue;
      if (this.#passes(step, node, depth)) state |= 2 << index;
    }
    this.#states[depth] = state;
    for (let index = 0; index < counts.length; index++) counts[index][depth] = 0;
    const isCandidate = state >> steps.length !== 0;
    this.textTests?.takeTag(node, true, isCandidate, parent >> steps.length !== 0);
    return isCandidate;
  }

  /** Takes an end tag, and tells whether its element has matched. */
  leave(node: NodeView, depth: number): boolean {
    const { textTests } = this;
    const isCandidate = this.#states[depth] >> this.#steps.length !== 0;
    textTests?.takeTag(node, false, isCandidate, this.#states[depth - 1] >> this.#steps.length > 0);
    return (
      isCandidate &&
      this.#late.every((predicate, index) =>
        predicate.position ? this.#isAt(predicate, depth) : textTests?.hasPassed(depth, index),
      )
    );
  }

  #passes({ test, predicates }: Step, node: NodeView, depth: number): boolean {
    if (!fits(test, node, node)) return false;
    for (const predicate of predicates) {
      const passes = predicate.position
        ? this.#isAt(predicate, depth)
        : hasAttribute(predicate, node);
      if (!passes) return false;
    }
    return true;
  }

  /** Counts the element among those of its siblings that have passed the predicates before. */
  #isAt(predicate: Predicate, depth: number): boolean {
    return ++this.#counts[this.#counted.indexOf(predicate)][depth - 1] === predicate.position;
  }
}

import type { NodeView } from "../node-view.js";
import { type Predicate, testsText } from "./path-syntax.js";
import { fits, hasAttribute } from "./path-tests.js";

/**
 * Tests the text and the children of candidates as they go by. Candidates can nest, so no text is
 * kept for each: a value is known by its length, and by the tail of all text so far.
 */
export class TextTests {
  readonly #predicates: readonly Predicate[];
  readonly #tailLength: number;
  /** For each open candidate, by depth, a bit for each predicate that it has passed. */
  readonly #passed: number[] = [];
  /** For each open element, by depth, how much text came before it. */
  readonly #starts: number[] = [];
  #length = 0;
  #tail = "";
  /** The depth of the outermost open element whose text is tested, or 0. */
  #testedDepth = 0;

  constructor(predicates: readonly Predicate[]) {
    this.#predicates = predicates;
    this.#tailLength = Math.max(1, ...predicates.map(({ value = "" }) => value.length));
  }

  /** Takes a tag. `isCandidate` and `isChild` say whether the element or its parent may match. */
  takeTag(node: NodeView, isStart: boolean, isCandidate: boolean, isChild: boolean): void {
    const { depth } = node;
    const predicates = this.#predicates;
    if (isStart) {
      this.#passed[depth] = 0;
      this.#starts[depth] = this.#length;
    } else if (depth === this.#testedDepth) this.#testedDepth = 0;

    for (let index = 0; index < predicates.length; index++) {
      const predicate = predicates[index];
      const { child } = predicate;
      if (!(child ? isChild && fits(child, node, node) : isCandidate)) continue;
      if (isStart && predicate.value !== undefined && testsText(predicate)) {
        this.#testedDepth ||= depth;
      }
      const passes = isStart
        ? hasAttribute(predicate, node)
        : testsText(predicate) && this.#hasValue(predicate, depth);
      if (passes) this.#passed[child ? depth - 1 : depth] |= 1 << index;
    }
  }

  takeText(node: NodeView): void {
    if (this.#testedDepth === 0) return;
    const text = node.content;
    this.#length += text.length;
    this.#tail = (this.#tail + text.slice(-this.#tailLength)).slice(-this.#tailLength);
  }

  /** Whether the candidate that has just ended at `depth` has passed the predicate at `index`. */
  hasPassed(depth: number, index: number): boolean {
    return (this.#passed[depth] & (1 << index)) !== 0;
  }

  #hasValue({ value, isNegated }: Predicate, depth: number): boolean {
    if (value === undefined) return true;
    const length = this.#length - this.#starts[depth];
    return (length === value.length && this.#tail.endsWith(value)) !== isNegated;
  }
}

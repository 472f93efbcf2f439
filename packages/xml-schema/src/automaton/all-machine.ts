import type { Group, Leaf, Machine } from "./expression.js";

const OPEN = "-";
const SEEN = "x";
/** Follows the marks once a symbol was unknown, since it may have been meant as a required one. */
const LENIENT = "!";

/** Runs an `all` group. A place has one mark for each member. */
export class AllMachine<Label> implements Machine<Label, string> {
  readonly start: string;
  readonly #members: readonly Leaf<Label>[];
  readonly #isOptional: boolean;

  constructor(all: Group<Label>) {
    this.#members = all.children as readonly Leaf<Label>[];
    this.#isOptional = all.min === 0;
    this.start = OPEN.repeat(all.children.length);
  }

  step(marks: string, matches: (label: Label) => boolean): string | undefined {
    const at = this.#members.findIndex(({ label }, at) => marks[at] === OPEN && matches(label));
    return at < 0 ? undefined : marks.slice(0, at) + SEEN + marks.slice(at + 1);
  }

  isFinal(marks: string): boolean {
    if (marks.endsWith(LENIENT) || (this.#isOptional && marks === this.start)) return true;
    return this.#members.every(({ min }, at) => min === 0 || marks[at] === SEEN);
  }

  isCounting(): boolean {
    return false;
  }

  keyOf(marks: string): string {
    return marks;
  }

  recover(marks: string, matches: (label: Label) => boolean): string {
    const isKnown = this.#members.some(({ label }) => matches(label));
    return isKnown || marks.endsWith(LENIENT) ? marks : marks + LENIENT;
  }
}

/** A regular expression with counted repetition: a content model, or a pattern. */
export type Expression<Label> = Leaf<Label> | Group<Label>;

export interface Occurrence {
  readonly min: number;
  /** `Infinity` if unbounded. */
  readonly max: number;
}

export interface Leaf<Label> extends Occurrence {
  readonly kind: "leaf";
  readonly label: Label;
}

export interface Group<Label> extends Occurrence {
  /** `all` stands only at the top of a content model, and holds only leaves. */
  readonly kind: "sequence" | "choice" | "all";
  readonly children: readonly Expression<Label>[];
}

export function leaf<Label>(label: Label, min = 1, max = 1): Leaf<Label> {
  return { kind: "leaf", label, min, max };
}

export function group<Label>(
  kind: Group<Label>["kind"],
  children: readonly Expression<Label>[],
  min = 1,
  max = 1,
): Group<Label> {
  return { kind, children, min, max };
}

/** Whether bounds need a counter, as `?`, `*` and `+` do not. */
export function needsCounter({ min, max }: Occurrence): boolean {
  return min > 1 || (max > 1 && max < Infinity);
}

/** The most counters that are around any one leaf. */
export function nestedCounters(expression: Expression<unknown>): number {
  const inner =
    expression.kind === "leaf"
      ? 0
      : expression.children.reduce((most, child) => Math.max(most, nestedCounters(child)), 0);
  return needsCounter(expression) ? inner + 1 : inner;
}

/** The labels of the leaves, in order. */
export function labelsOf<Label>(expression: Expression<Label>, labels: Label[] = []): Label[] {
  if (expression.kind === "leaf") labels.push(expression.label);
  else for (const child of expression.children) labelsOf(child, labels);
  return labels;
}

/** Runs an expression over a sequence of symbols. A place is immutable, and stands for a prefix. */
export interface Machine<Label, Place> {
  readonly start: Place;
  /** The place after one symbol, if any. `matches` is asked about each label that may come next. */
  step(place: Place, matches: (label: Label) => boolean): Place | undefined;
  isFinal(place: Place): boolean;
  /** Whether a place is inside a counted repetition, of which there can be any number. */
  isCounting(place: Place): boolean;
  /** Equal for equal places. */
  keyOf(place: Place): string;
  /** A place from which to go on after a symbol that `step` refused. */
  recover(place: Place, matches: (label: Label) => boolean): Place;
}

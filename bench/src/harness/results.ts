/** What one contender did on one input. A contender that threw has an error and no value. */
export interface Cell {
  value?: number;
  /** Its content differs from what was expected. */
  wrong?: boolean;
  error?: string;
  /** The contender leaves this input out. */
  skipped?: boolean;
  note?: string;
}

/** The figures of one suite: for each contender, a cell for each input. */
export interface Figures {
  readonly unit: string;
  readonly inputs: readonly { readonly name: string; readonly size: number }[];
  readonly cells: Readonly<Record<string, readonly Cell[]>>;
}

/** How a target came out. */
export interface Verdict {
  readonly target: string;
  readonly measured: string;
  readonly met: boolean;
}

/** One suite, as it is saved by `--json`. */
export interface SuiteResult extends Figures {
  readonly name: string;
  readonly title: string;
  /** Its name and version. */
  readonly runtime: string;
  readonly baseline?: string;
  readonly verdicts: readonly Verdict[];
}

/** One run, as it is saved by `--json`. */
export interface Results {
  readonly machine: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly quick: boolean;
  readonly suites: readonly SuiteResult[];
}

/** The geometric mean of the values that are present; NaN if there are none. */
export function geometricMean(values: readonly number[]): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return Math.exp(present.reduce((sum, value) => sum + Math.log(value), 0) / present.length);
}

/** The middle value, or the upper of the two in the middle. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** A contender's value for each input, with NaN where it has none. */
export function valuesOf(figures: Figures, contender: string): number[] {
  return figures.inputs.map((_, index) => figures.cells[contender]?.[index].value ?? Number.NaN);
}

/** For each input, how many times better `contender` did than `other`. */
export function ratios(figures: Figures, contender: string, other: string): number[] {
  const others = valuesOf(figures, other);
  const exponent = figures.unit.endsWith("/s") ? 1 : -1;
  return valuesOf(figures, contender).map((value, index) => (value / others[index]) ** exponent);
}

/** Each input on which one of `peers` did better than `contender`, in words. */
export function losses(figures: Figures, contender: string, peers: readonly string[]): string[] {
  return peers.flatMap((peer) =>
    ratios(figures, peer, contender).flatMap((ratio, index) =>
      ratio > 1
        ? [`${peer} is ${formatNumber(ratio)}× ahead on ${figures.inputs[index].name}`]
        : [],
    ),
  );
}

/** Three significant digits, or the whole number; a dash for NaN. */
export function formatNumber(value: number): string {
  if (Number.isNaN(value)) return "–";
  return Math.abs(value) >= 99.95 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
}

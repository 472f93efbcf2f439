import {
  type Figures,
  formatNumber,
  geometricMean,
  losses,
  ratios,
  type Verdict,
  valuesOf,
} from "./results.js";

/** Judges a suite's figures. */
export interface Target {
  /** The target is left out of a run that leaves out one of these contenders. */
  readonly needs: readonly string[];
  judge(figures: Figures): Verdict;
}

/** As a geometric mean, `contender` does at least `factor` times as well as `other`. */
export function timesBetter(contender: string, other: string, factor: number): Target {
  return {
    needs: [contender, other],
    judge(figures) {
      const ratio = geometricMean(ratios(figures, contender, other));
      const target = `${contender}: at least ${factor}× ${other}`;
      return { target, measured: `${formatNumber(ratio)}×`, met: ratio >= factor };
    },
  };
}

/** On no input does one of `peers` do better than `contender`. */
export function neverBehind(contender: string, peers: readonly string[]): Target {
  return {
    needs: [contender, ...peers],
    judge(figures) {
      const count = losses(figures, contender, peers).length;
      const isComplete = !valuesOf(figures, contender).some(Number.isNaN);
      const target = `${contender}: never behind ${peers.join(", ")}`;
      return { target, measured: `losses: ${count}`, met: isComplete && count === 0 };
    },
  };
}

/** On every input the value of `contender` is under `limit`, or under that much above `floor`'s. */
export function under(contender: string, limit: number, floor?: string): Target {
  return {
    needs: floor === undefined ? [contender] : [contender, floor],
    judge(figures) {
      const floors = floor === undefined ? [] : valuesOf(figures, floor);
      const values = valuesOf(figures, contender).map((value, i) => value - (floors[i] ?? 0));
      const worst = Math.max(...values);
      const above = floor === undefined ? "" : ` above ${floor}`;
      const target = `${contender}: under ${limit} ${figures.unit}${above}`;
      return { target, measured: `${formatNumber(worst)} ${figures.unit}`, met: worst < limit };
    },
  };
}

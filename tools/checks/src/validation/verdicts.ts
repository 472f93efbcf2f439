import { Tally } from "../support/tally.js";

/** Cases that are known to be judged wrongly, each group with its reason. */
export type Misses = readonly { readonly reason: string; readonly ids: readonly string[] }[];

/** Counts right verdicts. It fails on a miss that is not listed, and on a listed one that is gone. */
export class Verdicts {
  readonly #tally = new Tally();
  readonly #listed: ReadonlySet<string>;
  readonly #unseen: Set<string>;
  readonly #counts = new Map<string, { right: number; total: number }>();

  constructor(misses: Misses) {
    this.#listed = new Set(misses.flatMap(({ ids }) => ids));
    this.#unseen = new Set(this.#listed);
  }

  /** `judge` returns why the case is invalid, or `undefined`. If it throws, the case fails. */
  check(kind: string, id: string, isValid: boolean, judge: () => string | undefined): void {
    const count = this.#counts.get(kind) ?? { right: 0, total: 0 };
    this.#counts.set(kind, count);
    count.total++;
    this.#unseen.delete(id);
    this.#tally.check(id, () => {
      const fault = judge();
      const isRight = isValid === (fault === undefined);
      if (isRight) count.right++;
      if (isRight !== this.#listed.has(id)) return;
      throw new Error(
        isRight ? "is judged rightly; take it off the list" : (fault ?? "was accepted"),
      );
    });
  }

  /** After a whole run, each listed case must have been met. */
  finish(isWhole: boolean): void {
    for (const id of isWhole ? this.#unseen : []) {
      this.#tally.check(id, () => {
        throw new Error("is listed as a miss, but is no case");
      });
    }
    for (const [kind, { right, total }] of this.#counts) {
      console.log(`${right} of ${total} ${kind} judged rightly`);
    }
    this.#tally.finish();
  }
}

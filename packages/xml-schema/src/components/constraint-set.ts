import type { IdentityConstraint, Path } from "./components.js";

function reachOf(paths: readonly Path[]): number {
  return paths.reduce(
    (reach, { isDeep, steps }) => Math.max(reach, isDeep ? Infinity : steps.length),
    0,
  );
}

/** The identity constraints of one element declaration, sorted by what their selectors can pick. */
export class ConstraintSet {
  /** By local name, the constraints whose selector ends only in names. */
  readonly byLastName = new Map<string, IdentityConstraint[]>();
  /** The others, which may pick an element of any name. */
  readonly unnamed: IdentityConstraint[] = [];
  // How many levels down a selector, and then a field, can go.
  readonly selectorReach: number;
  readonly fieldReach: number;

  constructor(readonly all: readonly IdentityConstraint[]) {
    for (const constraint of all) {
      const names = new Set(constraint.selector.map(({ steps }) => steps.at(-1)?.name));
      if (names.has(undefined)) this.unnamed.push(constraint);
      else for (const name of names) this.#list(name as string).push(constraint);
    }
    this.selectorReach = reachOf(all.flatMap(({ selector }) => selector));
    this.fieldReach = reachOf(all.flatMap(({ fields }) => fields.flatMap(({ paths }) => paths)));
  }

  #list(name: string): IdentityConstraint[] {
    const list = this.byLastName.get(name) ?? [];
    this.byLastName.set(name, list);
    return list;
  }
}

/** A step from the root, which is `undefined`, to a value. It becomes a path only for an error. */
export interface Place {
  readonly parent: Place | undefined;
  /** A property's name or an item's index. */
  readonly key: string | number;
}

/** The place as in `items[2].length`. */
export function pathOf(place: Place | undefined): string {
  const steps: string[] = [];
  for (let step = place; step !== undefined; step = step.parent) {
    if (typeof step.key === "number") steps.push(`[${step.key}]`);
    else steps.push(step.parent === undefined ? step.key : `.${step.key}`);
  }
  return steps.reverse().join("");
}

import { XMLNS_NAMESPACE } from "../names.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { type Condition, type childrenNamed, meets, NameTest } from "../tree/finding.js";

/** Any name but that of a namespace declaration. */
export const ANY_NAME: NameTest = /* @__PURE__ */ new NameTest(
  ({ namespace }) => namespace !== XMLNS_NAMESPACE,
);

/** The elements that a query looks for. The tree tests the first two without building them. */
export interface Wanted {
  readonly name: NameTest;
  readonly condition: Condition | undefined;
  readonly filter: ((element: Element) => boolean) | undefined;
}

export function isWanted(element: Element, { name, condition, filter }: Wanted): boolean {
  return (
    name.accepts(element._name) &&
    (condition === undefined || meets(element, condition)) &&
    (filter === undefined || filter(element))
  );
}

/** Adds the wanted children or descendants to `found`, until it has `limit` nodes. */
export function search<T extends Node>(
  find: typeof childrenNamed,
  origin: Node,
  { name, condition, filter }: Wanted,
  found: (T | Element)[],
  limit: number,
): void {
  if (filter === undefined) {
    find(origin, name, found, condition, limit);
    return;
  }
  // It is not known how many will pass the filter, so a limited search takes growing batches.
  for (let asked = 0, batch = 8 * (limit - found.length); found.length < limit; batch *= 8) {
    const elements = find(origin, name, [], condition, batch);
    for (; asked < elements.length && found.length < limit; asked++) {
      if (filter(elements[asked])) found.push(elements[asked]);
    }
    if (elements.length < batch) return;
  }
}

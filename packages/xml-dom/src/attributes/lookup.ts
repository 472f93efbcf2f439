import type { Name } from "../names.js";
import { countOf, nameAt, type Slots } from "./slots.js";

/** Up to this many attributes, a scan beats a hash table. */
const FEW = 32;
/** Building the tables costs about this many scans, so it waits until they have been spent. */
const SCANS_PER_BUILD = 16;

function pairKey(namespace: string | null, local: string): string {
  return `${local} ${namespace ?? ""}`;
}

/** Hash tables over one element's attributes. They catch up with appended ones by themselves. */
class Tables {
  readonly byName = new Map<string, number>();
  readonly byPair = new Map<string, number>();
  scans = 0;
  #count = 0;

  catchUp(slots: Slots): this {
    for (; this.#count < countOf(slots); this.#count++) {
      const { qualified, namespace, local } = nameAt(slots, this.#count);
      if (!this.byName.has(qualified)) this.byName.set(qualified, this.#count);
      this.byPair.set(pairKey(namespace, local), this.#count);
    }
    return this;
  }
}

const tablesBySlots: WeakMap<Slots, Tables> = /* @__PURE__ */ new WeakMap();

function tablesOf(slots: Slots): Tables | undefined {
  const tables = tablesBySlots.get(slots) ?? new Tables();
  if (tables.scans === 0) tablesBySlots.set(slots, tables);
  return ++tables.scans > SCANS_PER_BUILD ? tables.catchUp(slots) : undefined;
}

/** To be called before an attribute is removed or takes another name. */
export function forgetTables(slots: Slots): void {
  if (countOf(slots) > FEW) tablesBySlots.delete(slots);
}

/** The index of the first attribute with this qualified name, or -1. */
export function findByName(slots: Slots, qualified: string): number {
  const count = countOf(slots);
  const tables = count > FEW ? tablesOf(slots) : undefined;
  if (tables !== undefined) return tables.byName.get(qualified) ?? -1;
  for (let index = 0; index < count; index++) {
    if (nameAt(slots, index).qualified === qualified) return index;
  }
  return -1;
}

/** The index of the attribute with this namespace and local name, or -1. */
export function findByPair(slots: Slots, namespace: string | null, local: string): number {
  const count = countOf(slots);
  // No name holds a space, and one that did could pass for another key.
  const tables = count > FEW && !local.includes(" ") ? tablesOf(slots) : undefined;
  if (tables !== undefined) return tables.byPair.get(pairKey(namespace, local)) ?? -1;
  for (let index = 0; index < count; index++) {
    const name = nameAt(slots, index);
    if (name.local === local && name.namespace === namespace) return index;
  }
  return -1;
}

/** The index of the attribute that is `name`, whatever its prefix, or -1. */
export function find(slots: Slots, name: Name): number {
  return findByPair(slots, name.namespace, name.local);
}

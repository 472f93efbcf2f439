import type { IdentityConstraint } from "../components/components.js";

/** The keys that an element knows from its descendants. */
interface Inherited {
  keys: Set<string>;
  /** Keys that two children gave, which therefore name nothing. */
  readonly conflicts: Set<string>;
}

/** Carries keys up to the keyrefs of ancestors. XML Schema Part 1 §3.11.5. */
export class KeyTables {
  /** By the depth of the open element. */
  readonly #inherited = new Map<number, Map<IdentityConstraint, Inherited>>();

  has(depth: number): boolean {
    return this.#inherited.has(depth);
  }

  /** Adds to the own keys of the element that ends at `depth` those of its descendants. */
  complete(depth: number, tables: Map<IdentityConstraint, Set<string>>): void {
    for (const [constraint, { keys }] of this.#inherited.get(depth) ?? []) {
      const own = tables.get(constraint) ?? new Set();
      const [small, large] = own.size < keys.size ? [own, keys] : [keys, own];
      for (const key of small) large.add(key);
      tables.set(constraint, large);
    }
    this.#inherited.delete(depth);
  }

  /** Gives the keys of a child to the element at `depth`. */
  handUp(depth: number, constraint: IdentityConstraint, keys: Set<string>): void {
    const tables = this.#inherited.get(depth) ?? new Map<IdentityConstraint, Inherited>();
    this.#inherited.set(depth, tables);
    const table = tables.get(constraint);
    if (!table) {
      tables.set(constraint, { keys, conflicts: new Set() });
      return;
    }
    // Going through the smaller set keeps a deep document from being copied at each level.
    let added = keys;
    if (keys.size > table.keys.size + table.conflicts.size) {
      for (const key of table.conflicts) keys.delete(key);
      [added, table.keys] = [table.keys, keys];
    }
    for (const key of added) {
      if (table.keys.delete(key)) table.conflicts.add(key);
      else if (!table.conflicts.has(key)) table.keys.add(key);
    }
  }
}

import type { Shape } from "../publications/registry.js";

/** V8 turns an object into a hash table when an assignment by a computed key takes it past this. */
const MOST_FAST_KEYS = 15;
const MOST_SPECIMENS = 256;

/** For each wide shape, one object for each set of keys that has been met. */
const specimens = new WeakMap<Shape, Map<number, object>>();

/**
 * V8 keeps a wide object compact if another with the same keys is alive, and `Object.fromEntries`
 * can make that one. Without it, records of 24 properties are read a fifth slower than instances.
 */
function keepSpecimen(object: object, shape: Shape, values: readonly unknown[]): void {
  let hash = 0;
  for (let slot = 0; slot < values.length; slot++) {
    if (values[slot] === undefined) hash = (hash * 31 + slot + 1) & 0xfffffff;
  }
  const known = specimens.get(shape) ?? new Map<number, object>();
  if (known.has(hash) || known.size >= MOST_SPECIMENS) return;
  const present = shape.publications.filter((_, slot) => values[slot] !== undefined);
  const keys = [...Object.keys(object), ...present.map(({ name }) => name)];
  specimens.set(shape, known.set(hash, Object.fromEntries(keys.map((key) => [key, null]))));
}

/** Stands in for the general assignment on a new plain object, which has no setter that could run. */
export function fillPlain(object: object, shape: Shape, values: readonly unknown[]): void {
  const { publications } = shape;
  if (values.length > MOST_FAST_KEYS) keepSpecimen(object, shape, values);
  for (let slot = 0; slot < values.length; slot++) {
    const value = values[slot];
    if (value !== undefined) (object as Record<string, unknown>)[publications[slot].name] = value;
  }
}

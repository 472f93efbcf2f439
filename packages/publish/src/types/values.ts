import { ArrayType, innermost, isRecord, MapType, present, type Type } from "./composites.js";

/** Sets a key that came from data. Assigning to `__proto__` would change the prototype instead. */
export function setEntry<T>(record: Record<string, T>, key: string, value: T): void {
  if (key in Object.prototype) {
    const attributes = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(record, key, attributes);
  } else record[key] = value;
}

/** A copy of `record` in which `replace` has given each value. */
export function mapEntries<From, To>(
  record: Readonly<Record<string, From>>,
  replace: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, one]) => [key, replace(one, key)]));
}

/** Copies the arrays and maps in `value` and passes everything else in it through `replace`. */
export function mapItems(type: Type, value: unknown, replace: (item: unknown) => unknown): unknown {
  if (value === undefined || value === null) return value;
  const held = present(type);
  if (held instanceof MapType && isRecord(value)) {
    return mapEntries(value, (item) => mapItems(held.item, item, replace));
  }
  if (!(held instanceof ArrayType) || !Array.isArray(value)) return replace(value);
  return value.map((item) => mapItems(held.item, item, replace));
}

/** A copy that shares no list, map, date or bytes with `value`. Objects and custom values are shared. */
export function copyValue(type: Type, value: unknown): unknown {
  const { kind } = innermost(type);
  return mapItems(type, value, (item) => {
    if ((kind === "date" || kind === "rssDate") && item instanceof Date) return new Date(item);
    return kind === "bytes" && item instanceof Uint8Array ? new Uint8Array(item) : item;
  });
}

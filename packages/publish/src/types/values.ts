import { ArrayType, innermost, present, type Type } from "./composites.js";

/** Copies the arrays in `value` and passes everything else in it through `replace`. */
export function mapItems(type: Type, value: unknown, replace: (item: unknown) => unknown): unknown {
  if (value === undefined || value === null) return value;
  const held = present(type);
  if (!(held instanceof ArrayType) || !Array.isArray(value)) return replace(value);
  return value.map((item) => mapItems(held.item, item, replace));
}

/** A copy that shares no list, date or bytes with `value`. Objects and custom values are shared. */
export function copyValue(type: Type, value: unknown): unknown {
  const { kind } = innermost(type);
  return mapItems(type, value, (item) => {
    if (kind === "date" && item instanceof Date) return new Date(item);
    return kind === "bytes" && item instanceof Uint8Array ? new Uint8Array(item) : item;
  });
}

import {
  type Captured,
  type Encoded,
  Entries,
  Opaque,
  Pointer,
  Snapshot,
  Stored,
  type WriteOptions,
} from "../graph/snapshot.js";
import { copyRest } from "../types/rest.js";
import type { ScalarType } from "../types/scalars.js";
import { keyOf } from "./keys.js";

/** Data that `JSON.stringify` and `JSON.parse` carry unchanged. */
export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

/** An object in JSON data. */
export interface JsonObject {
  [key: string]: JsonValue;
}

function encode(type: ScalarType, value: unknown): Encoded {
  if (type.kind === "rest") return new Opaque(copyRest(value));
  if (type.kind === "custom") return type.print(value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value !== "number") return type.print(value);
  // Only `t.number` tells -0 from 0.
  if (type.kind !== "number") return value + 0;
  return Number.isFinite(value) && !Object.is(value, -0) ? value : type.print(value);
}

function startObject({ variant, id }: Stored): JsonObject {
  const data: JsonObject = {};
  if (variant?.key !== undefined) data.$type = variant.key;
  if (id !== 0) data.$id = id;
  return data;
}

/** The published properties of an object, and of all that it owns, as plain data. */
export function toJSON<T extends object>(object: NoInfer<T>, options: WriteOptions<T>): JsonObject;
/** The published properties of an instance, and of all that it owns, as plain data. */
export function toJSON(object: object): JsonObject;
export function toJSON(object: object, options?: WriteOptions<object>): JsonObject {
  const snapshot = new Snapshot(object, encode, options ?? {});
  const root = startObject(snapshot.root);
  const unfilled: [Stored, JsonObject][] = [[snapshot.root, root]];

  const convert = (value: Captured): JsonValue => {
    if (Array.isArray(value)) return value.map(convert);
    if (value instanceof Entries) {
      return Object.fromEntries(value.keys.map((key, index) => [key, convert(value.items[index])]));
    }
    if (value instanceof Opaque) return value.data as JsonValue;
    if (value instanceof Pointer) return { $ref: value.id };
    if (!(value instanceof Stored)) return value ?? null;
    const data = startObject(value);
    unfilled.push([value, data]);
    return data;
  };

  for (const [{ shape, values }, data] of unfilled) {
    for (const [slot, { name, type, get }] of shape.publications.entries()) {
      const isKept = values[slot] !== undefined || (type.kind === "nullable" && get !== undefined);
      if (isKept) data[keyOf(name)] = convert(values[slot]);
    }
  }
  return root;
}

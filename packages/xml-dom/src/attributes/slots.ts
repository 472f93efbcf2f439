import type { Name } from "../names.js";
import type { Attr } from "../nodes/attr.js";

/**
 * An element's attributes, two slots each:
 *
 *     [name 0, value 0, name 1, value 1, …]
 *
 * Once an attribute has an `Attr`, that stands in the value's slot and holds the value and
 * `specified`. Every `index` here counts attributes, not slots.
 */
export type Slots = (Name | string | Attr)[];

/** Shared by all elements without attributes, so it is replaced and never added to. */
export const NO_SLOTS: Slots = [];

export function countOf(slots: Slots): number {
  return slots.length >> 1;
}

export function nameAt(slots: Slots, index: number): Name {
  return slots[2 * index] as Name;
}

export function valueAt(slots: Slots, index: number): string {
  const value = slots[2 * index + 1];
  return typeof value === "string" ? value : (value as Attr)._value;
}

/** The attribute's node, if it has been made. */
export function nodeAt(slots: Slots, index: number): Attr | undefined {
  const value = slots[2 * index + 1];
  return typeof value === "string" ? undefined : (value as Attr);
}

export function isSpecifiedAt(slots: Slots, index: number): boolean {
  return (nodeAt(slots, index)?._name ?? nameAt(slots, index)).specified;
}

export function store(slots: Slots, index: number, name: Name, value: string | Attr): void {
  slots[2 * index] = name;
  slots[2 * index + 1] = value;
}

/** The same attributes, without their nodes. */
export function copyOf(slots: Slots): Slots {
  if (slots.length === 0) return NO_SLOTS;
  const copy = slots.slice();
  for (let index = 0; index < countOf(slots); index++) {
    const node = nodeAt(slots, index);
    if (node !== undefined) store(copy, index, node._name, node._value);
  }
  return copy;
}

import { isXmlNCName } from "@scan/core";
import { badValue } from "../../errors.js";
import {
  type Captured,
  Entries,
  type Opaque,
  Pointer,
  refuse,
  Stored,
} from "../../graph/snapshot.js";
import { ObjectType, OptionalType } from "../../types/composites.js";
import type { RestElement, RestNode } from "../../types/rest.js";
import { type Container, type Form, type Member, type Part, Wrapper } from "../layout.js";
import { spellDefault } from "../spelling.js";

/** An element that is to be written for a value, an item or a wrapper. */
export class Placed {
  /** What `t.rest` has kept of the element that stood here. */
  kept: RestElement | undefined = undefined;
  /** Only of a wrapper. */
  children: Piece[] = [];
  /** Only of an item of a map. */
  key: { readonly member: Member; readonly text: string } | undefined = undefined;
  /** Whether the element is no item, but the mark of a list without any. */
  isEmptyList = false;

  constructor(
    readonly form: Form,
    /** `undefined` and `null` are nil. */
    readonly value: Captured,
  ) {}
}

/** A child of an element that is to be written. */
export type Piece = Placed | RestNode;

export function itemsOf(value: Captured): readonly Captured[] {
  return value instanceof Entries ? value.items : ((value ?? []) as Captured[]);
}

/** Whether `value` is what would be read if `member` had no element. */
export function isUnset(member: Member, value: Captured): boolean {
  const { type, repeats } = member;
  if (value === undefined) return true;
  if (member.default !== undefined) {
    const given =
      value instanceof Entries
        ? Object.fromEntries(value.keys.map((key, at) => [key, value.items[at]]))
        : value;
    return JSON.stringify(given) === JSON.stringify(spellDefault(type, member.default));
  }
  if (value === null) return type.kind === "nullable";
  return repeats && !(type instanceof OptionalType) && itemsOf(value).length === 0;
}

function place({ forms }: Member, item: Captured): Placed {
  const variant = item instanceof Stored || item instanceof Pointer ? item.variant : undefined;
  return new Placed(forms.find(({ content }) => content === variant) ?? forms[0], item);
}

function placeEntries(
  { rules }: Container,
  member: Member,
  { keys, items, place: parent }: Entries,
): Placed[] {
  return keys.map((text, index) => {
    if (member.key === "name" && (!isXmlNCName(text) || rules.findAsWritten(text))) {
      refuse(badValue("a key that can name an element, and that no property has", text), {
        parent,
        key: text,
      });
    }
    const placed = place(member, items[index]);
    placed.key = { member, text };
    return placed;
  });
}

function placeMixed(member: Member, { markup }: ObjectType, items: readonly Captured[]): Piece[] {
  return items.flatMap((item): Piece | Piece[] => {
    if (typeof item === "string") return item;
    const isMarkup = item instanceof Stored && item.variant === markup;
    return isMarkup ? ((item.values[0] as Opaque).data as RestNode[]) : place(member, item);
  });
}

/** Lays out the values of one object or group as the children of its element. */
export class Arrangement {
  constructor(
    readonly values: readonly Captured[],
    readonly isPlain: boolean,
    /** Whether to leave out each value that would be read anyway. */
    readonly skipsUnset = false,
  ) {}

  /** All children, in the order of the properties. */
  children(container: Container): Piece[] {
    const pieces: Piece[] = [];
    for (const part of container.parts.values()) {
      for (const piece of this.part(container, part)) pieces.push(piece);
    }
    return pieces;
  }

  part(container: Container, part: Part): Piece[] {
    if (part instanceof Wrapper) return this.#wrapper(part);
    return this.#isSkipped(part) ? [] : this.member(container, part);
  }

  member(container: Container, member: Member): Piece[] {
    const value = this.values[member.slot];
    const { item } = member;
    if (value === undefined) return [];
    if (!member.repeats) return [place(member, value)];
    const items = itemsOf(value);
    if (item instanceof ObjectType && container.mixed === member)
      return placeMixed(member, item, items);
    if (items.length > 0) {
      return value instanceof Entries
        ? placeEntries(container, member, value)
        : items.map((one) => place(member, one));
    }
    if (member.key === "name" || (container instanceof Wrapper && container.list === member))
      return [];
    const placed = place(member, null);
    placed.isEmptyList = value !== null;
    return value === null || (!this.isPlain && !isUnset(member, value)) ? [placed] : [];
  }

  /** Whether a wrapper without children has something to say: that its list is nil, or empty. */
  showsEmpty({ list }: Wrapper): boolean {
    if (list === undefined || this.#isSkipped(list)) return false;
    const value = this.values[list.slot];
    return this.isPlain && value !== null ? !isUnset(list, value) : value !== undefined;
  }

  /** The element of a wrapper, which is nil if its list is. */
  placeWrapper({ form, list }: Wrapper, children: Piece[]): Placed {
    const placed = new Placed(
      form,
      list !== undefined && this.values[list.slot] === null ? null : true,
    );
    placed.children = children;
    return placed;
  }

  #wrapper(wrapper: Wrapper): Piece[] {
    const children = this.children(wrapper);
    return children.length > 0 || this.showsEmpty(wrapper)
      ? [this.placeWrapper(wrapper, children)]
      : [];
  }

  #isSkipped(member: Member): boolean {
    return this.skipsUnset && isUnset(member, this.values[member.slot]);
  }
}

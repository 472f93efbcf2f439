import type { Captured } from "../../graph/snapshot.js";
import { OptionalType } from "../../types/composites.js";
import { isElement, type RestElement, type RestNode } from "../../types/rest.js";
import { ScalarType } from "../../types/scalars.js";
import { isBlank } from "../../types/spellings.js";
import { type Container, type Member, type Part, Wrapper } from "../layout.js";
import { localOf } from "../names.js";
import { isDeclaration, isLaidOut, isNil, textOfScalar } from "../nodes.js";
import { respell } from "../spelling.js";
import { Arrangement, isUnset, type Piece, type Placed } from "./arrangement.js";

/** Where the elements of one part begin and end among the children. */
interface Span {
  readonly start: number;
  end: number;
}

function isPlaceholder(node: RestNode): node is RestElement & { mapped: string } {
  return isElement(node) && node.mapped !== undefined;
}

/** Whether an element that was nil or empty still stands for `value`. */
function staysAbsent(member: Member, value: Captured, kept: RestElement): boolean {
  return member.holdsNull && isNil(kept) ? value === null : isUnset(member, value);
}

/** Whether an element of `member` that is nil or empty is an item, rather than the lack of any. */
function hasAbsentItems({ repeats, item }: Member): boolean {
  return repeats && item instanceof OptionalType;
}

function keyOf({ key }: Member, { name, attributes }: RestElement): string | undefined {
  if (key === "name" || key === undefined) return localOf(name);
  const isKey = (one: RestElement["attributes"][number]): boolean =>
    localOf(one.name) === key.local &&
    (one.namespace === undefined || one.namespace === (key.namespace ?? null));
  return attributes.find(isKey)?.value;
}

/**
 * Gives each item of a list the attributes and the spelling that it was read with. An item is known
 * by its text. Those that have changed are paired in order, if none was added or removed.
 */
function recognize(
  type: ScalarType,
  items: readonly Placed[],
  places: readonly RestElement[],
): void {
  const byText = new Map<Captured, RestElement[]>();
  for (const kept of places.toReversed()) {
    const text = kept.absent ? undefined : respell(type, textOfScalar(type, kept.content));
    const namesakes = byText.get(text);
    if (namesakes === undefined) byText.set(text, [kept]);
    else namesakes.push(kept);
  }
  for (const item of items) item.kept = byText.get(item.value)?.pop();
  if (items.length !== places.length) return;
  const taken = new Set(items.map(({ kept }) => kept));
  const free = places.filter((kept) => !taken.has(kept)).reverse();
  for (const item of items) item.kept ??= free.pop();
}

/** Puts the values of an object back among the nodes that its `t.rest` has kept. */
export class RestMerge {
  readonly #arrangement: Arrangement;
  /** For each part that was read, its elements. */
  readonly #places = new Map<Part, RestElement[]>();
  /** What is to be written in the place of each element of a member. */
  readonly #fillings = new Map<RestElement, Piece[]>();

  constructor(values: readonly Captured[], isPlain: boolean) {
    this.#arrangement = new Arrangement(values, isPlain, true);
  }

  /** The children of an element. Under `hasText`, its blanks belong to a value. */
  children(container: Container, content: readonly RestNode[], hasText: boolean): Piece[] {
    this.#collect(container, content);
    this.#fillAll(container);
    return this.#rebuild(container, content, hasText, true);
  }

  #collect(container: Container, content: readonly RestNode[]): void {
    for (const node of content.filter(isPlaceholder)) {
      const part = container.parts.get(node.mapped);
      if (part === undefined) continue;
      const places = this.#places.get(part);
      if (places === undefined) this.#places.set(part, [node]);
      else places.push(node);
      if (part instanceof Wrapper) this.#collect(part, node.content);
    }
  }

  #fillAll(container: Container): void {
    for (const part of container.parts.values()) {
      const places = this.#places.get(part);
      if (places === undefined) continue;
      if (part instanceof Wrapper) this.#fillAll(part);
      else this.#fill(container, part, places);
    }
  }

  #fill(container: Container, member: Member, places: readonly RestElement[]): void {
    const value = this.#arrangement.values[member.slot];
    for (const kept of places) this.#fillings.set(kept, []);
    if (
      !hasAbsentItems(member) &&
      places.every((kept) => kept.absent && staysAbsent(member, value, kept))
    ) {
      for (const kept of places) this.#fillings.set(kept, [kept]);
      return;
    }
    const items = this.#arrangement.member(container, member) as Placed[];
    const homes =
      member.key === undefined
        ? this.#homesInOrder(member, items, places)
        : this.#homesByKey(member, items, places);
    for (const [index, item] of items.entries()) {
      const isAsRead = item.value === undefined && item.kept?.absent;
      this.#fillings.get(homes[index])?.push(isAsRead ? (item.kept as RestElement) : item);
    }
  }

  /** Items take the places in order, and any further ones follow the last. */
  #homesInOrder(
    member: Member,
    items: readonly Placed[],
    places: readonly RestElement[],
  ): RestElement[] {
    const { content } = member.forms[0];
    if (member.repeats && content instanceof ScalarType) recognize(content, items, places);
    else {
      const own = member.repeats ? places : [places.find(({ absent }) => !absent) ?? places[0]];
      for (const [index, item] of items.entries()) item.kept = own[index];
      places = own;
    }
    return items.map((_, index) => places[Math.min(index, places.length - 1)]);
  }

  #homesByKey(
    member: Member,
    items: readonly Placed[],
    places: readonly RestElement[],
  ): RestElement[] {
    const byKey = new Map(places.map((kept) => [keyOf(member, kept), kept]));
    for (const item of items) item.kept = byKey.get(item.key?.text);
    const taken = new Set(items.map(({ kept }) => kept));
    for (const kept of places) {
      if (kept.absent && !hasAbsentItems(member) && !isNil(kept) && !taken.has(kept))
        this.#fillings.set(kept, [kept]);
    }
    return items.map(({ kept }) => kept ?? places[places.length - 1]);
  }

  /** Values that were not read go into the first element of their container, if it has several. */
  #rebuild(
    container: Container,
    content: readonly RestNode[],
    hasText: boolean,
    isFirst: boolean,
  ): Piece[] {
    const hasGaps = !hasText && isLaidOut(content);
    const pieces: Piece[] = [];
    const spans = new Map<Part | undefined, Span>();
    for (const node of content) {
      if (!isPlaceholder(node)) {
        pieces.push(node);
        continue;
      }
      // The line break before an element comes and goes with it.
      const gap = hasGaps && typeof pieces.at(-1) === "string" ? pieces.pop() : undefined;
      const part = container.parts.get(node.mapped);
      const span = spans.get(part) ?? { start: pieces.length, end: 0 };
      for (const piece of part instanceof Wrapper
        ? this.#wrapper(part, node)
        : (this.#fillings.get(node) ?? [])) {
        if (gap !== undefined) pieces.push(gap);
        pieces.push(piece);
      }
      span.end = pieces.length;
      spans.set(part, span);
    }
    const gap = hasGaps && typeof content[0] === "string" ? content[0] : undefined;
    const all = isFirst ? this.#withNewParts(container, pieces, spans, gap) : pieces;
    return hasGaps && all.every((piece) => typeof piece === "string") ? [] : all;
  }

  /** A part that was not read follows the one that is declared before it, or else precedes the next. */
  #withNewParts(
    container: Container,
    pieces: Piece[],
    spans: ReadonlyMap<Part | undefined, Span>,
    gap: string | undefined,
  ): Piece[] {
    const arrangement = this.#arrangement;
    const parts = [...container.parts.values()];
    const end = pieces.length - (gap !== undefined && typeof pieces.at(-1) === "string" ? 1 : 0);
    let at = spans.get(parts.find((part) => spans.has(part)) ?? parts[0])?.start ?? end;
    const added = new Map<number, Piece[]>();
    for (const part of parts) {
      at = spans.get(part)?.end ?? at;
      if (this.#places.has(part)) continue;
      // A wrapper that is there reads as an empty list, so a default has to be written into it.
      const isOwnList = container instanceof Wrapper && container.list === part;
      const fresh = (
        isOwnList ? arrangement.member(container, part) : arrangement.part(container, part)
      ).flatMap((piece) => (gap === undefined ? [piece] : [gap, piece]));
      if (fresh.length > 0) added.set(at, [...(added.get(at) ?? []), ...fresh]);
    }
    if (added.size === 0) return pieces;
    const before = pieces.flatMap((piece, index) => [...(added.get(index) ?? []), piece]);
    return before.concat(added.get(pieces.length) ?? []);
  }

  #wrapper(wrapper: Wrapper, kept: RestElement): Piece[] {
    const { values } = this.#arrangement;
    const { list, members } = wrapper;
    if (isNil(kept) && members.every((member) => staysAbsent(member, values[member.slot], kept)))
      return [kept];
    const children = this.#rebuild(
      wrapper,
      kept.content,
      false,
      this.#places.get(wrapper)?.[0] === kept,
    );
    const saysMore =
      children.some((piece) => typeof piece !== "string" || !isBlank(piece)) ||
      (!isNil(kept) && kept.attributes.some(({ name }) => !isDeclaration(name)));
    const wasEmpty = !isNil(kept) && !kept.content.some(isPlaceholder);
    const hasLostList =
      list !== undefined && values[list.slot] === undefined && !list.emptyIsAbsent;
    const isNull = list !== undefined && values[list.slot] === null;
    if (
      !saysMore &&
      !isNull &&
      !(wasEmpty && !hasLostList) &&
      !this.#arrangement.showsEmpty(wrapper)
    )
      return [];
    const placed = this.#arrangement.placeWrapper(wrapper, children);
    placed.kept = kept;
    return [placed];
  }
}

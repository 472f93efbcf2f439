import type { Draft } from "../../graph/assembly.js";
import type { Place } from "../../graph/place.js";
import { OptionalType } from "../../types/composites.js";
import type { RestElement } from "../../types/rest.js";
import { setEntry } from "../../types/values.js";
import type { Container, ElementRule, Member, Wrapper } from "../layout.js";
import type { Plan } from "../plan.js";
import { type Marks, NO_MARKS } from "./marks.js";

/** An open element whose children are being read: an object's, or a wrapper or group within one. */
export class Frame {
  /** Of an object's element; a wrapper or group has none. */
  plan: Plan | undefined = undefined;
  marks: Marks = NO_MARKS;
  text = "";
  /** Where `t.rest` keeps what this element has beside its values. */
  kept: RestElement | undefined = undefined;
  /** Where the parent's `t.rest` marks the place of this element. */
  placeholder: RestElement | undefined = undefined;
  /** Whether text, comments and instructions matter here. */
  heedsLeaves = false;
  /** Under `empty: "absent"`, until something is found in the element. */
  isEmpty = false;
  /** Whether the check for missing attributes has been put off. */
  lacksAttributes = false;
  /** Whether the text so far has more than blanks. In a list, whether it ends in an item. */
  hasValueText = false;
  /** Whether a child has followed such text. */
  isTextClosed = false;
  /** The key of the child that is being read, if that is an item of a map. */
  key = "";
  /** For the hints in messages: the attributes of the tag, and where its skipped names begin. */
  attributeNames: readonly string[] | undefined = undefined;
  firstSkipped = 0;
  /** The slots that were filled under a former name, and so yield to the present one. */
  #formerSlots: Set<number> | undefined = undefined;

  constructor(
    readonly parent: Frame | undefined,
    /** The rule by which the parent took this element. */
    readonly rule: ElementRule | undefined,
    /** The object that is being read, which for a wrapper or group is the one around it. */
    readonly draft: Draft,
    /** In the slot of a list or map, `null` says that it was nil. */
    readonly values: unknown[],
    /** The place of the object or group that `values` belongs to. */
    readonly place: Place | undefined,
    readonly container: Container,
    readonly namespace: string | null,
  ) {}

  /** Where the whole value of `member` is. */
  placeOfAll({ property }: Member): Place | undefined {
    return property === undefined ? this.place : { parent: this.place, key: property };
  }

  /** Where the value of the next element of `member` will be. */
  placeOf(member: Member): Place | undefined {
    const parent = this.placeOfAll(member);
    if (!member.repeats) return parent;
    if (member.key !== undefined) return { parent, key: this.key };
    return { parent, key: (this.values[member.slot] as unknown[] | undefined)?.length ?? 0 };
  }

  /** Whether a value for a slot that holds only one is to be taken, passed over or refused. */
  claim(slot: number, isFormer: boolean): "free" | "superseded" | "repeated" {
    if (this.values[slot] === undefined) {
      if (isFormer) this.#formerSlots = (this.#formerSlots ?? new Set()).add(slot);
      return "free";
    }
    if (isFormer) return this.#formerSlots?.has(slot) ? "repeated" : "superseded";
    return this.#formerSlots?.delete(slot) ? "free" : "repeated";
  }

  /** Gives a list or a map its value without items, unless it has one. */
  begin({ slot, key }: Member): object {
    this.values[slot] ??= key === undefined ? [] : {};
    return this.values[slot] as object;
  }

  store(member: Member, value: unknown): void {
    const { values } = this;
    const { slot } = member;
    if (!member.repeats) values[slot] = value;
    else if (member.key !== undefined) {
      setEntry(this.begin(member) as Record<string, unknown>, this.key, value);
    } else if (values[slot] === undefined) values[slot] = [value];
    else (values[slot] as unknown[]).push(value);
  }

  /** Takes an element of `member` that is nil. False if it has to hold a value. */
  storeNil(member: Member): boolean {
    const { item, type, slot, holdsNull } = member;
    if (!member.repeats && holdsNull) this.store(member, null);
    else if (item instanceof OptionalType) this.store(member, item.absent);
    else if (!member.repeats) return member.default !== undefined;
    else if (!holdsNull && !(type instanceof OptionalType)) return false;
    else if (Object.keys(this.values[slot] ?? {}).length > 0) return false;
    else this.values[slot] = null;
    return true;
  }

  /** Takes what a wrapper says by itself: that its values are nil, or that its list is there. */
  closeWrapper({ members, list }: Wrapper): void {
    const { values } = this;
    if (this.marks.isNil) {
      for (const { slot, holdsNull } of members) if (holdsNull) values[slot] ??= null;
    } else if (list !== undefined && values[list.slot] === undefined && !list.emptyIsAbsent) {
      this.begin(list);
    }
  }

  /** Adds text to the list of `t.mixed`, in which no two texts stand side by side. */
  storeText(member: Member, text: string): void {
    if (text === "") return;
    const items = this.begin(member) as unknown[];
    const last = items.length - 1;
    if (last >= 0 && typeof items[last] === "string") items[last] += text;
    else items.push(text);
  }
}

import type { Draft } from "../graph/assembly.js";
import type { Place } from "../graph/place.js";
import type { ElementRule } from "./layout.js";
import { type Marks, NO_MARKS } from "./marks.js";
import type { NameTable } from "./names.js";
import type { Plan } from "./plan.js";

/** An open element whose children are being read: an object's, or a group within one. */
export class Frame {
  /** Of an object's element; a group has none. */
  plan: Plan | undefined = undefined;
  marks: Marks = NO_MARKS;
  text = "";
  /** The slots that were filled under a former name, and so yield to the present one. */
  #formerSlots: Set<number> | undefined = undefined;

  constructor(
    readonly parent: Frame | undefined,
    /** The rule by which the parent took this element. */
    readonly rule: ElementRule | undefined,
    /** The object that is being read, which for a group is the one around it. */
    readonly draft: Draft,
    readonly values: unknown[],
    readonly place: Place | undefined,
    readonly elementRules: NameTable<ElementRule>,
    readonly namespace: string | null,
  ) {}

  /** Where the value of the next element that `rule` takes will be. */
  placeOf({ slot, property, layout }: ElementRule): Place | undefined {
    const place = property === undefined ? this.place : { parent: this.place, key: property };
    if (!layout.repeats) return place;
    return { parent: place, key: (this.values[slot] as unknown[] | undefined)?.length ?? 0 };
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

  store({ slot, layout }: ElementRule, value: unknown): void {
    const { values } = this;
    if (!layout.repeats) values[slot] = value;
    else if (values[slot] === undefined) values[slot] = [value];
    else (values[slot] as unknown[]).push(value);
  }
}

import type { Assembly } from "../../graph/assembly.js";
import type { RestElement } from "../../types/rest.js";
import { xmlType } from "../../types/scalars.js";
import type { TagAttributes } from "../attribute-table.js";
import { allText } from "../nodes.js";
import type { AttributeRule, Plan, TextRule } from "../plan.js";
import { isAbsentText, respellText } from "../spelling.js";
import type { Frame } from "./frame.js";
import { withoutMarks } from "./keeping.js";
import {
  declared,
  elementsOf,
  nearMiss,
  type Sighting,
  SkippedNames,
  sighting,
} from "./near-miss.js";
import type { Source } from "./source.js";
import { refuseAttribute } from "./strictness.js";
import { fromText, placeIn, toMarkup } from "./texts.js";

export type Tag = TagAttributes<AttributeRule>;

/** Gives an object what its own element says: the attributes, the text, and what it lacks. */
export class ObjectFiller {
  readonly #assembly: Assembly;
  readonly #skipped = new SkippedNames();
  readonly #source: Source;

  constructor(source: Source, assembly: Assembly) {
    this.#source = source;
    this.#assembly = assembly;
  }

  /** Starts on a document or a record, whatever has become of the last. */
  begin(): void {
    this.#skipped.count = 0;
    this.#assembly.discard();
  }

  /** Reads the start tag under the cursor. The attribute at `keyIndex` is a map's. */
  open(frame: Frame, plan: Plan, { names, entries }: Tag, keyIndex: number): void {
    const source = this.#source;
    const { cursor } = source;
    const { values } = frame;
    const refusesOthers = source.isStrict && plan.restSlot < 0;
    frame.attributeNames = names;
    frame.firstSkipped = this.#skipped.count;
    for (let index = 0; index < entries.length; index++) {
      const rule = entries[index];
      if (rule === undefined) {
        if (refusesOthers && index !== keyIndex) refuseAttribute(source, index, frame.place, plan);
      } else if (frame.claim(rule.slot, rule.isFormer) === "free") {
        const text = cursor.attributeValue(index);
        if (!isAbsentText(rule, text)) values[rule.slot] = fromText(source, frame, rule, text);
      }
    }
    if (plan.restSlot >= 0) {
      frame.kept = this.#keepTag(entries);
      values[plan.restSlot] = frame.kept;
    }
    // An element that may yet turn out to be absent cannot lack anything.
    if (frame.isEmpty) frame.lacksAttributes = true;
    else this.#fillAttributes(frame, plan);
  }

  /** Reads the element under the cursor to its end, for a property that takes all its content. */
  readWholeText(frame: Frame, plan: Plan): void {
    const source = this.#source;
    const { kept, draft } = frame;
    const rule = plan.text as TextRule;
    if (rule.item === xmlType) {
      frame.text = toMarkup(source, source.content(source.bareTag()), placeIn(draft, rule));
    } else frame.text = kept ? allText(source.content(kept)) : source.cursor.readText();
    frame.isEmpty &&= frame.text === "";
  }

  /** Remembers the element under the cursor, in case it is a near miss of one that is missing. */
  noteSkipped({ firstSkipped }: Frame): void {
    const { name, namespaceURI } = this.#source.cursor;
    this.#skipped.add(firstSkipped, name, namespaceURI);
  }

  close(frame: Frame, plan: Plan): object {
    const { draft, values } = frame;
    const { members, mixed } = plan.children;
    if (frame.lacksAttributes) this.#fillAttributes(frame, plan);
    if (plan.text !== undefined) this.#takeText(frame, plan, plan.text);
    if (mixed?.type.kind === "mixed") frame.begin(mixed);
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const { slot } = member;
      if (member.repeats && values[slot] === null && !member.holdsNull) values[slot] = undefined;
      if (values[slot] === undefined && !this.#assembly.fillAbsent(draft, slot)) {
        this.#failMissing(frame, plan, slot, elementsOf(plan.children, member));
      }
    }
    this.#skipped.count = frame.firstSkipped;
    this.#assembly.close(draft);
    return draft.object;
  }

  #keepTag(rules: readonly (AttributeRule | undefined)[]): RestElement {
    const kept = this.#source.tag();
    for (const [index, rule] of rules.entries()) {
      if (rule === undefined) continue;
      const attribute = kept.attributes[index];
      attribute.mapped = rule.publication.name;
      if (attribute.value === respellText(rule, attribute.value)) delete attribute.value;
    }
    return withoutMarks(kept);
  }

  #fillAttributes(frame: Frame, plan: Plan): void {
    const { draft, values } = frame;
    for (let index = 0; index < plan.attributes.length; index++) {
      const { slot, name } = plan.attributes[index];
      if (values[slot] === undefined && !this.#assembly.fillAbsent(draft, slot)) {
        this.#failMissing(frame, plan, slot, [declared("attribute", name)]);
      }
    }
  }

  #takeText(frame: Frame, plan: Plan, rule: TextRule): void {
    const { text, kept, draft } = frame;
    if (frame.marks.isEmptyText || !isAbsentText(rule, text)) {
      frame.values[rule.slot] = fromText(this.#source, frame, rule, text);
    } else if (!this.#assembly.fillAbsent(draft, rule.slot))
      this.#failMissing(frame, plan, rule.slot, []);
    const hasDefault = rule.publication.options.default !== undefined;
    if (kept?.content.length === 1 && !hasDefault && kept.content[0] === respellText(rule, text)) {
      kept.content = [];
    }
  }

  #failMissing(frame: Frame, plan: Plan, slot: number, wanted: readonly Sighting[]): never {
    const isTaken = (name: string): boolean =>
      plan.attributeRules.findAsWritten(name) !== undefined;
    const attributes = (frame.attributeNames ?? [])
      .filter((name) => !isTaken(name))
      .map((name) => sighting("attribute", name, null));
    const miss = nearMiss(wanted, [...this.#skipped.since(frame.firstSkipped), ...attributes]);
    const problem = `${plan.sought[slot]} is missing${miss === undefined ? "" : `; found ${miss}`}`;
    this.#assembly.failMissing(frame.draft, slot, problem);
  }
}

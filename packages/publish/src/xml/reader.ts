import type { Cursor } from "@scan/xml-cursor";
import { type Fault, MappingError, show } from "../errors.js";
import { Assembly, type Bookmark, type Draft, Link } from "../graph/assembly.js";
import { type Place, pathOf } from "../graph/place.js";
import { shapeOfClass } from "../publications/registry.js";
import {
  type ObjectType,
  OptionalType,
  present,
  type ReferenceType,
  Variant,
} from "../types/composites.js";
import { parseScalar, Refusal, ScalarType, stringType } from "../types/scalars.js";
import { splitAtBlanks, trimBlanks } from "../types/spellings.js";
import type { TagAttributes } from "./attribute-table.js";
import { Bookmarks } from "./bookmarks.js";
import { removeEscapes } from "./escapes.js";
import { Frame } from "./frame.js";
import { type ElementRule, Group } from "./layout.js";
import { type Marks, NO_MARKS, readMarks } from "./marks.js";
import { SCAN_NAMESPACE, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from "./names.js";
import { type AttributeRule, type Plan, planOf, type TextRule } from "./plan.js";

type Tag = TagAttributes<AttributeRule>;

/** Attributes in these namespaces speak to processors, so even a strict reading passes them. */
const PROCESSOR_NAMESPACES = new Set<string | null>([
  XMLNS_NAMESPACE,
  XML_NAMESPACE,
  XSI_NAMESPACE,
  SCAN_NAMESPACE,
]);

/** The kinds for which blanks alone may spell a value. */
const BLANK_KEEPERS: readonly string[] = ["string", "enum", "custom"];

/**
 * V8 keeps a whole chunk of input alive for a slice of 13 units or more, so a text that may end up
 * in a value is copied. The cursor's `detachStrings` would copy numbers and dates as well.
 */
function parseDetached(type: ScalarType, text: string): unknown {
  const mayBeKept = text.length >= 13 && (type === stringType || type.kind === "custom");
  return parseScalar(type, mayBeKept ? ` ${text}`.slice(1) : text);
}

function placeIn(draft: Draft, { publication }: TextRule, index: number | undefined): Place {
  const property = { parent: draft.place, key: publication.name };
  return index === undefined ? property : { parent: property, key: index };
}

/**
 * Reads elements into objects. Open elements are a chain of frames, so depth costs no stack.
 */
export class XmlReader {
  readonly #plan: Plan;
  readonly #isStrict: boolean;
  readonly #assembly: Assembly;
  #cursor!: Cursor;
  #bookmarks!: Bookmarks;

  constructor(plan: Plan, isStrict: boolean, into?: object) {
    this.#plan = plan;
    this.#isStrict = isStrict;
    this.#assembly = new Assembly((...fault) => this.#fail(...fault), into);
  }

  /** Reads the element that the cursor is on, up to its end. The object is whole after `finish`. */
  read(cursor: Cursor, { isMatch }: { readonly isMatch: boolean }): object {
    this.#cursor = cursor;
    this.#bookmarks = new Bookmarks(cursor, isMatch);
    const tag = this.#plan.attributeRules.match(cursor);
    const marks = tag.hasPrefix ? readMarks(cursor) : NO_MARKS;
    if (marks.fault) this.#fail(marks.fault, undefined);
    if (marks.ref !== undefined) {
      const problem = `only points to the id ${show(marks.ref)}, which is outside it`;
      this.#fail({ code: "dangling-reference", problem, value: marks.ref }, undefined);
    }
    const root = this.#openObject(this.#plan, tag, marks);
    for (let frame: Frame | undefined = root; frame !== undefined && cursor.read(); ) {
      const { kind } = cursor;
      if (kind === "elementStart") frame = this.#startChild(frame);
      else if (kind === "elementEnd") frame = this.#close(frame);
      else if (kind !== "text") continue;
      else if (frame.plan?.text !== undefined) frame.text += cursor.content;
      else if (this.#isStrict) this.#refuseText(frame.place);
    }
    return root.draft.object;
  }

  /** Resolves references, and only then touches an object that was given to be filled. */
  finish(): void {
    this.#assembly.finish();
  }

  #fail(fault: Fault, place: Place | undefined, bookmark?: Bookmark): never {
    throw new MappingError(fault, pathOf(place), this.#bookmarks.locate(bookmark));
  }

  #openObject(plan: Plan, tag: Tag, marks: Marks, parent?: Frame, rule?: ElementRule): Frame {
    const cursor = this.#cursor;
    const place = rule && parent?.placeOf(rule);
    const bookmark = plan.canFailLate ? this.#bookmarks.add() : undefined;
    const draft = this.#assembly.open(plan.shape, parent?.draft, place, bookmark);
    if (marks.id !== undefined) this.#assembly.identify(marks.id, draft);
    const { namespaceURI } = cursor;
    const frame = new Frame(
      parent,
      rule,
      draft,
      draft.values,
      place,
      plan.elementRules,
      namespaceURI,
    );
    frame.plan = plan;
    frame.marks = marks;
    this.#readAttributes(frame, plan, tag);
    return frame;
  }

  #readAttributes(frame: Frame, plan: Plan, { entries }: Tag): void {
    const cursor = this.#cursor;
    const { draft, values } = frame;
    for (let index = 0; index < entries.length; index++) {
      const rule = entries[index];
      if (rule === undefined) {
        if (this.#isStrict) this.#refuseAttribute(index, frame.place);
      } else if (frame.claim(rule.slot, rule.isFormer) === "free") {
        values[rule.slot] = this.#fromText(frame, rule, cursor.attributeValue(index));
      }
    }
    for (let index = 0; index < plan.attributes.length; index++) {
      const { slot } = plan.attributes[index];
      if (values[slot] === undefined) this.#assembly.fillAbsent(draft, slot, plan.sought[slot]);
    }
  }

  /** The value of an attribute or of an object's own text. */
  #fromText({ draft, marks }: Frame, rule: TextRule, source: string): unknown {
    const text = marks.isEscaped ? removeEscapes(source) : source;
    if (!rule.isList) return this.#fromTextItem(draft, rule, text);
    return splitAtBlanks(text).map((item, index) => this.#fromTextItem(draft, rule, item, index));
  }

  #fromTextItem(draft: Draft, rule: TextRule, text: string, index?: number): unknown {
    const { item } = rule;
    if (item.kind === "reference") {
      return this.#link(draft, trimBlanks(text), item, placeIn(draft, rule, index), draft.bookmark);
    }
    const value = parseDetached(item, text);
    if (value instanceof Refusal)
      this.#fail(value.fault, placeIn(draft, rule, index), draft.bookmark);
    return value;
  }

  #link(
    owner: Draft,
    id: string,
    type: ObjectType | ReferenceType,
    place: Place | undefined,
    bookmark?: Bookmark,
  ): Link {
    owner.hasLinks = true;
    return new Link(id, type, place, bookmark ?? this.#bookmarks.add());
  }

  /** Gives the frame to go on in: a new one, or the same if the child has been read to its end. */
  #startChild(frame: Frame): Frame {
    const cursor = this.#cursor;
    const rule = frame.elementRules.find(cursor.localName, cursor.namespaceURI, frame.namespace);
    if (rule === undefined && this.#isStrict) this.#refuseElement(frame.place);
    if (rule === undefined || !this.#claim(frame, rule)) {
      this.#skipElement();
      return frame;
    }
    const marks = readMarks(cursor);
    if (marks.fault) this.#fail(marks.fault, frame.placeOf(rule));
    const { content } = rule.form;
    const isBare = marks.isNil || marks.isEmptyList;
    if (content instanceof Variant && !isBare && marks.ref === undefined) {
      const plan = planOf(shapeOfClass(content.class));
      return this.#openObject(plan, plan.attributeRules.match(cursor), marks, frame, rule);
    }
    if (this.#isStrict) this.#refuseAttributes(frame.placeOf(rule));
    if (content instanceof Group && !isBare) {
      const { draft } = frame;
      const place = frame.placeOf(rule);
      return new Frame(frame, rule, draft, [], place, content.elements, cursor.namespaceURI);
    }
    if (content instanceof ScalarType && !isBare) this.#readScalar(frame, rule, content, marks);
    else this.#readMarked(frame, rule, marks);
    return frame;
  }

  #claim(frame: Frame, rule: ElementRule): boolean {
    const claim = rule.layout.repeats ? "free" : frame.claim(rule.slot, rule.isFormer);
    if (claim !== "repeated") return claim === "free";
    const { name } = this.#cursor;
    const problem = `holds one value, but the element ${show(name)} gives another`;
    this.#fail({ code: "repeated-value", problem, value: name }, frame.placeOf(rule));
  }

  #readScalar(frame: Frame, rule: ElementRule, type: ScalarType, marks: Marks): void {
    const cursor = this.#cursor;
    const bookmark = type === stringType ? undefined : this.#bookmarks.add();
    // Markup in a string is no reason to lose its words, but it must not splice a number.
    const isProse = type === stringType && !this.#isStrict;
    const source = isProse ? cursor.readText() : this.#readOwnText(frame, rule);
    const value = parseDetached(type, marks.isEscaped ? removeEscapes(source) : source);
    if (value instanceof Refusal) this.#fail(value.fault, frame.placeOf(rule), bookmark);
    frame.store(rule, value);
  }

  #readOwnText(frame: Frame, rule: ElementRule): string {
    const cursor = this.#cursor;
    let text = "";
    while (cursor.read()) {
      const { kind } = cursor;
      if (kind === "text") text += cursor.content;
      else if (kind === "elementEnd") break;
      else if (kind !== "elementStart") continue;
      else if (this.#isStrict) this.#refuseElement(frame.placeOf(rule));
      else this.#skipElement();
    }
    return text;
  }

  /** Reads an element that says all by its marks: an empty list, an absent value or a pointer. */
  #readMarked(frame: Frame, rule: ElementRule, { isEmptyList, isNil, ref }: Marks): void {
    const { item, repeats } = rule.layout;
    const place = frame.placeOf(rule);
    if (isEmptyList && repeats) frame.values[rule.slot] ??= [];
    else if (isNil && item instanceof OptionalType) frame.store(rule, item.absent);
    else if (ref !== undefined && !isNil && !isEmptyList) {
      const type = present(item) as ObjectType | ReferenceType;
      frame.store(rule, this.#link(frame.draft, ref, type, place));
    } else {
      const lack = isNil ? "is nil" : isEmptyList ? "is an empty list" : "has no scan:ref";
      const problem = `needs a value, but the element ${show(this.#cursor.name)} ${lack}`;
      this.#fail({ code: "missing-value", problem }, place);
    }
    if (this.#isStrict) this.#refuseText(place, this.#readOwnText(frame, rule));
    else this.#skipElement();
  }

  #skipElement(): void {
    if (this.#cursor.enter()) this.#cursor.exit();
  }

  #close(frame: Frame): Frame | undefined {
    const { plan, parent, rule } = frame;
    const value = plan === undefined ? this.#closeGroup(frame) : this.#closeObject(frame, plan);
    if (rule !== undefined) parent?.store(rule, value);
    return parent;
  }

  #closeGroup({ rule, values }: Frame): unknown {
    const { layout } = (rule as ElementRule).form.content as Group;
    return layout.repeats ? (values[0] ?? []) : values[0];
  }

  #closeObject(frame: Frame, plan: Plan): object {
    const { draft, values } = frame;
    if (plan.text !== undefined) this.#takeText(frame, plan.text);
    for (let index = 0; index < plan.members.length; index++) {
      const { slot } = plan.members[index];
      if (values[slot] === undefined) this.#assembly.fillAbsent(draft, slot, plan.sought[slot]);
    }
    this.#assembly.close(draft);
    return draft.object;
  }

  #takeText(frame: Frame, rule: TextRule): void {
    const { type, get } = rule.publication;
    const keepsBlanks = !rule.isList && BLANK_KEEPERS.includes(rule.item.kind);
    const text = keepsBlanks ? frame.text : trimBlanks(frame.text);
    const canBeAbsent = type instanceof OptionalType || get === undefined;
    if (text === "" && canBeAbsent && !frame.marks.isEmptyText) {
      this.#assembly.fillAbsent(frame.draft, rule.slot, "the text");
    } else frame.values[rule.slot] = this.#fromText(frame, rule, frame.text);
  }

  #refuseElement(place: Place | undefined): never {
    this.#refuse("element", this.#cursor.name, place);
  }

  #refuseText(place: Place | undefined, text = this.#cursor.content): void {
    if (trimBlanks(text) !== "") this.#refuse("text", text, place);
  }

  #refuseAttributes(place: Place | undefined): void {
    const count = this.#cursor.attributeCount;
    for (let index = 0; index < count; index++) this.#refuseAttribute(index, place);
  }

  #refuseAttribute(index: number, place: Place | undefined): void {
    const cursor = this.#cursor;
    if (PROCESSOR_NAMESPACES.has(cursor.attributeNamespaceURI(index))) return;
    if (cursor.attributeSpecified(index))
      this.#refuse("attribute", cursor.attributeName(index), place);
  }

  #refuse(what: string, value: string, place: Place | undefined): never {
    const problem = `no property takes the ${what} ${show(value)}`;
    this.#fail({ code: "unknown-content", problem, value }, place);
  }
}

import { detach } from "@scan/core";
import type { Cursor } from "@scan/xml-cursor";
import { show } from "../../errors.js";
import { Assembly } from "../../graph/assembly.js";
import type { Place } from "../../graph/place.js";
import { shapeOfTarget } from "../../publications/registry.js";
import { type ObjectType, OptionalType, TAG, Variant } from "../../types/composites.js";
import type { Rest, RestElement, RestNode } from "../../types/rest.js";
import { ScalarType } from "../../types/scalars.js";
import { isBlank } from "../../types/spellings.js";
import { type ElementRule, Group, idOf, type Member, TypeChoice, Wrapper } from "../layout.js";
import { XMLNS_NAMESPACE } from "../names.js";
import { type Plan, planOf } from "../plan.js";
import { chooseByType, readKey } from "./choosing.js";
import { Frame } from "./frame.js";
import { readMarked, readScalar, storeEmpty } from "./leaves.js";
import { type Marks, NO_MARKS, readMarks } from "./marks.js";
import { ObjectFiller, type Tag } from "./object-filler.js";
import { type Settings, Source } from "./source.js";
import { refuseAttributes, refuseElement, refuseText } from "./strictness.js";
import { addOwnText, toMarkup } from "./texts.js";

/** Reads elements into objects. Open elements are a chain of frames, so depth costs no stack. */
export class XmlReader {
  /** What `t.rest` has kept of the element that was read last. */
  rest: Rest | undefined = undefined;
  readonly #assembly: Assembly;
  readonly #filler: ObjectFiller;
  readonly #source: Source;
  /** Saves the two lookups of `planOf` for each object. */
  readonly #plans = new Map<Variant, Plan>();

  constructor(settings: Settings, into?: object) {
    this.#source = new Source(settings);
    this.#assembly = new Assembly((...fault) => this.#source.fail(...fault), into);
    this.#filler = new ObjectFiller(this.#source, this.#assembly);
  }

  /** Reads the element that the cursor is on, up to its end. The object is whole after `finish`. */
  read(cursor: Cursor, content: Variant | TypeChoice, isMatch: boolean): object {
    const source: Source = this.#source;
    source.begin(cursor, isMatch);
    this.#filler.begin();
    const plan = content instanceof Variant ? this.#planOf(content) : undefined;
    const tag = plan?.attributeRules.match(cursor);
    const marks = tag?.hasPrefix === false ? NO_MARKS : readMarks(source);
    if (marks.fault) source.fail(marks.fault, undefined);
    if (marks.ref !== undefined) {
      const problem = `only points to the id ${show(marks.ref)}, which is outside it`;
      source.fail({ code: "dangling-reference", problem, value: marks.ref }, undefined);
    }
    const root = this.#openObject(content, plan, tag, marks);
    this.rest = root.kept;
    for (let frame = this.#enter(root); frame !== undefined && cursor.read(); ) {
      const { kind } = cursor;
      if (kind === "elementStart") frame = this.#startChild(frame);
      else if (kind === "elementEnd") frame = this.#close(frame);
      else if (frame.heedsLeaves) this.#readLeaf(frame, kind === "text");
    }
    return root.draft.object;
  }

  /** Resolves references, and only then touches an object that was given to be filled. */
  finish(): void {
    this.#assembly.finish();
  }

  #planOf(variant: Variant): Plan {
    let plan = this.#plans.get(variant);
    if (plan === undefined) {
      plan = planOf(shapeOfTarget(variant), this.#source.hasNamespaces);
      this.#plans.set(variant, plan);
    }
    return plan;
  }

  /** The plan and the tag are known beforehand, unless `xsi:type` chooses them. */
  #openObject(
    content: Variant | TypeChoice,
    knownPlan: Plan | undefined,
    tag: Tag | undefined,
    marks: Marks,
    parent?: Frame,
    rule?: ElementRule,
    keyIndex = -1,
  ): Frame {
    const source = this.#source;
    const place = rule && parent?.placeOf(rule.member);
    const variant =
      content instanceof Variant ? content : chooseByType(source, content, marks.type, place);
    const plan = knownPlan ?? this.#planOf(variant);
    const isEmpty = rule?.member.emptyIsAbsent === true && !this.#hasAttributes(keyIndex);
    const bookmark = plan.canFailLate || isEmpty ? source.bookmarks.add() : undefined;
    const draft = this.#assembly.open(plan.shape, variant.key, parent?.draft, place, bookmark);
    if (marks.id !== undefined) this.#assembly.identify(marks.id, draft);
    const { namespaceURI } = source.cursor;
    const frame = new Frame(parent, rule, draft, draft.values, place, plan.children, namespaceURI);
    frame.plan = plan;
    frame.marks = marks;
    frame.isEmpty = isEmpty;
    this.#filler.open(frame, plan, tag ?? plan.attributeRules.match(source.cursor), keyIndex);
    return frame;
  }

  /** Whether the tag under the cursor says more than its key and its namespaces. */
  #hasAttributes(keyIndex: number): boolean {
    const source = this.#source;
    for (let index = 0, count = source.cursor.attributeCount; index < count; index++) {
      if (index !== keyIndex && source.attributeNamespace(index) !== XMLNS_NAMESPACE) return true;
    }
    return false;
  }

  /** Gives the frame to go on in: `frame`, or its parent if one property takes all its content. */
  #enter(frame: Frame): Frame | undefined {
    const { plan, container } = frame;
    if (plan?.isTextWhole) {
      this.#filler.readWholeText(frame, plan);
      return this.#close(frame);
    }
    frame.heedsLeaves =
      plan?.text !== undefined ||
      container.mixed !== undefined ||
      frame.kept !== undefined ||
      frame.isEmpty ||
      this.#source.isStrict;
    return frame;
  }

  #readLeaf(frame: Frame, isText: boolean): void {
    const source = this.#source;
    const { kept, plan } = frame;
    const { mixed } = frame.container;
    const text = isText ? source.cursor.content : "";
    frame.isEmpty &&= isBlank(text);
    if (mixed !== undefined) {
      if (isText) frame.storeText(mixed, detach(text));
      else if (kept !== undefined) this.#storeMarkup(frame, mixed, source.leaf());
      return;
    }
    if (kept !== undefined) source.addLeaf(kept);
    if (plan?.text !== undefined) addOwnText(source, frame, plan.text, text);
    else if (source.isStrict && kept === undefined)
      refuseText(source, this.#placeOfElement(frame), text);
  }

  #storeMarkup(frame: Frame, mixed: Member, node: RestNode): void {
    const value = toMarkup(this.#source, [node], frame.placeOf(mixed));
    frame.store(mixed, { [TAG]: (mixed.item as ObjectType).markup?.key, value });
  }

  /** A wrapper that one property has to itself stands for that property. */
  #placeOfElement(frame: Frame): Place | undefined {
    const { container } = frame;
    const isOwn = container instanceof Wrapper && container.members.length === 1;
    return isOwn ? frame.placeOfAll(container.members[0]) : frame.place;
  }

  #findRule({ container, namespace }: Frame): ElementRule | undefined {
    const source = this.#source;
    const rule = source.find(container.rules, namespace);
    if (rule !== undefined || container.anyElement === undefined) return rule;
    const { prefix, namespaceURI } = source.cursor;
    const isKey = namespaceURI === null ? prefix === "" : namespaceURI === namespace;
    return isKey ? container.anyElement : undefined;
  }

  /** Gives the frame to go on in: a new one, or the same if the child has been read to its end. */
  #startChild(frame: Frame): Frame {
    const source = this.#source;
    frame.isEmpty = false;
    frame.isTextClosed = frame.hasValueText;
    const rule = this.#findRule(frame);
    if (rule === undefined) return this.#passUnknown(frame);
    const { member } = rule;
    const { content } = rule.form;
    if (content instanceof Wrapper) return this.#openWrapper(frame, rule, content);
    if (!this.#claim(frame, rule)) return this.#pass(frame);

    const plan = content instanceof Variant ? this.#planOf(content) : undefined;
    const tag = plan?.attributeRules.match(source.cursor);
    const marks = tag?.hasPrefix === false ? NO_MARKS : readMarks(source);
    if (marks.fault) source.fail(marks.fault, frame.placeOf(member));
    const isItem = !marks.isEmptyList && (!marks.isNil || member.item instanceof OptionalType);
    const keyIndex = member.key !== undefined && isItem ? readKey(source, frame, member) : -1;
    const isBare = marks.isNil || marks.isEmptyList;
    const isObject = content instanceof Variant || content instanceof TypeChoice;
    if (isObject && !isBare && marks.ref === undefined) {
      const child = this.#openObject(content, plan, tag, marks, frame, rule, keyIndex);
      if (frame.kept) child.placeholder = this.#markPlace(frame, member, source.bareTag(keyIndex));
      return this.#enter(child) as Frame;
    }

    const kept = frame.kept && this.#markPlace(frame, member, source.unmarkedTag());
    if (source.isStrict && !kept) refuseAttributes(source, frame.placeOf(member), keyIndex);
    if (isBare) readMarked(source, frame, member, marks, kept);
    else if (content instanceof ScalarType) readScalar(source, frame, member, content, marks, kept);
    else if (content instanceof Group) return this.#openGroup(frame, rule, content, kept);
    else readMarked(source, frame, member, marks, kept);
    return frame;
  }

  #openGroup(parent: Frame, rule: ElementRule, group: Group, kept: RestElement | undefined): Frame {
    const { namespaceURI } = this.#source.cursor;
    const place = parent.placeOf(rule.member);
    const frame = new Frame(parent, rule, parent.draft, [], place, group, namespaceURI);
    frame.isEmpty = rule.member.emptyIsAbsent;
    frame.placeholder = kept;
    return this.#enterInner(frame, kept);
  }

  #enterInner(frame: Frame, kept: RestElement | undefined): Frame {
    frame.kept = kept;
    frame.firstSkipped = (frame.parent as Frame).firstSkipped;
    return this.#enter(frame) as Frame;
  }

  /** Has `t.rest` remember that an element of `member` stood here. A mixed list knows that itself. */
  #markPlace({ kept, container }: Frame, member: Member, tag: RestElement): RestElement {
    tag.mapped = idOf(member);
    if (container.mixed === undefined) kept?.content.push(tag);
    return tag;
  }

  #passUnknown(frame: Frame): Frame {
    const source = this.#source;
    const { container } = frame;
    if (source.isStrict && frame.kept === undefined) {
      refuseElement(source, this.#placeOfElement(frame), container, frame.plan);
    }
    if (container.mixed !== undefined) {
      this.#storeMarkup(frame, container.mixed, source.element());
      return frame;
    }
    this.#filler.noteSkipped(frame);
    return this.#pass(frame);
  }

  #pass(frame: Frame): Frame {
    if (frame.kept === undefined) this.#source.skipElement();
    else frame.kept.content.push(this.#source.element());
    return frame;
  }

  #claim(frame: Frame, { member, isFormer }: ElementRule): boolean {
    if (member.repeats && frame.values[member.slot] !== null) return true;
    const claim = member.repeats ? "repeated" : frame.claim(member.slot, isFormer);
    if (claim !== "repeated") return claim === "free";
    const { name } = this.#source.cursor;
    const problem = `${member.repeats ? "is nil" : "holds one value"}, but the element ${show(name)} gives another`;
    this.#source.fail({ code: "repeated-value", problem, value: name }, frame.placeOfAll(member));
  }

  /** A wrapper may come again, and then goes on with the same values. */
  #openWrapper(parent: Frame, rule: ElementRule, wrapper: Wrapper): Frame {
    const source = this.#source;
    const { draft, values, place } = parent;
    if (wrapper.members.length === 1) {
      const claim = parent.claim(rule.member.slot, rule.isFormer);
      if (claim === "superseded") return this.#pass(parent);
      if (claim === "free") values[rule.member.slot] = undefined;
    }
    const frame = new Frame(
      parent,
      rule,
      draft,
      values,
      place,
      wrapper,
      source.cursor.namespaceURI,
    );
    const marks = readMarks(source);
    if (marks.fault) source.fail(marks.fault, this.#placeOfElement(frame));
    const kept = parent.kept && source.unmarkedTag();
    if (kept !== undefined) {
      kept.mapped = wrapper.id;
      parent.kept?.content.push(kept);
    } else if (source.isStrict) refuseAttributes(source, this.#placeOfElement(frame));
    frame.marks = marks;
    return this.#enterInner(frame, kept);
  }

  #close(frame: Frame): Frame | undefined {
    const { plan, parent, rule, container } = frame;
    if (container instanceof Wrapper) frame.closeWrapper(container);
    else if (frame.isEmpty)
      storeEmpty(parent as Frame, (rule as ElementRule).member, frame.placeholder);
    else {
      const value =
        plan === undefined ? frame.begin(container.members[0]) : this.#filler.close(frame, plan);
      if (rule !== undefined) parent?.store(rule.member, value);
    }
    return parent;
  }
}

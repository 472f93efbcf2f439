import { misuse } from "../errors.js";
import type { Publication } from "../publications/publication.js";
import type { Shape } from "../publications/registry.js";
import { ArrayType, MapType, OptionalType, present, ReferenceType } from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { AttributeTable } from "./attribute-table.js";
import { Container, formerName, nameClash } from "./layout.js";
import { addContent, addProperty } from "./members.js";
import { describeName, Names, type XmlName } from "./names.js";

/** A property that is stored as one piece of text: an attribute, or the text of an element. */
export interface TextRule {
  readonly slot: number;
  readonly publication: Publication;
  /** Whether the text is a list of items with blanks between them. */
  readonly isList: boolean;
  readonly item: ScalarType | ReferenceType;
  readonly emptyIsAbsent: boolean;
}

export interface AttributeRule extends TextRule {
  readonly name: XmlName;
  readonly isFormer: boolean;
}

function refuse(subject: string, problem: string): never {
  throw misuse("bad-declaration", `${subject}: ${problem}`);
}

function textRule(subject: string, publication: Publication, slot: number): TextRule {
  const { type, options, get } = publication;
  const held = present(type);
  const isList = held instanceof ArrayType;
  const item = isList ? held.item : held;
  const isAttribute = options.as === "attribute";
  const isText = item instanceof ScalarType || item instanceof ReferenceType;
  const isMisplaced =
    item.kind === "rest" ||
    (item.kind === "xml" && (isList || isAttribute)) ||
    (options.as === "content" && !["string", "custom", "xml"].includes(held.kind));
  if (!isText || isMisplaced) refuse(subject, `${held.name} cannot be stored as "${options.as}"`);
  const canBeAbsent = type instanceof OptionalType || !get || options.default !== undefined;
  const emptyIsAbsent = options.empty === "absent" || (!isAttribute && canBeAbsent);
  return { slot, publication, isList, item, emptyIsAbsent };
}

function attributeRule(rule: TextRule, name: XmlName, isFormer: boolean): AttributeRule {
  const { slot, publication, isList, item, emptyIsAbsent } = rule;
  return { slot, publication, isList, item, emptyIsAbsent, name, isFormer };
}

/** How the objects of one class or shape lie in XML. Reading and writing both go by it. */
export class Plan {
  readonly shape: Shape;
  readonly attributes: AttributeRule[] = [];
  readonly attributeRules = new AttributeTable<AttributeRule>();
  readonly children = new Container();
  text: TextRule | undefined = undefined;
  /** Whether `text` is the whole content of the element, children included. */
  isTextWhole = false;
  /** The slot of `t.rest`, or -1. */
  restSlot = -1;
  /** For each slot, what a message calls the place of its value. */
  readonly sought: string[] = [];
  /** Whether a fault of an instance can come to light after its start tag. */
  readonly canFailLate: boolean;
  /** The error for a name that can be used only with `namespaces: false`. */
  unbound: Error | undefined = undefined;

  constructor(shape: Shape) {
    this.shape = shape;
    for (const [slot, publication] of shape.publications.entries()) {
      const names = new Names(`${shape.name}.${publication.name}`, shape.namings[slot]);
      this.sought.push(this.#add(names, slot, publication));
      this.unbound ??= names.unbound;
    }
    this.#checkContent();
    this.children.complete(shape.name);
    for (const rule of this.attributes) {
      for (const former of rule.publication.options.formerNames ?? []) {
        this.attributeRules.add(attributeRule(rule, formerName(rule.name, former), true));
      }
    }
    this.canFailLate = shape.publications.some(
      ({ options: { as }, isRequired, hasField }) =>
        hasField === undefined ||
        as === "text" ||
        as === "content" ||
        (isRequired && as !== "attribute"),
    );
  }

  #add(names: Names, slot: number, publication: Publication): string {
    const { as = "element", wrapper } = publication.options;
    const held = present(publication.type);
    if (held.kind === "rest") return this.#addRest(names, slot, publication);
    if (as === "element") return addProperty(this.children, names, slot, publication);
    if (wrapper !== undefined) refuse(names.subject, "only elements can have a wrapper");
    if (publication.holdsNull) {
      refuse(names.subject, "only elements can be nil, or be both nullable and have a default");
    }
    if (as === "attribute") return this.#addAttribute(names, slot, publication);
    const isByNames = held instanceof MapType && held.key === undefined;
    if (held.kind === "mixed" || (isByNames && as === "content")) {
      addContent(this.children, names, slot, publication.type, publication);
      return "the content";
    }
    if (this.text !== undefined) throw nameClash(this.shape.name, "its text");
    this.text = textRule(names.subject, publication, slot);
    this.isTextWhole = as === "content" || held.kind === "xml";
    return "the text";
  }

  #addRest({ subject }: Names, slot: number, { options }: Publication): string {
    if (this.restSlot >= 0) refuse(subject, "one t.rest keeps all; there cannot be a second");
    if (Object.keys(options).length > 0) refuse(subject, "t.rest takes no options");
    this.restSlot = slot;
    return "the rest";
  }

  #addAttribute(names: Names, slot: number, publication: Publication): string {
    const { name = publication.name, namespace } = publication.options;
    const text = textRule(names.subject, publication, slot);
    const rule = attributeRule(text, names.attribute(name, namespace), false);
    const sought = `the attribute ${describeName(rule.name)}`;
    if (this.attributeRules.add(rule) !== undefined) throw nameClash(this.shape.name, sought);
    this.attributes.push(rule);
    return sought;
  }

  #checkContent(): void {
    const { mixed, members } = this.children;
    const count = members.length + (this.text === undefined ? 0 : 1);
    if (count > 1 && (this.isTextWhole || mixed !== undefined)) {
      refuse(
        this.shape.name,
        "one property holds the whole content, so all others must be attributes",
      );
    }
  }
}

const plans = new WeakMap<Shape, Plan>();

/** The plan of a class or shape, which is prepared on first use. */
export function planOf(shape: Shape, hasNamespaces = true): Plan {
  let plan = plans.get(shape);
  if (plan === undefined) {
    plan = new Plan(shape);
    plans.set(shape, plan);
  }
  if (plan.unbound !== undefined && hasNamespaces) throw plan.unbound;
  return plan;
}

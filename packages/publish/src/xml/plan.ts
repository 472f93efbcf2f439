import { misuse } from "../errors.js";
import type { Publication } from "../publications/publication.js";
import type { Shape } from "../publications/registry.js";
import { ArrayType, present, ReferenceType, type Type } from "../types/composites.js";
import { ScalarType } from "../types/scalars.js";
import { AttributeTable } from "./attribute-table.js";
import {
  type ElementRule,
  elementRules,
  formerName,
  type Member,
  nameClash,
  propertyLayout,
} from "./layout.js";
import { describeName, type NameTable, type XmlName, xmlName } from "./names.js";

/** A property that is stored as one piece of text: an attribute, or the text of an element. */
export interface TextRule {
  readonly slot: number;
  readonly publication: Publication;
  /** Whether the text is a list of items with blanks between them. */
  readonly isList: boolean;
  readonly item: ScalarType | ReferenceType;
}

export interface AttributeRule extends TextRule {
  readonly name: XmlName;
  readonly isFormer: boolean;
}

function textRule(subject: string, publication: Publication, slot: number): TextRule {
  const { as, wrapper } = publication.options;
  const held = present(publication.type);
  const isList = held instanceof ArrayType;
  const item = isList ? held.item : held;
  if (!(item instanceof ScalarType || item instanceof ReferenceType)) {
    throw misuse("bad-declaration", `${subject}: ${held.name} cannot be stored as "${as}"`);
  }
  if (wrapper !== undefined) {
    throw misuse("bad-declaration", `${subject}: only elements can have a wrapper`);
  }
  return { slot, publication, isList, item };
}

function isNamedByClass(type: Type): boolean {
  const held = present(type);
  return (held instanceof ArrayType ? present(held.item) : held).kind === "oneOf";
}

function attributeRule(rule: TextRule, name: XmlName, isFormer: boolean): AttributeRule {
  const { slot, publication, isList, item } = rule;
  return { slot, publication, isList, item, name, isFormer };
}

/** How the instances of one class lie in XML. Reading and writing both go by it. */
export class Plan {
  readonly shape: Shape;
  readonly attributes: AttributeRule[] = [];
  readonly members: Member[] = [];
  text: TextRule | undefined = undefined;
  readonly attributeRules = new AttributeTable<AttributeRule>();
  readonly elementRules: NameTable<ElementRule>;
  /** For each slot, what a message calls the place of its value. */
  readonly sought: string[] = [];
  /** Whether a fault of an instance can come to light after its start tag. */
  readonly canFailLate: boolean;

  constructor(shape: Shape) {
    this.shape = shape;
    for (const [slot, publication] of shape.publications.entries()) this.#add(slot, publication);
    this.elementRules = elementRules(shape.name, this.members);
    for (const rule of this.attributes) {
      for (const former of rule.publication.options.formerNames ?? []) {
        this.attributeRules.add(attributeRule(rule, formerName(rule.name, former), true));
      }
    }
    this.canFailLate = shape.publications.some(
      ({ options: { as }, isRequired, hasField }) =>
        hasField === undefined || as === "text" || (isRequired && as !== "attribute"),
    );
  }

  #add(slot: number, publication: Publication): void {
    const className = this.shape.name;
    const subject = `${className}.${publication.name}`;
    const { as, name = publication.name, namespace } = publication.options;
    if (as === "text") {
      if (this.text !== undefined) throw nameClash(className, "its text");
      this.text = textRule(subject, publication, slot);
      this.sought.push("the text");
    } else if (as === "attribute") {
      const text = textRule(subject, publication, slot);
      const rule = attributeRule(text, xmlName(subject, name, namespace), false);
      const sought = `the attribute ${describeName(rule.name)}`;
      if (this.attributeRules.add(rule) !== undefined) throw nameClash(className, sought);
      this.attributes.push(rule);
      this.sought.push(sought);
    } else {
      if (publication.options.name !== undefined && isNamedByClass(publication.type)) {
        const problem = "t.oneOf names its elements itself; did you mean `wrapper`?";
        throw misuse("bad-declaration", `${subject}: ${problem}`);
      }
      const layout = propertyLayout(subject, publication.type, { ...publication.options, name });
      this.members.push({ slot, property: publication.name, layout });
      const names = layout.forms.map((form) => describeName(form.name));
      this.sought.push(`the element ${names.join(" or ")}`);
    }
  }
}

const plans = new WeakMap<Shape, Plan>();

/** The plan of a class, which is prepared on first use. */
export function planOf(shape: Shape): Plan {
  let plan = plans.get(shape);
  if (plan === undefined) {
    plan = new Plan(shape);
    plans.set(shape, plan);
  }
  return plan;
}

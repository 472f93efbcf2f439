import { misuse } from "../errors.js";
import {
  ArrayType,
  ObjectType,
  present,
  type ReferenceType,
  type Type,
  type Variant,
} from "../types/composites.js";
import type { PropOptions } from "../types/options.js";
import type { Naming } from "../types/prop-type.js";
import type { ScalarType } from "../types/scalars.js";
import { describeName, NameTable, type XmlName, xmlName } from "./names.js";

/** The name of the items of a list that is itself an item. */
const INNER_ITEM = "item";

/** One kind of element in which a value, or an item of it, may stand. */
export interface Form {
  readonly name: XmlName;
  readonly formerNames: readonly string[];
  readonly content: ScalarType | ReferenceType | Variant | Group;
}

/** How one value lies among the children of an element. */
export interface Layout {
  readonly type: Type;
  /** Whether the value is a list with an element for each item. */
  readonly repeats: boolean;
  /** The type of what one element holds. */
  readonly item: Type;
  /** More than one only for `t.oneOf`. */
  readonly forms: readonly Form[];
}

/** A layout and where its value goes: to a publication, or to the one slot of a group. */
export interface Member {
  readonly slot: number;
  /** The published name, or `undefined` in a group. */
  readonly property: string | undefined;
  readonly layout: Layout;
}

/** What to do with a child element of some name. */
export interface ElementRule extends Member {
  readonly name: XmlName;
  readonly form: Form;
  readonly isFormer: boolean;
}

/** An element that only holds others: a wrapper, or a list within a list. */
export class Group {
  readonly elements: NameTable<ElementRule>;

  constructor(
    subject: string,
    readonly layout: Layout,
  ) {
    this.elements = elementRules(subject, [{ slot: 0, property: undefined, layout }]);
  }
}

/** The name under which older data has what is called `name` today. */
export function formerName(name: XmlName, former: string): XmlName {
  return { ...name, local: former.slice(former.indexOf(":") + 1) };
}

/** The error for two properties, or two classes of one, that XML could not tell apart. */
export function nameClash(subject: string, what: string): Error {
  const advice = "set `name`, `namespace` or `wrapper` on one of them";
  return misuse("bad-declaration", `${subject} uses ${what} for two things; ${advice}`);
}

/** A present name has to be unique, and a former one yields to it. */
export function elementRules(subject: string, members: readonly Member[]): NameTable<ElementRule> {
  const table = new NameTable<ElementRule>();
  const rules = members.flatMap((member) => member.layout.forms.map((form) => ({ member, form })));
  const add = ({ slot, property, layout }: Member, form: Form, name: XmlName): boolean =>
    table.add({ slot, property, layout, name, form, isFormer: name !== form.name }) === undefined;
  for (const { member, form } of rules) {
    if (!add(member, form, form.name)) {
      throw nameClash(subject, `the element ${describeName(form.name)}`);
    }
  }
  for (const { member, form } of rules) {
    for (const former of form.formerNames) add(member, form, formerName(form.name, former));
  }
  return table;
}

function toForm(subject: string, naming: Naming, content: Form["content"]): Form {
  const { name = "", namespace, formerNames = [] } = naming;
  return { name: xmlName(subject, name, namespace), formerNames, content };
}

function formsOf(subject: string, item: Type, naming: Naming): Form[] {
  const held = present(item);
  if (held instanceof ArrayType) {
    const inner = layoutOf(subject, held, { name: INNER_ITEM });
    return [toForm(subject, naming, new Group(subject, inner))];
  }
  if (!(held instanceof ObjectType)) return [toForm(subject, naming, held)];
  if (held.kind === "object") return [toForm(subject, naming, held.variants[0])];
  return held.variants.map((variant) => {
    const { name = variant.key, namespace = naming.namespace, formerNames } = variant.naming;
    return toForm(subject, { name, namespace, formerNames }, variant);
  });
}

function layoutOf(subject: string, type: Type, naming: Naming): Layout {
  const held = present(type);
  const repeats = held instanceof ArrayType;
  const item = repeats ? held.item : type;
  return { type, repeats, item, forms: formsOf(subject, item, naming) };
}

/** The layout of a property that is stored in elements. `options.name` has to be set. */
export function propertyLayout(subject: string, type: Type, options: PropOptions): Layout {
  if (options.wrapper === undefined) return layoutOf(subject, type, options);
  // An empty wrapper is an empty list, so the list inside needs no mark for that.
  const inner = present(type) instanceof ArrayType ? present(type) : type;
  const group = new Group(subject, layoutOf(subject, inner, options));
  const form = toForm(subject, { ...options, name: options.wrapper }, group);
  return { type, repeats: false, item: type, forms: [form] };
}

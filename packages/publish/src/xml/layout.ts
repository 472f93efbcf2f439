import { misuse } from "../errors.js";
import type { ReferenceType, Type, Variant } from "../types/composites.js";
import type { ScalarType } from "../types/scalars.js";
import { describeName, localOf, NameTable, type XmlName } from "./names.js";

/** One kind of element in which a value, or an item of it, may stand. */
export interface Form {
  readonly name: XmlName;
  readonly formerNames: readonly string[];
  readonly content: ScalarType | ReferenceType | Variant | TypeChoice | Group | Wrapper;
}

/** How one value lies among the children of an element. */
export interface Member {
  /** Where the value goes: to a publication, or to the one slot of a group. */
  readonly slot: number;
  /** The published name, or `undefined` in a group. */
  readonly property: string | undefined;
  readonly type: Type;
  /** Whether the value is a list or a map, with an element for each item. */
  readonly repeats: boolean;
  /** The type of what one element holds. */
  readonly item: Type;
  /** Only for a map: the attribute that holds the key, or `"name"` for the element's name. */
  readonly key: XmlName | "name" | undefined;
  /** More than one only where the name of the element makes a choice. */
  readonly forms: readonly Form[];
  readonly holdsNull: boolean;
  readonly emptyIsAbsent: boolean;
  readonly default: unknown;
}

/** What to do with a child element of some name. */
export interface ElementRule {
  readonly name: XmlName;
  readonly form: Form;
  /** For a wrapper, the first member inside it. */
  readonly member: Member;
  readonly isFormer: boolean;
}

export type Part = Member | Wrapper;

/** The name under which older data has what is called `name` today. */
export function formerName(name: XmlName, former: string): XmlName {
  return { ...name, local: localOf(former) };
}

/** The error for two properties, or two classes of one, that XML could not tell apart. */
export function nameClash(subject: string, what: string): Error {
  const advice = "set `name`, `namespace` or `wrapper` on one of them";
  return misuse("bad-declaration", `${subject} uses ${what} for two things; ${advice}`);
}

/** The children of one element. */
export class Container {
  /** In the order of writing, under the names by which `t.rest` marks their places. */
  readonly parts = new Map<string, Part>();
  /** Those inside wrappers too. */
  readonly members: Member[] = [];
  readonly rules = new NameTable<ElementRule>();
  /** Takes each child that has no rule, for a map by names. */
  anyElement: ElementRule | undefined = undefined;
  /** The list that takes all text and children, for `t.mixed`. */
  mixed: Member | undefined = undefined;

  /** Puts a member here, or inside wrappers, which it shares with others of the same names. */
  add(member: Member, wrappers: readonly Omit<Form, "content">[] = []): void {
    this.members.push(member);
    const [outermost, ...inner] = wrappers;
    if (outermost === undefined) this.parts.set(idOf(member), member);
    else this.#wrapperFor(outermost).add(member, inner);
  }

  /** Makes the rules, once all members are there. A former name yields to a present one. */
  complete(subject: string): void {
    const named: ElementRule[] = [];
    for (const part of this.parts.values()) {
      if (part instanceof Wrapper) part.complete(subject);
      const [member, forms] =
        part instanceof Wrapper ? [part.members[0], [part.form]] : [part, part.forms];
      const rules = forms.map((form) => ({ name: form.name, form, member, isFormer: false }));
      if (part instanceof Wrapper || member.key !== "name") named.push(...rules);
      else if (this.anyElement === undefined) this.anyElement = rules[0];
      else throw nameClash(subject, "the names of its children");
    }
    for (const rule of named) {
      if (this.rules.add(rule)) throw nameClash(subject, `the element ${describeName(rule.name)}`);
    }
    for (const { form, member } of named) {
      if (form.content instanceof Wrapper && form.content.members.length > 1) continue;
      for (const former of form.formerNames) {
        this.rules.add({ name: formerName(form.name, former), form, member, isFormer: true });
      }
    }
  }

  #wrapperFor({ name, formerNames }: Omit<Form, "content">): Wrapper {
    // Namesakes in other namespaces get a further slash.
    for (let id = `${name.local}/`; ; id += "/") {
      const known = this.parts.get(id);
      if (known === undefined) {
        const wrapper = new Wrapper(id, name, formerNames);
        this.parts.set(id, wrapper);
        return wrapper;
      }
      if (known instanceof Wrapper && known.form.name.namespace === name.namespace) return known;
    }
  }
}

/** An element around the elements of one or more properties. Their values are its owner's. */
export class Wrapper extends Container {
  readonly form: Form;

  constructor(
    readonly id: string,
    name: XmlName,
    formerNames: readonly string[],
  ) {
    super();
    this.form = { name, formerNames, content: this };
  }

  /** The list or map that has this wrapper to itself, so that the wrapper stands for it. */
  get list(): Member | undefined {
    const [member] = this.members;
    const isAlone = this.members.length === 1 && this.parts.has(idOf(member));
    return isAlone && member.repeats ? member : undefined;
  }
}

/** An element whose children are one value: `t.mixed`, or a list or map that is itself an item. */
export class Group extends Container {}

/** What `t.rest` calls a member. */
export function idOf({ property }: Member): string {
  return property ?? "item";
}

/** The variants that the `xsi:type` of an element chooses from. */
export class TypeChoice {
  readonly table = new NameTable<{ readonly name: XmlName; readonly variant: Variant }>();
  readonly names = new Map<Variant, XmlName>();

  constructor(
    /** The variant of an element without `xsi:type`. */
    readonly untyped: Variant | undefined,
  ) {}
}

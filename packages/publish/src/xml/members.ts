import { isXmlQName } from "@scan/core";
import { misuse, show } from "../errors.js";
import type { Publication } from "../publications/publication.js";
import { findShape } from "../publications/registry.js";
import {
  ArrayType,
  MapType,
  ObjectType,
  present,
  type Type,
  type Variant,
} from "../types/composites.js";
import type { Naming } from "../types/prop-type.js";
import {
  type Container,
  type Form,
  formerName,
  Group,
  type Member,
  nameClash,
  TypeChoice,
} from "./layout.js";
import { describeName, localOf, Names, type XmlName } from "./names.js";

/** The name of the items of a list that is itself an item. */
const INNER_ITEM: Naming = { name: "item" };

/** The name that a variant's own shape or class gives to its root, or else `name` in its namespace. */
function ownName({ found }: Variant, subject: string, name: string): XmlName | undefined {
  const naming = (typeof found === "function" ? findShape(found) : found)?.naming;
  if (naming?.namespace === undefined && naming?.name === undefined) return undefined;
  return new Names(subject, naming).root(naming.name ?? name);
}

function typeChoice(names: Names, { variants, untyped }: ObjectType): TypeChoice {
  const choice = new TypeChoice(untyped);
  for (const variant of variants) {
    const { name: given = variant.key as string, namespace } = variant.naming;
    const own =
      namespace === undefined && !given.includes(":") && ownName(variant, names.subject, given);
    const name =
      own && own.namespace !== undefined ? { ...own, local: given } : names.root(given, namespace);
    if (choice.table.add({ name, variant })) {
      throw nameClash(names.subject, `the xsi:type ${describeName(name)}`);
    }
    choice.names.set(variant, name);
  }
  for (const [variant, name] of choice.names) {
    for (const former of variant.naming.formerNames ?? []) {
      choice.table.add({ name: formerName(name, former), variant });
    }
  }
  return choice;
}

/** A choice that is called as its shape calls its root is that element, in that namespace. */
function variantForm(names: Names, variant: Variant, property: Naming): Form {
  const { name: given = variant.key as string, formerNames = [] } = variant.naming;
  const { namespace = names.declaredFor(given) ?? property.namespace } = variant.naming;
  const own = namespace === undefined ? ownName(variant, names.subject, "_") : undefined;
  const isOwn = own?.local === localOf(given) && own.namespace !== undefined;
  return { name: isOwn ? own : names.element(given, namespace), formerNames, content: variant };
}

function isChosenByName(type: Type): type is ObjectType {
  return type instanceof ObjectType && type.kind === "oneOf" && !type.isByXsiType;
}

function contentOf(names: Names, held: ReturnType<typeof present>): Form["content"] {
  if (held instanceof ObjectType)
    return held.isByXsiType ? typeChoice(names, held) : held.variants[0];
  if (!(held instanceof ArrayType || held instanceof MapType)) {
    if (held.kind !== "rest") return held;
    throw misuse("bad-declaration", `${names.subject}: t.rest cannot be inside another type`);
  }
  const group = new Group();
  addContent(group, names, 0, held);
  group.complete(names.subject);
  return group;
}

/** The kinds of element that may hold a value of `type`. */
export function formsOf(names: Names, type: Type, naming: Naming): Form[] {
  const held = present(type);
  if (isChosenByName(held)) {
    const { variants, markup } = held;
    return variants.filter((one) => one !== markup).map((one) => variantForm(names, one, naming));
  }
  const { name = "", namespace, formerNames = [] } = naming;
  const content = contentOf(names, held as ReturnType<typeof present>);
  return [{ name: names.element(name, namespace), formerNames, content }];
}

function memberOf(
  names: Names,
  slot: number,
  type: Type,
  naming: Naming,
  repeats: boolean,
  publication: Publication | undefined,
): Member {
  const held = present(type);
  const item = repeats ? (held as ArrayType | MapType).item : type;
  let key: Member["key"];
  if (held instanceof MapType) {
    key = held.key === undefined ? "name" : names.attribute(held.key.replace(/^@/, ""));
  }
  if (key === "name" && isChosenByName(present(item))) {
    const problem = "the name of an element cannot be both a key and a choice";
    throw misuse("bad-declaration", `${names.subject}: ${problem}`);
  }
  return {
    slot,
    property: publication?.name,
    type,
    repeats,
    item,
    key,
    forms: formsOf(names, item, naming),
    holdsNull: publication?.holdsNull === true,
    emptyIsAbsent: publication?.options.empty === "absent",
    default: publication?.options.default,
  };
}

/** Adds a list, a map or `t.mixed` whose items are the children of the container's own element. */
export function addContent(
  container: Container,
  names: Names,
  slot: number,
  type: Type,
  publication?: Publication,
): void {
  const naming = { ...INNER_ITEM, namespace: publication?.options.namespace };
  const member = memberOf(names, slot, type, naming, true, publication);
  container.add(member);
  if (present(type).kind === "mixed") container.mixed = member;
}

/** Adds a property that is stored in elements. Returns what a message calls its place. */
export function addProperty(
  container: Container,
  names: Names,
  slot: number,
  publication: Publication,
): string {
  const { type, options } = publication;
  const { name = publication.name, namespace, formerNames = [], wrapper } = options;
  const held = present(type);
  const repeats = held.kind === "array" || held instanceof MapType;
  const isByNames = held instanceof MapType && held.key === undefined;
  const item = repeats ? present((held as ArrayType | MapType).item) : held;
  if (options.name !== undefined && !isByNames && isChosenByName(item)) {
    const problem = "t.oneOf names its elements itself; did you mean `wrapper`?";
    throw misuse("bad-declaration", `${names.subject}: ${problem}`);
  }
  if (wrapper?.split("/").some((step) => !isXmlQName(step))) {
    const problem = `the wrapper ${show(wrapper)} is no XML name, nor several with "/" between them`;
    throw misuse("bad-declaration", `${names.subject}: ${problem}`);
  }
  const steps = (wrapper?.split("/") ?? []).map((step) =>
    names.element(step, names.declaredFor(step) ?? namespace),
  );
  if (isByNames) steps.push(names.element(name, namespace));
  const naming = isByNames ? INNER_ITEM : { name, namespace, formerNames };
  const member = memberOf(names, slot, type, naming, repeats, publication);
  const last = steps.length - 1;
  container.add(
    member,
    steps.map((step, index) => ({ name: step, formerNames: index === last ? formerNames : [] })),
  );
  const elements = member.forms.map((form) => describeName(form.name)).join(" or ");
  return wrapper === undefined
    ? `the element ${elements}`
    : `the element ${elements}, inside "${wrapper}",`;
}

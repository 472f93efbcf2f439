import type { Cursor } from "@scan/xml-cursor";
import { type Fault, show } from "../../errors.js";
import { shapeOfTarget } from "../../publications/registry.js";
import type { ObjectType, Variant } from "../../types/composites.js";
import type { TypeChoice } from "../layout.js";
import { describeName, localOf, NameTable, qualify, type XmlName } from "../names.js";
import { planOf } from "../plan.js";
import { rootForms } from "../root.js";

/** The name and namespace that a root has to have. Where one is left out, any will do. */
export interface RootName {
  readonly name?: string;
  readonly namespace?: string | null;
}

export type RootContent = Variant | TypeChoice;

/** Says how to read the element under a cursor, or why it cannot be read as the type. */
export type RootCheck = (cursor: Cursor) => RootContent | Fault;

function wrongRoot(expected: string, found: string, value: unknown): Fault {
  return { code: "wrong-root", problem: `expected ${expected}, found ${found}`, value };
}

function isUnresolved(cursor: Cursor, hasNamespaces: boolean): boolean {
  return !hasNamespaces || (cursor.prefix !== "" && cursor.namespaceURI === null);
}

function checkName(
  cursor: Cursor,
  { name, namespace }: RootName,
  hasNamespaces: boolean,
): Fault | undefined {
  const { namespaceURI } = cursor;
  const local = localOf(cursor.name);
  if (name !== undefined && localOf(name) !== local) {
    return wrongRoot(`the element ${show(name)}`, show(local), local);
  }
  if (namespace === undefined || !hasNamespaces || (namespace || null) === namespaceURI)
    return undefined;
  return wrongRoot(`the namespace ${show(namespace)}`, show(namespaceURI), namespaceURI);
}

/** The name that a shape or class gives to its root, if it names one. */
export function declaredRoot(type: ObjectType, hasNamespaces: boolean): RootName {
  const name = type.kind === "oneOf" ? undefined : shapeOfTarget(type.variants[0]).naming.name;
  if (name === undefined || !hasNamespaces) return { name };
  const { prefix, local, namespace } = rootForms(type, {})[0].name;
  return { name: qualify(prefix, local), namespace };
}

export function rootCheck(type: ObjectType, wanted: RootName, hasNamespaces: boolean): RootCheck {
  if (type.kind !== "oneOf") {
    const [variant] = type.variants;
    // A fault in the declaration is to come before any in the data.
    planOf(shapeOfTarget(variant), hasNamespaces);
    if (wanted.name === undefined && wanted.namespace === undefined) return () => variant;
    return (cursor) => checkName(cursor, wanted, hasNamespaces) ?? variant;
  }
  const forms = rootForms(type, {});
  if (type.isByXsiType)
    return (cursor) => checkName(cursor, wanted, hasNamespaces) ?? (forms[0].content as TypeChoice);
  const table = new NameTable<{ name: XmlName; content: unknown }>();
  for (const form of forms) table.add(form);
  return (cursor) => {
    const { name, localName, namespaceURI } = cursor;
    const form = isUnresolved(cursor, hasNamespaces)
      ? table.findAsWritten(name)
      : table.find(localName, namespaceURI, namespaceURI);
    if (form !== undefined)
      return checkName(cursor, wanted, hasNamespaces) ?? (form.content as Variant);
    const expected = forms.map((one) => describeName(one.name)).join(" or ");
    const found = namespaceURI
      ? `${show(localName)} in the namespace ${show(namespaceURI)}`
      : show(name);
    return wrongRoot(`the element ${expected}`, found, localName);
  };
}

import { trimXmlBlanks } from "@scan/core";
import { show } from "../../errors.js";
import type { Place } from "../../graph/place.js";
import type { Variant } from "../../types/composites.js";
import type { Member, TypeChoice } from "../layout.js";
import { describeName, localOf, prefixOf, qualify, type XmlName } from "../names.js";
import type { Frame } from "./frame.js";
import type { Source } from "./source.js";

/** The variant that `written`, the `xsi:type` of the tag under the cursor, chooses. */
export function chooseByType(
  source: Source,
  choice: TypeChoice,
  written: string | undefined,
  place: Place | undefined,
): Variant {
  if (written === undefined && choice.untyped !== undefined) return choice.untyped;
  const { cursor } = source;
  const value = trimXmlBlanks(written ?? "");
  const prefix = prefixOf(value);
  const local = localOf(value);
  const uri = source.hasNamespaces ? cursor.lookupNamespaceURI(prefix) || null : null;
  const isUnresolved = !source.hasNamespaces || (prefix !== "" && uri === null);
  const entry = isUnresolved
    ? source.isLax && choice.table.findAsWritten(value)
    : choice.table.find(local, uri, cursor.namespaceURI);
  if (entry) return entry.variant;

  let found = uri === null ? show(value) : `${show(local)} in the namespace ${show(uri)}`;
  if (written === undefined) found = "none";
  else if (isUnresolved && source.hasNamespaces) found += ", whose prefix is not declared";
  const names = Array.from(choice.names.values(), describeName).join(" or ");
  const problem = `expected xsi:type to be ${names}, found ${found}`;
  source.fail({ code: "undeclared-class", problem, value: written }, place);
}

function indexOfAttribute(
  { cursor }: Source,
  { prefix, local, namespace = null }: XmlName,
): number {
  for (let index = 0, count = cursor.attributeCount; index < count; index++) {
    const uri = cursor.attributeNamespaceURI(index);
    const isMatch =
      uri === null
        ? cursor.attributeName(index) === qualify(prefix, local) && (prefix !== "" || !namespace)
        : uri === namespace && cursor.attributeLocalName(index) === local;
    if (isMatch) return index;
  }
  return -1;
}

/** Gives `frame` the key of the map's item under the cursor. Returns its attribute's index, or -1. */
export function readKey(source: Source, frame: Frame, member: Member): number {
  const { cursor } = source;
  const key = member.key as XmlName | "name";
  const index = key === "name" ? -1 : indexOfAttribute(source, key);
  if (key !== "name" && index < 0) {
    const problem = `the element ${show(cursor.name)} lacks its key, the attribute ${describeName(key)}`;
    source.fail({ code: "missing-value", problem }, frame.placeOfAll(member));
  }
  frame.key = index < 0 ? cursor.localName : cursor.attributeValue(index);
  if (Object.hasOwn(frame.values[member.slot] ?? {}, frame.key)) {
    const problem = `holds one value, but the element ${show(cursor.name)} gives another`;
    source.fail({ code: "repeated-value", problem, value: frame.key }, frame.placeOf(member));
  }
  return index;
}

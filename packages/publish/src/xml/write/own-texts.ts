import { badValue } from "../../errors.js";
import { type Captured, Pointer, refuse, type Stored } from "../../graph/snapshot.js";
import type { RestElement, RestNode } from "../../types/rest.js";
import { allText, ownText } from "../nodes.js";
import type { AttributeRule, TextRule } from "../plan.js";
import { respellText } from "../spelling.js";

/** The text of an attribute or of an object's element, or `undefined` if the value is absent. */
export function textOf(
  { values, place }: Stored,
  { slot, publication }: TextRule,
): string | undefined {
  const spell = (item: Captured): string => String(item instanceof Pointer ? item.id : item);
  const value = values[slot];
  if (!Array.isArray(value)) return value === undefined ? undefined : spell(value);
  const items = value.map(spell);
  const key = items.findIndex((item) => !/^[^ \t\r\n]+$/.test(item));
  if (key < 0) return items.join(" ");
  const fault = badValue(
    "an item that is not empty and has no blanks, which part items",
    items[key],
  );
  refuse(fault, { parent: { parent: place, key: publication.name }, key });
}

/** The text to write for an attribute: none, or the one that was read, if that says the same. */
export function attributeText(
  rule: AttributeRule,
  text: string | undefined,
  kept: RestElement | undefined,
  isPlain: boolean,
): string | undefined {
  const read = kept?.attributes.find(({ mapped }) => mapped === rule.publication.name);
  if (read !== undefined && read.value === undefined) return text;
  const mayBeLeftOut = kept !== undefined || (isPlain && rule.isList && text === "");
  const isReference = rule.item.kind === "reference";
  return mayBeLeftOut && !isReference && respellText(rule, read?.value) === text
    ? read?.value
    : text;
}

/** The kept content of an element, with `text` as its text. If that has not changed, it is as read. */
export function withText(
  rule: TextRule,
  isWhole: boolean,
  text: string | undefined,
  content: readonly RestNode[],
): readonly RestNode[] {
  const read = isWhole ? allText(content) : ownText(content);
  if (rule.item.kind !== "reference" && respellText(rule, read) === text) return content;
  return replaceText(text ?? "", isWhole ? content.filter(isAside) : content);
}

/** Whether a node is a comment or an instruction, and so no part of a text. */
export function isAside(node: RestNode): boolean {
  return typeof node !== "string" && !("name" in node);
}

/** Puts `text` where the first text among `nodes` is, and drops the others. */
export function replaceText(text: string, nodes: readonly RestNode[]): RestNode[] {
  const others: RestNode[] = nodes.filter((node) => typeof node !== "string");
  const first = nodes.findIndex((node) => typeof node === "string");
  return text === "" ? others : others.toSpliced(Math.max(first, 0), 0, text);
}

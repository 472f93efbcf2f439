import { isElement, type RestAttribute, type RestElement, type RestNode } from "../types/rest.js";
import { type ScalarType, stringType } from "../types/scalars.js";
import { isBlank, parseBoolean } from "../types/spellings.js";
import { localOf, XSI_NAMESPACE } from "./names.js";

/** The text among `nodes`, without that inside their elements. */
export function ownText(nodes: readonly RestNode[]): string {
  return nodes.filter((node) => typeof node === "string").join("");
}

/** The text among `nodes` and inside their elements. */
export function allText(nodes: readonly RestNode[]): string {
  const texts: string[] = [];
  const waiting = nodes.toReversed();
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (typeof node === "string") texts.push(node);
    else if (isElement(node)) for (const child of node.content.toReversed()) waiting.push(child);
  }
  return texts.join("");
}

/** The text that a scalar of `type` is read from. */
export function textOfScalar(type: ScalarType, nodes: readonly RestNode[]): string {
  return type === stringType ? allText(nodes) : ownText(nodes);
}

/** Whether all text among `nodes` only puts the others on lines of their own. */
export function isLaidOut(nodes: readonly unknown[]): boolean {
  const isGap = (node: unknown): boolean =>
    typeof node !== "string" || (node.includes("\n") && isBlank(node));
  return nodes.every(isGap) && nodes.some((node) => typeof node !== "string");
}

export function isDeclaration(name: string): boolean {
  return name === "xmlns" || name.startsWith("xmlns:");
}

/** Whether an attribute is `xsi:nil` or `xsi:type`, as `local` says. */
export function isXsi({ name, namespace }: RestAttribute, local: string): boolean {
  if (namespace === undefined) return name === `xsi:${local}`;
  return namespace === XSI_NAMESPACE && localOf(name) === local;
}

export function saysNil(attribute: RestAttribute): boolean {
  return isXsi(attribute, "nil") && parseBoolean(attribute.value ?? "") === true;
}

export function isNil({ attributes }: RestElement): boolean {
  return attributes.some(saysNil);
}

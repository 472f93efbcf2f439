// Two constraints depend on how something is written, which its value does not show.
import type { NodeView } from "@scan/xml-cursor";

const ENTITY_REFERENCE = /&([^#;][^;]*);/g;
const ATTRIBUTE = /\s+[^\s=]+\s*=\s*("[^"]*"|'[^']*')/g;
const SPACE = /\r\n|&#(?:0*32|x0*20);|[\t\n\r]/g;

/** Whether a text has a character reference, of its own or through entities that hold only text. */
export function hasCharacterReference(node: NodeView): boolean {
  const { source } = node;
  if (!source.includes("&") && node.textParts === undefined) return false;
  if (source.includes("&#")) return true;
  const names = new Set(node.textParts?.filter((_, at) => at % 2 === 1));
  for (const name of names) {
    const value = node.docType?.entities.get(name)?.value ?? "";
    if (value.includes("<")) continue;
    if (value.includes("&#")) return true;
    for (const [, inner] of value.matchAll(ENTITY_REFERENCE)) names.add(inner);
  }
  return false;
}

/** The values of a start tag as they are written, without their quotes. */
export function writtenValues(node: NodeView): string[] {
  return Array.from(node.source.matchAll(ATTRIBUTE), ([, quoted]) => quoted.slice(1, -1));
}

/** Whether a written value has spaces that only a declared type would drop. XML 1.0 §3.3.3. */
export function hasDroppedSpaces(written: string, node: NodeView): boolean {
  // The cursor has expanded these references already, so they end, and within its limits.
  const pending = [written];
  let value = "";
  for (let text = pending.pop(); text !== undefined; text = pending.pop()) {
    const [head, before = text, name] = /^([^&]*)&([^;]*);/.exec(text) ?? [""];
    value += before;
    if (name === undefined) continue;
    const replacement = node.docType?.entities.get(name)?.value;
    pending.push(text.slice(head.length));
    if (typeof replacement === "string") pending.push(replacement);
    else value += `&${name};`;
  }
  return /^ | $| {2}/.test(value.replace(SPACE, " "));
}

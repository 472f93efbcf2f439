import type { NodeView } from "@scan/xml-cursor";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};
const IN_TEXT = /[^\t\n -%'-;=?-~\xa0-\u2027\u2029-\uffff]/g;
const IN_ATTRIBUTE = /[^ !#-%'-;=-~\xa0-\u2027\u2029-\uffff]/g;

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

function startTag(node: NodeView, standsAlone: boolean): string {
  const attributes = new Map<string, string>();
  for (const [prefix, uri] of standsAlone ? node.namespacesInScope() : []) {
    if (attributes.size === 0) attributes.set("xmlns", "");
    attributes.set(prefix ? `xmlns:${prefix}` : "xmlns", uri);
  }
  for (const { name, value } of node.attributes()) attributes.set(name, value);
  let tag = `<${node.name}`;
  for (const [name, value] of attributes) tag += ` ${name}="${escaped(value, IN_ATTRIBUTE)}"`;
  return tag + (node.selfClosing ? "/>" : ">");
}

/**
 * Spells one node anew, as its source may rest on a DTD or on a repair. A start tag that
 * `standsAlone` declares all namespaces in scope. The writer would double the size of a bundle.
 */
export function markupOf(node: NodeView, standsAlone: boolean): string {
  const { kind, name } = node;
  if (kind === "elementStart") return startTag(node, standsAlone);
  if (kind === "elementEnd") return node.selfClosing ? "" : `</${name}>`;
  const { content } = node;
  if (kind === "comment") return `<!--${content.replace(/-(?=-|$)/g, "- ")}-->`;
  if (kind === "processingInstruction") return `<?${name}${content && ` ${content}`}?>`;
  return node.isCDATA ? `<![CDATA[${content}]]>` : escaped(content, IN_TEXT);
}

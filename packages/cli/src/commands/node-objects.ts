import { objects, xmlToObject } from "@scan/publish";
import { Document, type Element } from "@scan/xml-dom";
import { Writer, writeDOM } from "@scan/xml-writer";
import type { Forms } from "./match-printers.js";
import { checkedObjectOptions } from "./object-options.js";

/** The document has passed the user's limits already. */
const limits = { depth: Infinity, attributes: Infinity, tokenLength: Infinity };

function inheritedDeclarations(element: Element): Record<string, string> {
  const declarations = new Map<string, string>();
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    for (const { name, value } of outer.attributes) {
      if (/^xmlns(?::|$)/.test(name) && !declarations.has(name)) declarations.set(name, value);
    }
  }
  return Object.fromEntries([...declarations].filter(([, uri]) => uri !== ""));
}

/** Returns a function that gives for a node what `json` or `select --json` would. */
export function objectReader(flags: Forms): (node: Element | Document) => unknown {
  const { namespaces } = flags;
  const options = { ...checkedObjectOptions(flags), namespaces, limits };
  return (node) => {
    const document = node instanceof Document ? node : (node.ownerDocument as Document);
    const writer = new Writer(undefined, { namespaces });
    writer.writeXMLDeclaration({ version: document.xmlVersion ?? "1.0" });
    if (node instanceof Document) {
      return xmlToObject(`${writeDOM(writer, node.documentElement as Element)}`, options);
    }
    // On the element itself, the declarations that it needs would turn into keys.
    writer.element("around", inheritedDeclarations(node), () => writeDOM(writer, node));
    const [value] = objects(`${writer}`, "/*/*", options);
    return value;
  };
}

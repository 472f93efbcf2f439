import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../names.js";
import type { Element } from "../nodes/element.js";
import { isAttr, isDocument, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";

/** The element whose namespaces are in scope at `node`. */
function scopeOf(node: Node): Element | null {
  if (isElement(node)) return node;
  if (isDocument(node)) return node.documentElement;
  return isAttr(node) ? node._owner : node.parentElement;
}

/** https://dom.spec.whatwg.org/#locate-a-namespace */
export function locateNamespace(node: Node, prefix: string | null): string | null {
  const declaration = prefix === null ? "xmlns" : `xmlns:${prefix}`;
  for (let element = scopeOf(node); element !== null; element = element.parentElement) {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    if (element.namespaceURI !== null && element.prefix === prefix) return element.namespaceURI;
    const index = element._indexOfNS(XMLNS_NAMESPACE, prefix ?? "xmlns");
    if (index >= 0 && element.attributeName(index) === declaration) {
      return element.attributeValue(index) || null;
    }
  }
  return null;
}

/** https://dom.spec.whatwg.org/#locate-a-namespace-prefix */
export function locatePrefix(node: Node, namespace: string): string | null {
  for (let element = scopeOf(node); element !== null; element = element.parentElement) {
    if (element.namespaceURI === namespace && element.prefix !== null) return element.prefix;
    for (let index = 0; index < element.attributeCount; index++) {
      if (element.attributePrefix(index) !== "xmlns") continue;
      if (element.attributeValue(index) === namespace) return element.attributeLocalName(index);
    }
  }
  return null;
}

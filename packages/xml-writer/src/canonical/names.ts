import type { Element } from "@scan/xml-dom";
import { type Fail, show } from "../errors.js";
import type { Scoped } from "./scoped.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** An attribute that is not a namespace declaration. `""` stands for no prefix or namespace. */
export interface Attribute {
  readonly prefix: string;
  readonly local: string;
  readonly namespace: string;
  readonly value: string;
  /** Among the attributes of its element, or -1 if it is inherited. */
  readonly index: number;
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}

/**
 * Adds the namespaces of `element` to `scope`, and returns its other attributes. A tree that was
 * made by hand may lack declarations, so the names themselves bind their prefixes too.
 */
export function readNames(element: Element, scope: Scoped, depth: number, fail: Fail): Attribute[] {
  /** What this element declares or relies on, which none of its other names may contradict. */
  const fixed = new Set<string>();

  function bind(prefix: string, uri: string): void {
    if ((scope.get(prefix) ?? "") !== uri) {
      if (fixed.has(prefix)) {
        fail("namespace-conflict", `The prefix ${show(prefix)} stands for two namespaces`);
      }
      scope.set(prefix, uri, depth);
    }
    fixed.add(prefix);
  }

  function resolve(prefix: string, namespace: string | null): string {
    if (prefix === "xml") return XML_NAMESPACE;
    const uri = namespace ?? scope.get(prefix);
    if (!uri) return fail("unbound-prefix", `The prefix ${show(prefix)} is not declared`);
    bind(prefix, uri);
    return uri;
  }

  const indexes: number[] = [];
  for (let index = 0; index < element.attributeCount; index++) {
    const name = element.attributeName(index);
    if (name !== "xmlns" && !name.startsWith("xmlns:")) indexes.push(index);
    else bind(name.slice("xmlns:".length), element.attributeValue(index));
  }

  const { namespaceURI, ownerDocument, tagName } = element;
  if (prefixOf(tagName) !== "") resolve(prefixOf(tagName), namespaceURI);
  else if (namespaceURI !== null) bind("", namespaceURI);
  else if (!fixed.has("") && ownerDocument?.hasNamespaces) bind("", "");

  return indexes.map((index) => {
    const name = element.attributeName(index);
    const own = element.attributeNamespaceURI(index);
    const prefix = own === XML_NAMESPACE ? "xml" : prefixOf(name);
    if (prefix === "" && own !== null) {
      fail("namespace-conflict", `The attribute ${show(name)} has a namespace but no prefix`);
    }
    const namespace = prefix === "" ? "" : resolve(prefix, own);
    const local = name.slice(name.indexOf(":") + 1);
    return { prefix, local, namespace, value: element.attributeValue(index), index };
  });
}

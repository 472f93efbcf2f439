import type { Attr, Element, Node, XPathNamespace } from "@scan/xml-dom";
import { show, WriterError } from "../errors.js";

const ATTRIBUTE = 2;
const NAMESPACE = 13;
const NO_NAMESPACES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map();

export function checkNode(node: Node): void {
  if (typeof node?.nodeType === "number" && typeof node.getRootNode === "function") return;
  throw new WriterError("bad-type", `Expected a node of @scan/xml-dom, not ${show(node)}`);
}

/** An XPath node-set, of which only the members are written. */
export class Subset {
  readonly #nodes = new Set<Node>();
  readonly #attributes = new Map<Element | null, Set<string>>();
  readonly #namespaces = new Map<Element, Map<string, string>>();

  constructor(nodes: Iterable<Node>) {
    for (const node of nodes) {
      checkNode(node);
      if (node.nodeType === ATTRIBUTE) {
        const { ownerElement, namespaceURI, name } = node as Attr;
        const names = this.#attributes.get(ownerElement) ?? new Set();
        this.#attributes.set(ownerElement, names.add(`${name} ${namespaceURI}`));
      } else if (node.nodeType === NAMESPACE) {
        const { ownerElement, prefix, namespaceURI } = node as XPathNamespace;
        const bindings = this.#namespaces.get(ownerElement) ?? new Map();
        this.#namespaces.set(ownerElement, bindings.set(prefix ?? "", namespaceURI));
      } else {
        this.#nodes.add(node);
      }
    }
  }

  has(node: Node): boolean {
    return this.#nodes.has(node);
  }

  hasAttribute(element: Element, index: number): boolean {
    const key = `${element.attributeName(index)} ${element.attributeNamespaceURI(index)}`;
    return this.#attributes.get(element)?.has(key) ?? false;
  }

  /** By prefix, with `""` for the default namespace. */
  namespacesOf(element: Element): ReadonlyMap<string, string> {
    return this.#namespaces.get(element) ?? NO_NAMESPACES;
  }
}

import { countOf, nameAt, valueAt } from "../../attributes/slots.js";
import { domError } from "../../errors.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../names.js";
import type { Element } from "../../nodes/element.js";
import { Node } from "../../nodes/node.js";

export const NAMESPACE_NODE = 13;

/**
 * A prefix that is in scope on an element, as the namespace axis returns it. It is read-only, and
 * each query makes new ones. https://www.w3.org/TR/DOM-Level-3-XPath/xpath.html#XPathNamespace
 */
export class XPathNamespace extends Node {
  readonly ownerElement: Element;
  /** `null` for the default namespace. */
  readonly prefix: string | null;
  readonly namespaceURI: string;

  /** @internal */
  constructor(element: Element, prefix: string | null, uri: string) {
    super();
    this._document = element._document;
    this.ownerElement = element;
    this.prefix = prefix;
    this.namespaceURI = uri;
  }

  get nodeType(): 13 {
    return NAMESPACE_NODE;
  }

  get nodeName(): string {
    return "#namespace";
  }

  /** The namespace. */
  override get nodeValue(): string {
    return this.namespaceURI;
  }

  override set nodeValue(_value: string | null) {
    throw domError("NoModificationAllowedError", "A namespace node cannot be changed");
  }

  /** @internal */
  _copy(): never {
    throw domError("NotSupportedError", "A namespace node cannot be copied");
  }

  /** @internal */
  _equals(other: this): boolean {
    return this.prefix === other.prefix && this.namespaceURI === other.namespaceURI;
  }
}

/** Namespaces by prefix, with `""` for the default one. */
type Scope = ReadonlyMap<string, string>;

/**
 * Calls `bind` for each prefix that `element` declares or uses, later calls overriding earlier
 * ones. A name that was made by hand needs no declaration, so names count too.
 */
export function eachBinding(element: Element, bind: (prefix: string, uri: string) => void): void {
  const slots = element._slots;
  for (let index = 0; index < countOf(slots); index++) {
    const { namespace, prefix, local } = nameAt(slots, index);
    if (namespace === XMLNS_NAMESPACE) bind(prefix === null ? "" : local, valueAt(slots, index));
    else if (prefix !== null) bind(prefix, namespace as string);
  }
  bind(element._name.prefix ?? "", element._name.namespace ?? "");
}

function extend(outer: Scope, element: Element): Scope {
  let own: Map<string, string> | undefined;
  eachBinding(element, (prefix, uri) => {
    if (((own ?? outer).get(prefix) ?? "") === uri) return;
    own ??= new Map(outer);
    if (uri === "") own.delete(prefix);
    else own.set(prefix, uri);
  });
  return own ?? outer;
}

/** Makes the namespace nodes of elements, in a tree that does not change meanwhile. */
export class NamespaceAxis {
  readonly #scopes = new Map<Element, Scope>();

  /** Ordered by prefix. */
  nodesOf(element: Element): XPathNamespace[] {
    const scope = this.#scopeOf(element);
    return [...scope.keys()]
      .sort()
      .map((prefix) => new XPathNamespace(element, prefix || null, scope.get(prefix) as string));
  }

  #scopeOf(element: Element): Scope {
    const unknown: Element[] = [];
    let at: Element | null = element;
    for (; at !== null && !this.#scopes.has(at); at = at.parentElement) unknown.push(at);
    let scope: Scope = (at && this.#scopes.get(at)) ?? new Map([["xml", XML_NAMESPACE]]);
    for (const inner of unknown.reverse()) {
      scope = extend(scope, inner);
      this.#scopes.set(inner, scope);
    }
    return scope;
  }
}

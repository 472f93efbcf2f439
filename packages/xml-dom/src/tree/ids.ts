import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { followingElement } from "./traversal.js";

/** Tells whether the attribute of this qualified name identifies its element. */
export type IdRule = (element: Element, attribute: string) => boolean;

/** XML's own rule, which XPath's `id()` follows. */
export function isDeclaredId(element: Element, attribute: string): boolean {
  if (attribute === "xml:id") return true;
  return element._document._declarations?.get(element.tagName)?.get(attribute)?.type === "ID";
}

/** The rule of `getElementById`, for which the DOM Standard adds a plain `id`. */
export function isAnyId(element: Element, attribute: string): boolean {
  return attribute === "id" || isDeclaredId(element, attribute);
}

function idsOf(element: Element, isId: IdRule): string[] {
  const ids = [];
  for (let index = 0; index < element.attributeCount; index++) {
    const name = element.attributeName(index);
    if (!isId(element, name)) continue;
    if (name === "id" && element.attributeNamespaceURI(index) !== null) continue;
    // xml:id §4 normalises the value as an ID even if no DTD says so.
    const value = element.attributeValue(index);
    const id = name === "xml:id" ? value.split(" ").filter(Boolean).join(" ") : value;
    if (id !== "") ids.push(id);
  }
  return ids;
}

/** Finds the first element below a root that has an ID. It looks only as far as it has to. */
export class IdIndex {
  readonly #root: Node;
  readonly #isId: IdRule;
  /** The IDs of the elements up to `#indexedTo`, which is `null` once they are all in. */
  readonly #ids = new Map<string, Element>();
  #indexedTo: Node | null;

  constructor(root: Node, isId: IdRule) {
    this.#root = root;
    this.#isId = isId;
    this.#indexedTo = root;
  }

  find(id: string): Element | null {
    const ids = this.#ids;
    while (this.#indexedTo !== null && !ids.has(id)) {
      const element = followingElement(this.#indexedTo, this.#root);
      this.#indexedTo = element;
      if (element === null) break;
      for (const one of idsOf(element, this.#isId)) if (!ids.has(one)) ids.set(one, element);
    }
    return ids.get(id) ?? null;
  }

  /** `element` has changed its parent or its document. */
  moved(element: Element): void {
    if (this.#indexedTo === this.#root) return;
    if (element === this.#indexedTo || idsOf(element, this.#isId).length > 0) this.forget();
  }

  attributeChanged(element: Element, attribute: string): void {
    if (this.#isId(element, attribute)) this.forget();
  }

  forget(): void {
    this.#ids.clear();
    this.#indexedTo = this.#root;
  }
}

import type { Name } from "../names.js";
import type { Document } from "../nodes/document.js";
import type { Element } from "../nodes/element.js";
import { isDoctype, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { following, followingElement } from "./traversal.js";

/** The topic of a search that any element may match. No name is equal to it. */
export const ANY_ELEMENT = "*";
/** The topic of a search by class. */
export const CLASSES = ".";

/** When more nodes than this move at once, all results are dropped without looking at them. */
const MAX_INSPECTED = 64;

function isId(element: Element, attribute: string): boolean {
  if (attribute === "xml:id") return true;
  return element._document._declarations?.get(element.tagName)?.get(attribute)?.type === "ID";
}

function idsOf(element: Element): string[] {
  const ids = [];
  for (let index = 0; index < element.attributeCount; index++) {
    const name = element.attributeName(index);
    if (!isId(element, name)) continue;
    // xml:id §4 normalises the value as an ID even if no DTD says so.
    const value = element.attributeValue(index);
    const id = name === "xml:id" ? value.split(" ").filter(Boolean).join(" ") : value;
    if (id !== "") ids.push(id);
  }
  return ids;
}

/** Searches without an index. */
export function findById(root: Node, id: string): Element | null {
  let element = followingElement(root, root);
  while (element !== null && !idsOf(element).includes(id)) {
    element = followingElement(element, root);
  }
  return element;
}

/**
 * Knows which search results a change to a document spoils. A loop that edits the elements it
 * found thus searches again only if an edit could have changed what is found.
 */
export class Searches {
  readonly #document: Document;
  /** By topic: a name, `ANY_ELEMENT` or `CLASSES`. A ticket is dropped when it becomes void. */
  readonly #tickets = new Map<string, object>();
  /** The IDs of the elements up to `#indexedTo`, which is `null` once they are all in. */
  readonly #ids = new Map<string, Element>();
  #indexedTo: Node | null;

  constructor(document: Document) {
    this.#document = document;
    this.#indexedTo = document;
  }

  /** A value that stays the same for as long as results on `topic` do. */
  ticket(topic: string): object {
    const ticket = this.#tickets.get(topic) ?? {};
    this.#tickets.set(topic, ticket);
    return ticket;
  }

  elementById(id: string): Element | null {
    while (this.#indexedTo !== null && !this.#ids.has(id)) {
      const element = followingElement(this.#indexedTo, this.#document);
      this.#indexedTo = element;
      if (element === null) break;
      for (const one of idsOf(element)) if (!this.#ids.has(one)) this.#ids.set(one, element);
    }
    return this.#ids.get(id) ?? null;
  }

  /** `root` has changed its parent or its document. */
  moved(root: Node): void {
    if (isDoctype(root)) this.#forgetIds();
    if (!isElement(root) && root._first === null) return;
    this.#tickets.delete(ANY_ELEMENT);
    this.#tickets.delete(CLASSES);
    let inspected = 0;
    for (let node: Node | null = root; node !== null; node = following(node, root)) {
      if (++inspected > MAX_INSPECTED) {
        this.#tickets.clear();
        this.#forgetIds();
        return;
      }
      if (!isElement(node)) continue;
      this.#tickets.delete(node.tagName);
      this.#tickets.delete(node.localName);
      if (this.#indexedTo === this.#document) continue;
      if (node === this.#indexedTo || idsOf(node).length > 0) this.#forgetIds();
    }
  }

  /** An attribute has been added, set or removed. */
  attributeChanged(element: Element, { qualified }: Name): void {
    if (qualified === "class") this.#tickets.delete(CLASSES);
    if (isId(element, qualified)) this.#forgetIds();
  }

  #forgetIds(): void {
    this.#ids.clear();
    this.#indexedTo = this.#document;
  }
}

export function searchesOf(document: Document): Searches {
  document._searches ??= new Searches(document);
  return document._searches;
}

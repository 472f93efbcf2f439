import type { Name } from "../names.js";
import type { Document } from "../nodes/document.js";
import type { Element } from "../nodes/element.js";
import { isDoctype, isElement } from "../nodes/kinds.js";
import type { Node } from "../nodes/node.js";
import { IdIndex, isAnyId, isDeclaredId } from "./ids.js";
import { following } from "./traversal.js";

/** The topic of a search that any element may match. No name is equal to it. */
export const ANY_ELEMENT = "*";
/** The topic of a search by class. */
export const CLASSES = ".";

/** When more nodes than this move at once, all results are dropped without looking at them. */
const MAX_INSPECTED = 64;

/**
 * Knows which search results a change to a document spoils. A loop that edits the elements it
 * found thus searches again only if an edit could have changed what is found.
 */
export class Searches {
  /** By topic: a name, `ANY_ELEMENT` or `CLASSES`. A ticket is dropped when it becomes void. */
  readonly #tickets = new Map<string, object>();
  readonly #declaredIds: IdIndex;
  readonly #anyIds: IdIndex;

  constructor(document: Document) {
    this.#declaredIds = new IdIndex(document, isDeclaredId);
    this.#anyIds = new IdIndex(document, isAnyId);
  }

  /** A value that stays the same for as long as results on `topic` do. */
  ticket(topic: string): object {
    const ticket = this.#tickets.get(topic) ?? {};
    this.#tickets.set(topic, ticket);
    return ticket;
  }

  /** Goes by the DTD and `xml:id`. */
  elementById(id: string): Element | null {
    return this.#declaredIds.find(id);
  }

  /** Goes by a plain `id` too. */
  elementByAnyId(id: string): Element | null {
    return this.#anyIds.find(id);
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
      this.#declaredIds.moved(node);
      this.#anyIds.moved(node);
    }
  }

  /** An attribute has been added, set or removed. */
  attributeChanged(element: Element, { qualified }: Name): void {
    if (qualified === "class") this.#tickets.delete(CLASSES);
    this.#declaredIds.attributeChanged(element, qualified);
    this.#anyIds.attributeChanged(element, qualified);
  }

  #forgetIds(): void {
    this.#declaredIds.forget();
    this.#anyIds.forget();
  }
}

export function searchesOf(document: Document): Searches {
  document._searches ??= new Searches(document);
  return document._searches;
}

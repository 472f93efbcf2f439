import { orNone } from "../names.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { ANY_ELEMENT, CLASSES, searchesOf } from "../tree/searches.js";
import { followingElement } from "../tree/traversal.js";
import type { Sequence } from "./indexed.js";

/** The descendants that pass a test. It searches only as far as it has been asked to. */
class ElementSearch implements Sequence<Element> {
  readonly #root: Node;
  readonly #topic: string;
  readonly #test: (element: Element) => boolean;
  #ticket: object | undefined;
  #found: Element[] = [];
  #isComplete = false;

  constructor(root: Node, topic: string, test: (element: Element) => boolean) {
    this.#root = root;
    this.#topic = topic;
    this.#test = test;
  }

  get length(): number {
    return this.#findUpTo(Infinity).length;
  }

  at(index: number): Element | null {
    return this.#findUpTo(index)[index] ?? null;
  }

  #findUpTo(index: number): Element[] {
    const root = this.#root;
    const ticket = searchesOf(root._document).ticket(this.#topic);
    if (ticket !== this.#ticket) {
      this.#ticket = ticket;
      this.#found = [];
      this.#isComplete = false;
    }
    const found = this.#found;
    let last = found.at(-1) ?? root;
    while (!this.#isComplete && found.length <= index) {
      const element = followingElement(last, root);
      if (element === null) this.#isComplete = true;
      else if (this.#test(element)) found.push(element);
      last = element ?? last;
    }
    return found;
  }
}

export function byQualifiedName(root: Node, qualifiedName: string): Sequence<Element> {
  const name = String(qualifiedName);
  return new ElementSearch(
    root,
    name,
    (element) => name === ANY_ELEMENT || element.tagName === name,
  );
}

export function byNamespacedName(
  root: Node,
  namespace: string | null,
  localName: string,
): Sequence<Element> {
  const uri = orNone(namespace);
  const local = String(localName);
  return new ElementSearch(
    root,
    local,
    (element) =>
      (local === ANY_ELEMENT || element.localName === local) &&
      (uri === "*" || element.namespaceURI === uri),
  );
}

function tokensOf(text: string): string[] {
  return text.match(/[^ \t\n\f\r]+/g) ?? [];
}

export function byClassNames(root: Node, classNames: string): Sequence<Element> {
  const wanted = tokensOf(String(classNames));
  return new ElementSearch(root, CLASSES, (element) => {
    const classes = tokensOf(element.className);
    return wanted.length > 0 && wanted.every((name) => classes.includes(name));
  });
}

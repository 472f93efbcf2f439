import { orNone } from "../names.js";
import type { Element } from "../nodes/element.js";
import type { Node } from "../nodes/node.js";
import { type Condition, descendantsNamed, NameTest } from "../tree/finding.js";
import { ANY_ELEMENT, CLASSES, searchesOf } from "../tree/searches.js";
import type { Sequence } from "./indexed.js";

/** A search that has to go on starts again, for this many times the hits that it had. */
const GROWTH = 4;

/** The descendants that pass a test. It searches little further than it has been asked to. */
class ElementSearch implements Sequence<Element> {
  readonly #root: Node;
  readonly #topic: string;
  readonly #test: NameTest;
  readonly #condition: Condition | undefined;
  #ticket: object | undefined;
  #found: Element[] = [];
  #isComplete = false;

  constructor(root: Node, topic: string, test: NameTest, condition?: Condition) {
    this.#root = root;
    this.#topic = topic;
    this.#test = test;
    this.#condition = condition;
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
    if (!this.#isComplete && this.#found.length <= index) {
      const limit = Math.max(index + 1, GROWTH * this.#found.length);
      this.#found = descendantsNamed(root, this.#test, [], this.#condition, limit);
      this.#isComplete = this.#found.length < limit;
    }
    return this.#found;
  }
}

export function byQualifiedName(root: Node, qualifiedName: string): Sequence<Element> {
  const wanted = String(qualifiedName);
  const test = new NameTest((name) => wanted === ANY_ELEMENT || name.qualified === wanted);
  return new ElementSearch(root, wanted, test);
}

export function byNamespacedName(
  root: Node,
  namespace: string | null,
  localName: string,
): Sequence<Element> {
  const uri = orNone(namespace);
  const local = String(localName);
  const test = new NameTest(
    (name) =>
      (local === ANY_ELEMENT || name.local === local) && (uri === "*" || name.namespace === uri),
  );
  return new ElementSearch(root, local, test);
}

function tokensOf(text: string): string[] {
  return text.match(/[^ \t\n\f\r]+/g) ?? [];
}

export function byClassNames(root: Node, classNames: string): Sequence<Element> {
  const wanted = tokensOf(String(classNames));
  return new ElementSearch(root, CLASSES, new NameTest(() => wanted.length > 0), {
    on: "attribute",
    name: new NameTest(({ namespace, local }) => namespace === null && local === "class"),
    accepts(value) {
      const classes = tokensOf(value);
      return wanted.every((name) => classes.includes(name));
    },
  });
}

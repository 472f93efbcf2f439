import { byClassNames, byNamespacedName, byQualifiedName } from "../lists/element-search.js";
import { HTMLCollection } from "../lists/html-collection.js";
import { NodeList } from "../lists/node-list.js";
import { type SelectorOptions, selectBelow } from "../selectors/matching.js";
import { insertAll, replaceChildren } from "../tree/mutation.js";
import { elementFrom, elementUpTo } from "../tree/traversal.js";
import type { Element } from "./element.js";
import { Node } from "./node.js";

/** A node that can have children. https://dom.spec.whatwg.org/#interface-parentnode */
export abstract class Container extends Node {
  /** @internal Made on request, and from then on told of each change. */
  declare _childNodes: NodeList | null;

  override get childNodes(): NodeList {
    this._childNodes ??= new NodeList(this);
    return this._childNodes;
  }

  get children(): HTMLCollection {
    return this.childNodes._elements;
  }

  get childElementCount(): number {
    return this._first === null ? 0 : this.children.length;
  }

  get firstElementChild(): Element | null {
    return elementFrom(this._first);
  }

  get lastElementChild(): Element | null {
    return elementUpTo(this._last);
  }

  prepend(...nodes: (Node | string)[]): void {
    insertAll(this, nodes, this._first);
  }

  append(...nodes: (Node | string)[]): void {
    insertAll(this, nodes, null);
  }

  replaceChildren(...nodes: (Node | string)[]): void {
    replaceChildren(this, nodes);
  }

  /** The first descendant that matches CSS selectors, or `null`. */
  querySelector(selectors: string, options?: SelectorOptions): Element | null {
    return selectBelow(this, selectors, options, 1)[0] ?? null;
  }

  /** The descendants that match CSS selectors, in a list that is not live. */
  querySelectorAll(selectors: string, options?: SelectorOptions): NodeList<Element> {
    return new NodeList(null, selectBelow(this, selectors, options, Infinity));
  }

  /** The descendants with this qualified name, or all for `"*"`. */
  getElementsByTagName(qualifiedName: string): HTMLCollection {
    return new HTMLCollection(byQualifiedName(this, qualifiedName));
  }

  /** The descendants with this namespace and local name. Either may be `"*"`. */
  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollection {
    return new HTMLCollection(byNamespacedName(this, namespace, localName));
  }

  /** The descendants whose `class` attribute has all of these blank-separated names. */
  getElementsByClassName(classNames: string): HTMLCollection {
    return new HTMLCollection(byClassNames(this, classNames));
  }
}

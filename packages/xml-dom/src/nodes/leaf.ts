import { detach } from "../tree/links.js";
import { insertAll, replaceWithAll } from "../tree/mutation.js";
import { elementFrom, elementUpTo } from "../tree/traversal.js";
import type { Element } from "./element.js";
import { Node } from "./node.js";

/** A node that can have a parent but no children. */
export abstract class Leaf extends Node {
  get previousElementSibling(): Element | null {
    return elementUpTo(this._previous);
  }

  get nextElementSibling(): Element | null {
    return elementFrom(this._next);
  }

  before(...nodes: (Node | string)[]): void {
    if (this._parent !== null) insertAll(this._parent, nodes, this);
  }

  after(...nodes: (Node | string)[]): void {
    if (this._parent !== null) insertAll(this._parent, nodes, this._next);
  }

  replaceWith(...nodes: (Node | string)[]): void {
    if (this._parent !== null) replaceWithAll(this._parent, nodes, this);
  }

  remove(): void {
    detach(this);
  }
}

import type { Position } from "@scan/core";
import { emptyNodeList, type NodeList } from "../lists/node-list.js";
import { orNone } from "../names.js";
import type { Place, SourceRange } from "../parsing/places.js";
import type { RecordedTree } from "../parsing/recorded-tree.js";
import { clone } from "../tree/copying.js";
import { areEqual } from "../tree/equality.js";
import { insertChild, removeChild, replaceChild } from "../tree/mutation.js";
import { locateNamespace, locatePrefix } from "../tree/namespaces.js";
import { comparePositions } from "../tree/order.js";
import { normalize } from "../tree/text.js";
import { isInclusiveAncestor, rootOf } from "../tree/traversal.js";
import { withConstants } from "./constants.js";
import type { Container } from "./container.js";
import type { Document } from "./document.js";
import type { Element } from "./element.js";
import { type ChildNode, checkNode, isDocument, isElement, type ParentNode } from "./kinds.js";

// Fields are declared here but assigned by the concrete classes, each only those that it needs.
// That keeps nodes small, and keeps the stores in each constructor monomorphic.

/** Returns the first child. */
function buildChildren(parent: Node): ChildNode | null {
  (parent._recorded as RecordedTree).buildChildren(parent as Container);
  return parent._firstLink as ChildNode | null;
}

/** What all nodes have. https://dom.spec.whatwg.org/#interface-node */
export abstract class Node extends withConstants() {
  /** @internal A document's is itself. */
  declare _document: Document;
  /** @internal */
  declare _parent: ParentNode | null;
  // A link is `undefined` until its row of siblings is built. Read `_next` and its kin instead.
  /** @internal */
  declare _previousLink: ChildNode | null | undefined;
  /** @internal */
  declare _nextLink: ChildNode | null | undefined;
  /** @internal */
  declare _firstLink: ChildNode | null | undefined;
  /** @internal Valid once `_firstLink` is. */
  declare _lastLink: ChildNode | null;
  /** @internal Set on a parsed parent for as long as nothing in it has changed. */
  declare _recorded: RecordedTree | null;
  /**
   * @internal The record that this node, or the one it is a copy of, was built from; or -1. A leaf
   * has it only if the source's ranges were kept.
   */
  declare _record: number;
  /** @internal */
  declare _place: Place | undefined;

  static {
    Object.assign(Node.prototype, {
      _parent: null,
      _previousLink: null,
      _nextLink: null,
      _firstLink: null,
      _lastLink: null,
      _recorded: null,
      _record: -1,
    });
  }

  /** @internal */
  get _previous(): ChildNode | null {
    if (this._previousLink === undefined) buildChildren(this._parent as ParentNode);
    return this._previousLink as ChildNode | null;
  }

  /** @internal */
  get _next(): ChildNode | null {
    const next = this._nextLink;
    if (next !== undefined) return next;
    buildChildren(this._parent as ParentNode);
    return this._nextLink as ChildNode | null;
  }

  /** @internal */
  get _first(): ChildNode | null {
    const first = this._firstLink;
    return first === undefined ? buildChildren(this) : first;
  }

  /** @internal */
  get _last(): ChildNode | null {
    if (this._firstLink === undefined) buildChildren(this);
    return this._lastLink;
  }

  abstract get nodeType(): number;
  abstract get nodeName(): string;

  /** @internal A copy without children that belongs to `document`. */
  abstract _copy(document: Document): Node;

  /** @internal Compares all but the children with a node of the same type. */
  abstract _equals(other: this): boolean;

  /** Where the node starts in the source, if it was parsed with `positions: true`. */
  get position(): Position | undefined {
    return this._place?.range.start;
  }

  /** Where the node starts and ends in the source, if it was parsed with `positions: true`. */
  get range(): SourceRange | undefined {
    return this._place?.range;
  }

  get ownerDocument(): Document | null {
    return this._document;
  }

  get baseURI(): string {
    return this._document.documentURI;
  }

  get isConnected(): boolean {
    return isDocument(rootOf(this));
  }

  get parentNode(): ParentNode | null {
    return this._parent;
  }

  get parentElement(): Element | null {
    const parent = this._parent;
    return parent !== null && isElement(parent) ? parent : null;
  }

  get childNodes(): NodeList {
    return emptyNodeList();
  }

  get firstChild(): ChildNode | null {
    return this._first;
  }

  get lastChild(): ChildNode | null {
    return this._last;
  }

  get previousSibling(): ChildNode | null {
    return this._previous;
  }

  get nextSibling(): ChildNode | null {
    return this._next;
  }

  get nodeValue(): string | null {
    return null;
  }

  set nodeValue(_ignored: string | null) {}

  get textContent(): string | null {
    return this.nodeValue;
  }

  set textContent(value: string | null) {
    this.nodeValue = value;
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  getRootNode(): Node {
    return rootOf(this);
  }

  hasChildNodes(): boolean {
    return this._first !== null;
  }

  /** Joins adjacent text nodes and removes empty ones, at any depth. CDATA sections stay. */
  normalize(): void {
    normalize(this);
  }

  cloneNode(deep = false): this {
    return clone(this, this._document, deep);
  }

  isEqualNode(other: Node | null): boolean {
    if (other === null || other === undefined) return false;
    checkNode(other);
    return areEqual(this, other);
  }

  isSameNode(other: Node | null): boolean {
    return this === other;
  }

  /** Where `other` is, as `DOCUMENT_POSITION_…` bits. Many calls on one tree take O(1) each. */
  compareDocumentPosition(other: Node): number {
    checkNode(other);
    return comparePositions(this, other);
  }

  contains(other: Node | null): boolean {
    if (other === null || other === undefined) return false;
    checkNode(other);
    return isInclusiveAncestor(this, other);
  }

  lookupPrefix(namespace: string | null): string | null {
    const uri = orNone(namespace);
    return uri === null ? null : locatePrefix(this, uri);
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return locateNamespace(this, orNone(prefix));
  }

  isDefaultNamespace(namespace: string | null): boolean {
    return locateNamespace(this, null) === orNone(namespace);
  }

  insertBefore<T extends Node>(node: T, child: Node | null): T {
    insertChild(this, node, child ?? null);
    return node;
  }

  appendChild<T extends Node>(node: T): T {
    insertChild(this, node, null);
    return node;
  }

  replaceChild<T extends Node>(node: Node, child: T): T {
    replaceChild(this, node, child);
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    removeChild(this, child);
    return child;
  }
}

// biome-ignore-all lint/complexity/noArguments: only their count tells a missing one from `undefined`
import { type Declarations, supplyDefaults } from "../attributes/defaults.js";
import { NO_SLOTS } from "../attributes/slots.js";
import { domError, quote, requireArguments } from "../errors.js";
import {
  attributeNames,
  checkName,
  elementNames,
  namespacedName,
  XHTML_NAMESPACE,
} from "../names.js";
import type { DocumentSource } from "../parsing/source.js";
import { adopt, clone } from "../tree/copying.js";
import { detach } from "../tree/links.js";
import type { TreeOrder } from "../tree/order.js";
import { type Searches, searchesOf } from "../tree/searches.js";
import { NodeIterator } from "../walking/node-iterator.js";
import { NodeFilter } from "../walking/traverser.js";
import { TreeWalker } from "../walking/tree-walker.js";
import type { XPathResult } from "../xpath/result.js";
import { XPathExpression, type XPathNSResolver } from "../xpath/standard.js";
import { Attr } from "./attr.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "./character-data.js";
import { DOCUMENT_NODE, ENTITY_NODE, NOTATION_NODE } from "./constants.js";
import { Container } from "./container.js";
import { DocumentFragment } from "./document-fragment.js";
import type { DocumentType } from "./document-type.js";
import { Element } from "./element.js";
import { DOMImplementation } from "./implementation.js";
import { checkNode, isAttr, isDoctype, isDocument, isElement } from "./kinds.js";
import type { Node } from "./node.js";

/** What an XML declaration says. */
export interface XmlDeclaration {
  readonly version: string;
  readonly encoding?: string | undefined;
  readonly standalone?: boolean | undefined;
}

/** An XML document. https://dom.spec.whatwg.org/#interface-document */
export class Document extends Container {
  /** The XML declaration, or `null` if there is none. It is not a node. */
  xmlDeclaration: XmlDeclaration | null = null;
  /** The `file` that it was parsed with, or `"about:blank"`. */
  documentURI = "about:blank";
  /** @internal */
  _contentType = "application/xml";
  /** @internal Those of the document that this one is an excerpt of. */
  _inheritedDeclarations: Declarations | undefined = undefined;
  /** @internal Dropped at each change to a tree. */
  _order: TreeOrder | undefined = undefined;
  /** @internal Made by the first search. */
  _searches: Searches | undefined = undefined;
  /** @internal Set by the first `NodeIterator`. */
  _beforeRemoval: ((node: Node) => void) | undefined = undefined;
  /** @internal */
  _source: DocumentSource | null = null;
  /** @internal */
  _hasNamespaces = true;
  /** @internal */
  _mayHaveFaults = false;
  #implementation: DOMImplementation | undefined;

  /** An empty document. */
  constructor() {
    super();
    this._document = this;
    this._firstLink = null;
    this._lastLink = null;
    this._recorded = null;
    this._childNodes = null;
  }

  get nodeType(): 9 {
    return DOCUMENT_NODE;
  }

  get nodeName(): string {
    return "#document";
  }

  override get ownerDocument(): null {
    return null;
  }

  get implementation(): DOMImplementation {
    this.#implementation ??= new DOMImplementation(this);
    return this.#implementation;
  }

  get contentType(): string {
    return this._contentType;
  }

  get URL(): string {
    return this.documentURI;
  }

  /** The encoding that the document was read in. It is `"UTF-8"` unless it came from bytes. */
  get characterSet(): string {
    const name = this._source?.encoding ?? "utf-8";
    if (/^(?:windows-|x-|macintosh|gb18030)/.test(name)) return name;
    return name.toUpperCase().replace("SHIFT", "Shift").replace("BIG", "Big");
  }

  /** The standard's older name for `characterSet`. */
  get charset(): string {
    return this.characterSet;
  }

  /** The standard's older name for `characterSet`. */
  get inputEncoding(): string {
    return this.characterSet;
  }

  /** What `serialize` and `serializeBytes` know of the input, or `null` if there was none. */
  get source(): DocumentSource | null {
    return this._source;
  }

  /** False if it was parsed with `namespaces: false`. */
  get hasNamespaces(): boolean {
    return this._hasNamespaces;
  }

  /** True if it was parsed with recovery, which lets an undeclared prefix pass, for one. */
  get mayHaveFaults(): boolean {
    return this._mayHaveFaults;
  }

  get doctype(): DocumentType | null {
    for (let child = this._first; child !== null && !isElement(child); child = child._next) {
      if (isDoctype(child)) return child;
    }
    return null;
  }

  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  /** `"1.0"` if there is no declaration. Setting it makes one. */
  get xmlVersion(): string {
    return this.xmlDeclaration?.version ?? "1.0";
  }

  set xmlVersion(value: string) {
    const version = String(value);
    if (!/^1\.\d+$/.test(version)) {
      throw domError("NotSupportedError", `${quote(version)} is not a version of XML`);
    }
    this.xmlDeclaration = { ...this.xmlDeclaration, version };
  }

  /** The encoding that the declaration names, or `null`. */
  get xmlEncoding(): string | null {
    return this.xmlDeclaration?.encoding ?? null;
  }

  /** Whether the declaration says `standalone="yes"`. Setting it makes a declaration. */
  get xmlStandalone(): boolean {
    return this.xmlDeclaration?.standalone ?? false;
  }

  set xmlStandalone(value: boolean) {
    this.xmlDeclaration = { version: "1.0", ...this.xmlDeclaration, standalone: Boolean(value) };
  }

  /** @internal */
  get _declarations(): Declarations | undefined {
    return this.doctype?.attributeDefaults ?? this._inheritedDeclarations;
  }

  /** The first element with this `id` or `xml:id`, or this value in an attribute of type ID. */
  getElementById(id: string): Element | null {
    return searchesOf(this).elementByAnyId(String(id));
  }

  /** The element has no prefix, and starts with the default attributes that the DTD gives it. */
  createElement(localName: string): Element {
    requireArguments("createElement", 1, arguments.length);
    const namespace = this._contentType === "application/xhtml+xml" ? XHTML_NAMESPACE : null;
    const text = checkName(localName);
    const name = elementNames.get(text.includes(":") ? null : namespace, text);
    return supplyDefaults(new Element(this, name, NO_SLOTS));
  }

  createElementNS(namespace: string | null, qualifiedName: string): Element {
    requireArguments("createElementNS", 2, arguments.length);
    const name = namespacedName(elementNames, namespace, qualifiedName);
    return supplyDefaults(new Element(this, name, NO_SLOTS));
  }

  createAttribute(localName: string): Attr {
    requireArguments("createAttribute", 1, arguments.length);
    return new Attr(this, attributeNames.get(null, checkName(localName)), "", null);
  }

  createAttributeNS(namespace: string | null, qualifiedName: string): Attr {
    requireArguments("createAttributeNS", 2, arguments.length);
    return new Attr(this, namespacedName(attributeNames, namespace, qualifiedName), "", null);
  }

  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(this);
  }

  createTextNode(data: string): Text {
    requireArguments("createTextNode", 1, arguments.length);
    return new Text(String(data), this);
  }

  createCDATASection(data: string): CDATASection {
    requireArguments("createCDATASection", 1, arguments.length);
    return new CDATASection(checkLacks(data, "]]>"), this);
  }

  createComment(data: string): Comment {
    requireArguments("createComment", 1, arguments.length);
    return new Comment(String(data), this);
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    requireArguments("createProcessingInstruction", 2, arguments.length);
    return new ProcessingInstruction(checkName(target), checkLacks(data, "?>"), this);
  }

  /** A walker below `root`. `whatToShow` is a sum of `NodeFilter.SHOW_…` bits. */
  createTreeWalker(
    root: Node,
    whatToShow: number = NodeFilter.SHOW_ALL,
    filter: NodeFilter | null = null,
  ): TreeWalker {
    return new TreeWalker(root, whatToShow, filter);
  }

  /** An iterator over `root` and all below it. It takes the arguments of `createTreeWalker`. */
  createNodeIterator(
    root: Node,
    whatToShow: number = NodeFilter.SHOW_ALL,
    filter: NodeFilter | null = null,
  ): NodeIterator {
    return new NodeIterator(root, whatToShow, filter);
  }

  /** The standard's way to compile XPath. `compileXPath` is the simpler one. */
  createExpression(expression: string, resolver: XPathNSResolver | null = null): XPathExpression {
    return new XPathExpression(expression, resolver);
  }

  /** Returns `node`, since a node resolves the prefixes that are in scope at it. */
  createNSResolver(node: Node): Node {
    return node;
  }

  /** The standard's way to evaluate XPath. `type` is one of the constants of `XPathResult`. */
  evaluate(
    expression: string,
    contextNode: Node,
    resolver: XPathNSResolver | null = null,
    type = 0,
    result: XPathResult | null = null,
  ): XPathResult {
    return new XPathExpression(expression, resolver).evaluate(contextNode, type, result);
  }

  /** A copy of `node` that belongs to this document. */
  importNode<T extends Node>(node: T, deep = false): T {
    checkNode(node);
    if (isDocument(node)) throw domError("NotSupportedError", "A document cannot be imported");
    return clone(node, this, deep);
  }

  /** Takes `node` out of its tree, and makes it and its descendants belong to this document. */
  adoptNode<T extends Node>(node: T): T {
    checkNode(node);
    if (isDocument(node) || node.nodeType === ENTITY_NODE || node.nodeType === NOTATION_NODE) {
      throw domError("NotSupportedError", `${quote(node.nodeName)} cannot be adopted`);
    }
    if (isAttr(node)) node._owner?.removeAttributeNode(node);
    detach(node);
    adopt(node, this);
    return node;
  }

  /** @internal */
  _copy(): Document {
    const copy = this instanceof XMLDocument ? new XMLDocument() : new Document();
    copy._source = this._source;
    copy._hasNamespaces = this._hasNamespaces;
    copy._mayHaveFaults = this._mayHaveFaults;
    copy.xmlDeclaration = this.xmlDeclaration;
    copy.documentURI = this.documentURI;
    copy._contentType = this._contentType;
    copy._inheritedDeclarations = this._inheritedDeclarations;
    return copy;
  }

  /** @internal */
  _equals(): boolean {
    return true;
  }
}

/** What parsing and `createDocument` make. https://dom.spec.whatwg.org/#xmldocument */
export class XMLDocument extends Document {}

function checkLacks(data: string, terminator: string): string {
  const text = String(data);
  if (!text.includes(terminator)) return text;
  throw domError("InvalidCharacterError", `The data cannot contain "${terminator}"`);
}

let shared: Document | undefined;

/** Stands in for a browser's global document, as the owner of nodes made with `new`. */
export function defaultDocument(): Document {
  shared ??= new Document();
  return shared;
}

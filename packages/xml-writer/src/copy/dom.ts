import type {
  Attr,
  ChildNode,
  Document,
  DocumentType,
  Element,
  Entity,
  Node,
  Notation,
  Text,
} from "@scan/xml-dom";
import type { BaseWriter } from "../base-writer.js";
import { show } from "../errors.js";
import type { Markup } from "../markup/markup.js";
import { TagCopier } from "./tag.js";

// The node types, spelt out so that a bundle which only writes does not take in the DOM.
export const ELEMENT_NODE = 1;
export const ATTRIBUTE_NODE = 2;
const TEXT_NODE = 3;
const CDATA_SECTION_NODE = 4;
const PROCESSING_INSTRUCTION_NODE = 7;
const COMMENT_NODE = 8;
export const DOCUMENT_NODE = 9;
const DOCUMENT_TYPE_NODE = 10;
const DOCUMENT_FRAGMENT_NODE = 11;

function holdsText(element: Element): boolean {
  for (let child = element.firstChild; child !== null; child = child.nextSibling) {
    if (child.nodeType === CDATA_SECTION_NODE) return true;
    if (child.nodeType === TEXT_NODE && /[^ \t\r\n]/.test(child.data)) return true;
  }
  return false;
}

class TreeCopier {
  readonly #markup: Markup;
  readonly #tags: TagCopier;

  constructor(writer: BaseWriter) {
    this.#markup = writer.markup;
    this.#tags = new TagCopier(writer);
  }

  copy(node: ChildNode): void {
    if (node.nodeType === ELEMENT_NODE) this.#subtree(node);
    else this.#leaf(node);
  }

  /** Walks by the tree's own links, so that depth costs no stack. */
  #subtree(top: Element): void {
    const markup = this.#markup;
    let parent = top;
    let node = this.#open(top);
    for (;;) {
      while (node === null) {
        markup.closeElement();
        if (parent === top) return;
        node = parent.nextSibling;
        parent = parent.parentNode as Element;
      }
      const { nodeType } = node;
      if (nodeType === ELEMENT_NODE) {
        parent = node as Element;
        node = this.#open(parent);
      } else {
        if (nodeType === TEXT_NODE) markup.copyText((node as Text).data);
        else this.copy(node);
        node = node.nextSibling;
      }
    }
  }

  /** Writes the start tag, and gives the first child. */
  #open(element: Element): ChildNode | null {
    this.#tags.copy(element, element.tagName, this.#markup.settings.indents && holdsText(element));
    return element.firstChild;
  }

  #leaf(node: Exclude<ChildNode, Element>): void {
    const markup = this.#markup;
    switch (node.nodeType) {
      case TEXT_NODE:
        markup.copyText(node.data);
        break;
      case CDATA_SECTION_NODE:
        markup.cdata(node.data);
        break;
      case COMMENT_NODE:
        markup.comment(node.data);
        break;
      case PROCESSING_INSTRUCTION_NODE:
        markup.instruction(markup.names.get(node.target), node.data);
        break;
      case DOCUMENT_TYPE_NODE:
        this.#doctype(node);
        break;
      default:
        this.#unlinked(node);
    }
  }

  #doctype(doctype: DocumentType): void {
    // The DOM has "" for an absent identifier, and XML has no public identifier alone.
    const publicId = doctype.publicId || null;
    const systemId = publicId === null ? doctype.systemId || null : doctype.systemId;
    const header = { name: doctype.name, publicId, systemId };
    this.#markup.prolog.copyDoctype(header, doctype);
  }

  #unlinked({ nodeName }: Entity | Notation): void {
    const reason = `The declaration of ${show(nodeName)} can be written only with its doctype`;
    this.#markup.fail("misplaced-doctype", reason);
  }
}

/**
 * Copies a node of `@scan/xml-dom` with its subtree, and declares the namespaces that its names
 * need. An `Attr` is added to the element just begun. Returns `writer`.
 */
export function writeDOM<W extends BaseWriter>(writer: W, node: Node): W {
  const { markup, tag } = writer;
  // Another DOM's elements lack the accessors by index, and would lose their attributes.
  const document = (node?.ownerDocument ?? node) as Document | undefined;
  if (document?.xmlDeclaration === undefined) {
    markup.fail("bad-type", `Expected a node of @scan/xml-dom, not ${show(node)}`);
  }
  const { nodeType } = node;
  const copier = new TreeCopier(writer);
  if (nodeType === ATTRIBUTE_NODE) {
    const { namespaceURI, name, value } = node as Attr;
    if (namespaceURI === null) tag.attribute(markup.names.qualified(name), value);
    else tag.attributeIn(namespaceURI, markup.names.qualified(name), value);
  } else if (nodeType === DOCUMENT_NODE || nodeType === DOCUMENT_FRAGMENT_NODE) {
    const { xmlDeclaration } = node as Document;
    if (xmlDeclaration) markup.prolog.copyDeclaration(xmlDeclaration);
    for (let child = node.firstChild; child !== null; child = child.nextSibling) copier.copy(child);
  } else copier.copy(node as ChildNode);
  return writer;
}

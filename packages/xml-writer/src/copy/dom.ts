import type {
  Attr,
  ChildNode,
  Document,
  DocumentSource,
  DocumentType,
  Element,
  Entity,
  Node,
  Notation,
  Text,
} from "@scan/xml-dom";
import type { BaseWriter } from "../base-writer.js";
import { show, WriterError } from "../errors.js";
import type { Markup } from "../markup/markup.js";
import {
  ATTRIBUTE_NODE,
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  DOCUMENT_FRAGMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  ELEMENT_NODE,
  PROCESSING_INSTRUCTION_NODE,
  TEXT_NODE,
} from "./node-types.js";
import { RecordedCopier } from "./recorded.js";
import { TagCopier } from "./tag.js";

const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
/** The elements that have no end tag in HTML. https://w3c.github.io/DOM-Parsing/#xml-serializing-an-element-node */
const VOID_ELEMENT =
  /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;

function holdsText(element: Element): boolean {
  for (let child = element.firstChild; child !== null; child = child.nextSibling) {
    if (child.nodeType === CDATA_SECTION_NODE) return true;
    if (child.nodeType === TEXT_NODE && /[^ \t\r\n]/.test(child.data)) return true;
  }
  return false;
}

/** Copies nodes with their subtrees. */
export class TreeCopier {
  readonly #markup: Markup;
  readonly #tags: TagCopier;
  readonly #checksNames: boolean;
  readonly #isForBrowsers: boolean;
  readonly #source: DocumentSource | null;
  /** Made for the first unchanged element. It is `null` once it has turned out to be of no use. */
  #recorded: RecordedCopier | null | undefined = undefined;

  /** `isForBrowsers` says to write XHTML's empty elements as `XMLSerializer` has to. */
  constructor(writer: BaseWriter, document: Document, isForBrowsers = false) {
    // Recovery, and reading without namespaces, leave names that have to be written as they are.
    this.#checksNames = document.hasNamespaces && !document.mayHaveFaults;
    this.#isForBrowsers = isForBrowsers;
    this.#source = document.source;
    this.#markup = writer.markup;
    this.#tags = new TagCopier(writer, this.#checksNames);
  }

  copy(node: ChildNode): void {
    if (node.nodeType === ELEMENT_NODE) this.#subtree(node);
    else this.#leaf(node);
  }

  startTag(element: Element): void {
    this.#tags.copy(element, element.tagName, this.#markup.settings.indents && holdsText(element));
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

  /** Writes the start tag, and gives the first child that is still to be written. */
  #open(element: Element): ChildNode | null {
    this.startTag(element);
    if (this.#recorded !== null && this.#copyRecorded(element)) return null;
    const first = element.firstChild;
    if (first === null && this.#isForBrowsers && element.namespaceURI === XHTML_NAMESPACE) {
      if (VOID_ELEMENT.test(element.localName)) this.#markup.buffer.append(" ");
      else this.#markup.forceEndTag();
    }
    return first;
  }

  /** Returns whether it has written the content of `element`. */
  #copyRecorded(element: Element): boolean {
    const recording = this.#source?.recordingOf(element);
    if (recording === undefined) return false;
    if (this.#recorded === undefined) {
      const hasXhtml = (): boolean =>
        recording.names.some((name) => name.namespace === XHTML_NAMESPACE);
      const suits =
        this.#checksNames &&
        RecordedCopier.suits(this.#markup, recording) &&
        !(this.#isForBrowsers && hasXhtml());
      this.#recorded = suits ? new RecordedCopier(this.#markup, recording) : null;
    }
    if (this.#recorded?.copyContent((this.#source as DocumentSource).recordOf(element)))
      return true;
    // Trying again at each level below would take time in the square of the depth.
    this.#recorded = null;
    return false;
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
        markup.instruction(markup.names.get(node.target), node.data, this.#checksNames);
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

/** The document that a node belongs to, or is. */
export function documentOf(node: Node): Document {
  // Another DOM's elements lack the accessors by index, and would lose their attributes.
  const document = (node?.ownerDocument ?? node) as Document | undefined;
  if (document?.xmlDeclaration !== undefined) return document;
  throw new WriterError("bad-type", `Expected a node of @scan/xml-dom, not ${show(node)}`);
}

/** `writeDOM`, with the choice that `TreeCopier` offers. */
export function copyDOM(writer: BaseWriter, node: Node, isForBrowsers: boolean): void {
  const { markup, tag } = writer;
  const copier = new TreeCopier(writer, documentOf(node), isForBrowsers);
  const { nodeType } = node;
  if (nodeType === ATTRIBUTE_NODE) {
    const { namespaceURI, name, value } = node as Attr;
    if (namespaceURI === null) tag.attribute(markup.names.qualified(name), value);
    else tag.attributeIn(namespaceURI, markup.names.qualified(name), value);
  } else if (nodeType === DOCUMENT_NODE || nodeType === DOCUMENT_FRAGMENT_NODE) {
    const { xmlDeclaration } = node as Document;
    if (xmlDeclaration) markup.prolog.copyDeclaration(xmlDeclaration);
    for (let child = node.firstChild; child !== null; child = child.nextSibling) copier.copy(child);
  } else copier.copy(node as ChildNode);
}

/**
 * Copies a node of `@scan/xml-dom` with its subtree, and declares the namespaces that its names
 * need. An `Attr` is added to the element just begun. Returns `writer`.
 */
export function writeDOM<W extends BaseWriter>(writer: W, node: Node): W {
  copyDOM(writer, node, false);
  return writer;
}

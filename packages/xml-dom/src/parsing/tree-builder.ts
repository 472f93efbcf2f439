import type { DocType, NodeView } from "@scan/xml-cursor";
import { NO_SLOTS, type Slots, store } from "../attributes/slots.js";
import { attributeNames, elementNames } from "../names.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "../nodes/character-data.js";
import { TEXT_NODE } from "../nodes/constants.js";
import { Document } from "../nodes/document.js";
import { DocumentType } from "../nodes/document-type.js";
import { Element } from "../nodes/element.js";
import type { ChildNode, ParentNode } from "../nodes/kinds.js";
import { appendUnseen } from "../tree/links.js";

/** Grows a document from the nodes of a cursor or a SAX parser. They have checked the names. */
export class TreeBuilder {
  readonly document = new Document();
  /** The open element, or else the document. */
  parent: ParentNode = this.document;
  readonly #keepsPositions: boolean;
  #hasDefaults = false;

  constructor(keepsPositions: boolean) {
    this.#keepsPositions = keepsPositions;
  }

  add(view: NodeView): void {
    switch (view.kind) {
      case "elementStart":
        this.#open(view);
        break;
      case "elementEnd":
        this.parent = this.parent._parent as ParentNode;
        break;
      case "text":
      case "cdata":
        this.#addText(view);
        break;
      default:
        this.#addOther(view);
    }
  }

  /** For an excerpt, which has no doctype of its own. */
  inherit(docType: DocType | undefined): void {
    this.document._inheritedDeclarations = docType?.attributeDefaults;
    this.#hasDefaults = docType !== undefined;
  }

  #open(view: NodeView): void {
    const name = elementNames.get(view.namespaceURI, view.name);
    const count = view.attributeCount;
    const slots = count === 0 ? NO_SLOTS : this.#readAttributes(view, count);
    const element = new Element(this.document, name, slots);
    this.#append(element, view);
    this.parent = element;
  }

  #readAttributes(view: NodeView, count: number): Slots {
    const slots: Slots = new Array(2 * count);
    for (let index = 0; index < count; index++) {
      let name = attributeNames.get(view.attributeNamespaceURI(index), view.attributeName(index));
      if (this.#hasDefaults) name = name.withSpecified(view.attributeSpecified(index));
      store(slots, index, name, view.attributeValue(index));
    }
    return slots;
  }

  #addText(view: NodeView): void {
    const last = this.parent._last;
    if (view.isCDATA) this.#append(new CDATASection(view.content, this.document), view);
    // Recovery from a fault can split a run of text.
    else if (last !== null && last.nodeType === TEXT_NODE) last._data += view.content;
    else this.#append(new Text(view.content, this.document), view);
  }

  #addOther(view: NodeView): void {
    const document = this.document;
    switch (view.kind) {
      case "comment":
        this.#append(new Comment(view.content, document), view);
        break;
      case "processingInstruction":
        this.#append(new ProcessingInstruction(view.name, view.content, document), view);
        break;
      case "doctype":
        this.#append(new DocumentType(document, view.docType as DocType), view);
        this.#hasDefaults = true;
        break;
      case "document": {
        const { xmlVersion: version, encoding, standalone, position } = view;
        if (version !== undefined) document.xmlDeclaration = { version, encoding, standalone };
        if (position.file !== undefined) document.documentURI = position.file;
        if (this.#keepsPositions) document._position = position;
      }
    }
  }

  #append(node: ChildNode, view: NodeView): void {
    appendUnseen(this.parent, node);
    if (this.#keepsPositions) node._position = view.position;
  }
}

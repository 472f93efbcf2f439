import type { DocType } from "@scan/xml-cursor";
import type { Recording } from "@scan/xml-cursor/recording";
import { NO_SLOTS, type Slots, store } from "../attributes/slots.js";
import { attributeNames, elementNames, type Name } from "../names.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "../nodes/character-data.js";
import {
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  ELEMENT_NODE,
  PROCESSING_INSTRUCTION_NODE,
  TEXT_NODE,
} from "../nodes/constants.js";
import type { Container } from "../nodes/container.js";
import type { Document } from "../nodes/document.js";
import { DocumentType } from "../nodes/document-type.js";
import { Element } from "../nodes/element.js";
import type { ChildNode, ParentNode } from "../nodes/kinds.js";
import { placeOf } from "./places.js";

const PAGE_BITS = 7;
const PAGE_LENGTH = 1 << PAGE_BITS;

let treeCount = 0;

/**
 * Builds the nodes of a parsed document from its recording, as they are asked for.
 *
 * A parent builds all its children at once, when a link to or between them is first read. Before
 * that, a search may build single ones, which know only their parent. A parent has this object as
 * its `_recorded` for as long as nothing in it has changed, so that the recording describes it.
 */
export class RecordedTree {
  /** Tells trees apart without keeping them alive. */
  readonly id = ++treeCount;
  readonly recording: Recording;
  readonly #document: Document;
  readonly #hasPositions: boolean;
  /** The elements that searches know, by record, in pages that are made on demand. */
  readonly #pages: ((Element | undefined)[] | undefined)[];
  readonly #names: (Name | undefined)[];

  constructor(document: Document, recording: Recording, hasPositions: boolean) {
    this.recording = recording;
    this.#document = document;
    this.#hasPositions = hasPositions;
    this.#pages = new Array((recording.after(0) >> PAGE_BITS) + 1);
    this.#names = new Array(recording.names.length);
  }

  name(id: number): Name {
    return this.#names[id] ?? this.#addName(id);
  }

  builtElement(record: number): Element | undefined {
    return this.#pages[record >> PAGE_BITS]?.[record & (PAGE_LENGTH - 1)];
  }

  /** The element of `record`, which is a child of `parent`. It is built if need be. */
  element(record: number, parent: Container): Element {
    const known = this.builtElement(record);
    if (known !== undefined) return known;
    if (parent._firstLink === undefined) return this.#enter(this.#newElement(record, parent));
    for (let child = parent._firstLink; child !== null; child = child._next) {
      if (child._recorded !== null) this.#enter(child as Element);
    }
    return this.builtElement(record) as Element;
  }

  /** Builds the children of `parent` that are missing, and links them all. */
  buildChildren(parent: Container): void {
    const { recording } = this;
    const end = recording.after(parent._record);
    let last: ChildNode | null = null;
    parent._firstLink = null;
    for (let record = recording.firstChild(parent._record); record < end; ) {
      const type = recording.type(record);
      const previous: ChildNode | null = last;
      if (type === ELEMENT_NODE) {
        last = this.builtElement(record) ?? this.#newElement(record, parent);
        last._previousLink = previous;
        last._nextLink = null;
        record = recording.after(record);
      } else last = this.#leaf(type, record++, parent, previous);
      if (previous === null) parent._firstLink = last;
      else previous._nextLink = last;
    }
    parent._lastLink = last;
  }

  buildSlots(element: number): Slots {
    const { recording } = this;
    const count = recording.firstChild(element) - element - 1;
    if (count === 0) return NO_SLOTS;
    const slots: Slots = new Array(2 * count);
    for (let index = 0; index < count; index++) {
      const record = element + 1 + index;
      const name = this.name(recording.nameId(record));
      store(
        slots,
        index,
        name.withSpecified(recording.isSpecified(record)),
        recording.value(record),
      );
    }
    return slots;
  }

  /** Builds the children and attributes of `parent`, which from then on stands on its own. */
  release(parent: Container): void {
    const record = parent._record;
    if (parent._firstLink === undefined) this.buildChildren(parent);
    if (record > 0) {
      // Its row could not find it once it is out of the pages.
      if (parent._nextLink === undefined) this.buildChildren(parent._parent as Container);
      (parent as Element)._builtSlots ??= this.buildSlots(record);
      const page = this.#pages[record >> PAGE_BITS];
      if (page !== undefined) page[record & (PAGE_LENGTH - 1)] = undefined;
    }
    parent._recorded = null;
  }

  #leaf(type: number, record: number, parent: Container, previous: ChildNode | null): ChildNode {
    const node =
      type === TEXT_NODE
        ? new Text(this.recording.value(record), this.#document)
        : this.#other(type, record);
    node._parent = parent as ParentNode;
    node._previousLink = previous;
    // Most trees can do without this field, and are the smaller for it.
    if (this.recording.source !== undefined) node._record = record;
    if (this.#hasPositions) node._place = placeOf(this.recording, record);
    return node;
  }

  #other(type: number, record: number): ChildNode {
    const document = this.#document;
    const { recording } = this;
    switch (type) {
      case CDATA_SECTION_NODE:
        return new CDATASection(recording.value(record), document);
      case COMMENT_NODE:
        return new Comment(recording.value(record), document);
      case PROCESSING_INSTRUCTION_NODE: {
        const target = recording.names[recording.nameId(record)].qualified;
        return new ProcessingInstruction(target, recording.value(record), document);
      }
      default:
        return new DocumentType(document, recording.docType as DocType);
    }
  }

  #newElement(record: number, parent: Container): Element {
    const element = new Element(
      this.#document,
      this.name(this.recording.nameId(record)),
      undefined,
    );
    element._recorded = this;
    element._record = record;
    element._parent = parent as ParentNode;
    element._previousLink = element._nextLink = element._firstLink = undefined;
    if (this.#hasPositions) element._place = placeOf(this.recording, record);
    return element;
  }

  #enter(element: Element): Element {
    const record = element._record;
    const page = this.#pages[record >> PAGE_BITS] ?? new Array(PAGE_LENGTH);
    this.#pages[record >> PAGE_BITS] = page;
    page[record & (PAGE_LENGTH - 1)] = element;
    return element;
  }

  #addName(id: number): Name {
    const { namespace, qualified } = this.recording.names[id];
    const name = (namespace === null ? attributeNames : elementNames).get(namespace, qualified);
    this.#names[id] = name;
    return name;
  }
}

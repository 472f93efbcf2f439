// Stands in for a recording whose nodes are all built at once. For a small element, such as one
// record of a stream, recording it first would take longer than building it.
import type { Cursor } from "@scan/xml-cursor";
import { NO_SLOTS, type Slots, store } from "../attributes/slots.js";
import { attributeNames, elementNames } from "../names.js";
import { CDATASection, Comment, ProcessingInstruction, Text } from "../nodes/character-data.js";
import { TEXT_NODE } from "../nodes/constants.js";
import type { Document } from "../nodes/document.js";
import { Element } from "../nodes/element.js";
import type { ChildNode, ParentNode } from "../nodes/kinds.js";
import { appendUnseen } from "../tree/links.js";

function slotsAt(cursor: Cursor): Slots {
  const count = cursor.attributeCount;
  if (count === 0) return NO_SLOTS;
  const slots: Slots = new Array(2 * count);
  for (let index = 0; index < count; index++) {
    const name = attributeNames.get(
      cursor.attributeNamespaceURI(index),
      cursor.attributeName(index),
    );
    store(
      slots,
      index,
      name.withSpecified(cursor.attributeSpecified(index)),
      cursor.attributeValue(index),
    );
  }
  return slots;
}

function leafAt(cursor: Cursor, document: Document): ChildNode {
  const { kind, content } = cursor;
  if (kind === "comment") return new Comment(content, document);
  if (kind === "processingInstruction")
    return new ProcessingInstruction(cursor.name, content, document);
  return cursor.isCDATA ? new CDATASection(content, document) : new Text(content, document);
}

/** Builds the element that the cursor is at the start of into an empty document. */
export function buildDirectly(cursor: Cursor, document: Document): void {
  let parent: ParentNode = document;
  do {
    const { kind } = cursor;
    if (kind === "elementStart") {
      const name = elementNames.get(cursor.namespaceURI, cursor.name);
      const element = new Element(document, name, slotsAt(cursor));
      appendUnseen(parent, element);
      parent = element;
    } else if (kind === "elementEnd") parent = parent._parent as ParentNode;
    else {
      const leaf = leafAt(cursor, document);
      const last = parent._last;
      // Recovery from a fault can split a run of text.
      if (leaf.nodeType === TEXT_NODE && last?.nodeType === TEXT_NODE) last._data += leaf._data;
      else appendUnseen(parent, leaf);
    }
  } while (parent !== document && cursor.read());
}

import type { Cursor, NodeView } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import { show } from "../errors.js";
import type { Markup } from "../markup/markup.js";
import { TagCopier } from "./tag.js";

/** Copies nodes one by one, whether a cursor stands on them or a `SaxParser` reports them. */
export class NodeCopier {
  readonly tags: TagCopier;
  readonly #markup: Markup;

  constructor(writer: BaseWriter) {
    this.tags = new TagCopier(writer);
    this.#markup = writer.markup;
  }

  onDocument(node: NodeView): void {
    if (node.xmlDeclNotFound) return;
    const { xmlVersion: version, encoding, standalone } = node;
    this.#markup.prolog.copyDeclaration({ version, encoding, standalone });
  }

  onDocType({ docType }: NodeView): void {
    if (docType) this.#markup.prolog.copyDoctype(docType, docType);
  }

  onElementStart(node: NodeView): void {
    this.tags.copy(node, node.name, false);
  }

  onElementEnd(node: NodeView): void {
    const markup = this.#markup;
    if (markup.isInTag && !node.selfClosing) markup.forceEndTag();
    markup.closeElement();
  }

  onText(node: NodeView): void {
    if (node.isCDATA) this.#markup.cdata(node.content);
    else this.#markup.copyText(node.content);
  }

  onComment(node: NodeView): void {
    this.#markup.comment(node.content);
  }

  onProcessingInstruction({ name, content, wholeContent }: NodeView): void {
    const markup = this.#markup;
    markup.instruction(markup.names.get(name), wholeContent === name ? undefined : content);
  }

  /** Copies the node alone, without its children. */
  copy(node: NodeView): void {
    switch (node.kind) {
      case "elementStart":
        this.onElementStart(node);
        break;
      case "elementEnd":
        this.onElementEnd(node);
        break;
      case "text":
      case "cdata":
        this.onText(node);
        break;
      case "comment":
        this.onComment(node);
        break;
      case "processingInstruction":
        this.onProcessingInstruction(node);
        break;
      case "doctype":
        this.onDocType(node);
        break;
      case "document":
        this.onDocument(node);
    }
  }
}

/**
 * Copies the cursor's current node with its subtree, or on `document` the whole input. An element
 * takes along the namespaces in scope, and leaves the cursor on its end. Returns `writer`.
 */
export function writeCursor<W extends BaseWriter>(writer: W, cursor: Cursor): W {
  const { markup } = writer;
  if (typeof cursor?.read !== "function") {
    markup.fail("bad-type", `Expected a Cursor, not ${show(cursor)}`);
  }
  const { kind } = cursor;
  if (kind === "elementEnd" || (kind === "document" && !cursor.atBeginning)) {
    markup.fail("mismatched-end-tag", "The cursor stands on an end, so there is no node to copy");
  }
  const outerDepth = markup.depth;
  const copier = new NodeCopier(writer);
  copier.copy(cursor);
  if (kind === "document") {
    while (cursor.read()) copier.copy(cursor);
  } else if (kind === "elementStart") {
    copier.tags.inherit(cursor.namespacesInScope());
    while (markup.depth > outerDepth && cursor.read()) copier.copy(cursor);
  }
  return writer;
}

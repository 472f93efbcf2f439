import type { Cursor, NodeView } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import { show } from "../errors.js";
import type { Markup } from "../markup/markup.js";
import type { Parts } from "../markup/references.js";
import { TagCopier, type TagSource } from "./tag.js";

/** Finds what is neither a blank nor part of a character reference. */
const NOT_SPELT_BLANKS = /&[^#]|[^ \t\r\n&#;\da-fx]/i;

/**
 * Copies nodes one by one. If they were read with `keepReferences`, a reference is copied instead
 * of its expansion, provided that the doctype which gives it a meaning has been copied too.
 */
export class NodeCopier {
  /** Whether the last node was copied otherwise than its source says. */
  hasRepaired = false;
  protected readonly markup: Markup;
  protected keepsReferences = false;
  /** Whether the nodes that come are those of a reference that has been written. */
  #isPastReference = false;
  #hasDocument = false;
  readonly #tags: TagCopier;
  readonly #resolve: (parts: Parts) => Parts;

  /** `resolve` may expand some of the references that would be kept. */
  constructor(writer: BaseWriter, resolve = (parts: Parts): Parts => parts) {
    this.#resolve = resolve;
    this.#tags = new TagCopier(writer);
    this.markup = writer.markup;
  }

  /** Copies the node alone, without its children. */
  copy(node: NodeView): void {
    if (this.#isPastReference && node.inEntity) return;
    switch (node.kind) {
      case "elementStart":
        this.onElementStart(node);
        break;
      case "elementEnd":
        this.#onElementEnd(node);
        break;
      case "text":
      case "cdata":
        this.#onText(node);
        break;
      case "comment":
        this.onComment(node.content);
        break;
      case "processingInstruction":
        this.#onInstruction(node);
        break;
      case "doctype":
        this.onDocType(node);
        break;
      case "document":
        this.#onDocument(node);
    }
  }

  protected onDocType({ docType }: NodeView): void {
    if (!docType) return;
    this.markup.prolog.copyDoctype(docType, docType);
    this.keepsReferences = true;
  }

  protected onElementStart(node: NodeView, source: TagSource = node): void {
    this.#tags.copy(source, node.name, false, this.keepsReferences ? this.#resolve : undefined);
  }

  protected onComment(text: string): void {
    this.markup.comment(text);
  }

  #onDocument(node: NodeView): void {
    const { markup } = this;
    if (this.#hasDocument && markup.depth === 0 && !markup.settings.fragment) markup.nextDocument();
    this.#hasDocument = true;
    this.keepsReferences = this.#isPastReference = false;
    if (node.xmlDeclNotFound) return;
    const { xmlVersion: version, encoding, standalone } = node;
    markup.prolog.copyDeclaration({ version, encoding, standalone });
  }

  #onElementEnd(node: NodeView): void {
    const { markup } = this;
    if (markup.isInTag && !node.selfClosing) markup.forceEndTag();
    markup.closeElement();
  }

  #onText(node: NodeView): void {
    const { markup } = this;
    const parts = this.keepsReferences ? node.textParts : undefined;
    if (!this.keepsReferences) this.#isPastReference = false;
    if (parts) {
      this.#isPastReference = true;
      markup.textWithReferences(this.#resolve(parts));
    } else if (node.isCDATA) markup.cdata(node.content);
    else if (markup.settings.indents && node.isBlank) this.#onBlanks(node);
    else markup.text(node.content);
  }

  /** Blanks that are written as references are text, and have to stay so for the next reader. */
  #onBlanks({ content, source }: NodeView): void {
    const { markup } = this;
    if (!source.includes("&#")) markup.copyText(content);
    else if (NOT_SPELT_BLANKS.test(source)) {
      markup.spelledText(content.replace(/./gs, (blank) => `&#${blank.charCodeAt(0)};`));
    } else markup.spelledText(source.replace(/\r\n?/g, "\n"));
  }

  #onInstruction({ name, content, wholeContent }: NodeView): void {
    const { markup } = this;
    markup.instruction(markup.names.get(name), wholeContent === name ? undefined : content);
  }
}

/** Copies the cursor's current node with its subtree, or on `document` the whole input. */
export function copyFrom(
  cursor: Cursor,
  copier: Pick<NodeCopier, "copy">,
  writer: BaseWriter,
): void {
  const { markup } = writer;
  const { kind } = cursor;
  if (kind === "elementEnd" || (kind === "document" && !cursor.atBeginning)) {
    markup.fail("mismatched-end-tag", "The cursor stands on an end, so there is no node to copy");
  }
  const outerDepth = markup.depth;
  copier.copy(cursor);
  if (kind === "document") {
    while (cursor.read()) copier.copy(cursor);
  } else if (kind === "elementStart") {
    new TagCopier(writer).inherit(cursor.namespacesInScope());
    while (markup.depth > outerDepth && cursor.read()) copier.copy(cursor);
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
  copyFrom(cursor, new NodeCopier(writer), writer);
  return writer;
}

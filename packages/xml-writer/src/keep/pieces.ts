import type { NodeView } from "@scan/xml-cursor";
import type { NodeCopier } from "../copy/cursor.js";
import type { Markup } from "../markup/markup.js";
import type { WriterOptions, XmlDeclaration } from "../options.js";
import { Writer } from "../writer.js";

/** A start tag, or the one tag of an empty element. */
export interface StartPiece {
  readonly kind: "start";
  readonly name: string;
  /** All between the name and the `>` or `/>`. */
  readonly attributes: string;
  readonly isEmpty: boolean;
  readonly isMixed: boolean;
  readonly space: string | undefined;
}

/** A node as it is to be spelt. Unlike a view of a node, it can be kept. */
export type Piece =
  | StartPiece
  /** `gap` is the blanks before the `>`. */
  | { readonly kind: "end"; readonly gap: string }
  | { readonly kind: "blanks" | "text" | "markup"; readonly source: string }
  | { readonly kind: "document"; readonly declaration?: XmlDeclaration; readonly source?: string };

const ENTITY_REFERENCE = /&(?!#|(?:lt|gt|amp|quot|apos);)/g;

function countReferences(parts: string[] | undefined): number {
  return (parts?.length ?? 0) >> 1;
}

/**
 * Turns nodes into pieces. Each node is also copied to a writer, which decides whether it belongs
 * in the output, and whose spelling is used where the source's would be ill-formed there.
 */
export class PieceCutter {
  readonly #markup: Markup;
  readonly #copier: NodeCopier;
  /** The end of the last text. The next one starts before it if an entity's markup parts the two. */
  #textEnd = 0;

  constructor(options: WriterOptions, createCopier: (writer: Writer) => NodeCopier) {
    const writer = new Writer(undefined, options);
    this.#markup = writer.markup;
    this.#copier = createCopier(writer);
  }

  /** Returns `undefined` for a node that has no spelling of its own in the output. */
  cut(node: NodeView): Piece | undefined {
    const markup = this.#markup;
    const { kind } = node;
    markup.output.discard();
    this.#copier.copy(node);
    if (kind === "document") markup.prolog.beforeTopNode();
    const isOpen = kind === "elementStart" && markup.isInTag;
    if (isOpen && !node.selfClosing) markup.forceEndTag();
    if (kind === "document") return this.#document(node);
    if (markup.output.offset === 0) return undefined;

    const own = kind === "text" ? this.#ownText(node) : node.source;
    const source = this.#canStand(node, own) ? own : markup.output.takeText();
    if (kind === "elementStart") return this.#start(node, source);
    if (kind === "elementEnd") {
      return node.selfClosing
        ? undefined
        : { kind: "end", gap: source.slice(node.name.length + 2, -1) };
    }
    if (kind !== "text" && kind !== "cdata") return { kind: "markup", source };
    const isIndentation = !node.isCDATA && node.isBlank && !source.includes("&");
    return { kind: isIndentation ? "blanks" : "text", source };
  }

  #document(node: NodeView): Piece {
    this.#textEnd = 0;
    if (node.xmlDeclNotFound) return { kind: "document" };
    const { xmlVersion: version, encoding, standalone } = node;
    const source = this.#copier.hasRepaired ? undefined : node.source;
    return { kind: "document", declaration: { version, encoding, standalone }, source };
  }

  #start(node: NodeView, source: string): StartPiece {
    const { name, selfClosing } = node;
    // The writer has yet to end the tag of an empty element.
    const closerLength = !selfClosing ? 1 : source.endsWith("/>") ? 2 : 0;
    return {
      kind: "start",
      name,
      attributes: source.slice(name.length + 1, source.length - closerLength),
      isEmpty: selfClosing,
      isMixed: this.#markup.prolog.isMixed(this.#markup.openName),
      space: node.attribute("xml:space"),
    };
  }

  #ownText(node: NodeView): string {
    const { source } = node;
    if (node.textParts === undefined) return source;
    const overlap = this.#textEnd - (node.endOffset - source.length);
    this.#textEnd = node.endOffset;
    return overlap > 0 ? source.slice(overlap) : source;
  }

  /** Whether the output can hold `source`, and a reader will make the same node of it there. */
  #canStand(node: NodeView, source: string): boolean {
    if (source === "" || this.#copier.hasRepaired || !this.#markup.escaper.canEncodeAll(source)) {
      return false;
    }
    const isTag = node.kind === "elementStart";
    if (!(isTag || (node.kind === "text" && !node.isCDATA)) || !source.includes("&")) return true;
    // The others were skipped, or come from the `entities` option, which the next reader may lack.
    let kept = countReferences(node.textParts);
    for (let index = 0; isTag && index < node.attributeCount; index++) {
      kept += countReferences(node.attributeParts(index));
    }
    return kept === (source.match(ENTITY_REFERENCE)?.length ?? 0);
  }
}

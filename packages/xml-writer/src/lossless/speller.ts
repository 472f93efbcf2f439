import type { ChildNode, Document, DocumentType, Element, XmlDeclaration } from "@scan/xml-dom";
import { TreeCopier } from "../copy/dom.js";
import type { WriterOptions } from "../options.js";
import type { Settings } from "../settings.js";
import { Writer } from "../writer.js";

/** A start tag or an XML declaration as the writer spells it. */
export interface FreshTag {
  readonly name: string;
  /** The values are escaped for double quotes. */
  readonly attributes: readonly (readonly [name: string, value: string])[];
}

function splitTag(tag: string): FreshTag {
  const attributes: [string, string][] = [];
  const nameEnd = tag.search(/[ >]/);
  for (let at = nameEnd; tag[at] === " "; ) {
    const equals = tag.indexOf("=", at);
    const quote = tag.indexOf('"', equals + '="'.length);
    attributes.push([tag.slice(at + 1, equals), tag.slice(equals + '="'.length, quote)]);
    at = quote + 1;
  }
  return { name: tag.slice(1, nameEnd), attributes };
}

/**
 * Has a writer spell what is new or changed, and so check it and declare its namespaces. The writer
 * is given only those nodes and the elements around them.
 */
export class Speller {
  readonly settings: Settings;
  readonly #writer: Writer;
  readonly #copier: TreeCopier;

  constructor(document: Document, options: WriterOptions) {
    this.#writer = new Writer(undefined, options);
    this.#copier = new TreeCopier(this.#writer, document);
    this.settings = this.#writer.markup.settings;
  }

  /** Must come first. There is a declaration if one is given, or if the encoding needs one. */
  declaration(given: XmlDeclaration | null): FreshTag | undefined {
    const { prolog } = this.#writer.markup;
    if (given) prolog.copyDeclaration(given);
    prolog.beforeTopNode();
    const text = this.#take();
    return text === "" ? undefined : splitTag(text);
  }

  /** Says that the output has this doctype, whose defaults therefore need not be written. */
  relyOn(doctype: DocumentType): void {
    this.#writer.markup.prolog.relyOn(doctype);
  }

  open(element: Element): FreshTag {
    this.#copier.startTag(element);
    this.#writer.markup.forceEndTag();
    return splitTag(this.#take());
  }

  close(): void {
    this.#writer.closeElement();
    this.#take();
  }

  text(text: string): string {
    this.#writer.writeText(text);
    return this.#take();
  }

  leaf(node: ChildNode): string {
    this.#copier.copy(node);
    return this.#take();
  }

  /** Checks that the document is complete. */
  end(): void {
    this.#writer.end();
  }

  #take(): string {
    return this.#writer.markup.output.takeText();
  }
}

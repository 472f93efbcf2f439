import type { BaseWriter } from "../base-writer.js";
import type { Markup } from "../markup/markup.js";
import type { Name } from "../markup/names.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../markup/scope.js";

/** What a cursor on a start tag and a DOM element both show. */
export interface TagSource {
  readonly namespaceURI: string | null;
  readonly attributeCount: number;
  attributeName(index: number): string;
  attributeValue(index: number): string;
  attributeNamespaceURI(index: number): string | null;
  attributeSpecified(index: number): boolean;
}

const LOWER_X = 0x78;

/**
 * Copies start tags, and adds the declarations that their names lack where they land.
 *
 * A name in no namespace is copied as it is, colons and all. Such names come from reading with
 * `namespaces: false`, and from the DOM's `createElement` and `setAttribute`.
 */
export class TagCopier {
  readonly #writer: BaseWriter;
  readonly #markup: Markup;

  constructor(writer: BaseWriter) {
    this.#writer = writer;
    this.#markup = writer.markup;
  }

  /** `omitsDefaults` says that the output has the DTD which supplies them. */
  copy(source: TagSource, qualifiedName: string, omitsDefaults: boolean, isMixed: boolean): void {
    const markup = this.#markup;
    const { tag } = this.#writer;
    const uri = source.namespaceURI ?? "";
    const name = this.#elementName(qualifiedName, uri);
    tag.open(name, isMixed);
    const count = source.attributeCount;
    const { top } = markup.scope;
    const { text } = markup.output;
    try {
      this.#bindDeclarations(source, count, name, uri, omitsDefaults);
      this.#bindElement(name, uri);
      for (let index = 0; index < count; index++) {
        if (!omitsDefaults || source.attributeSpecified(index)) this.#attribute(source, index);
        else if (source.attributeName(index) === "xml:space") {
          markup.layout?.setSpace(source.attributeValue(index));
        }
      }
    } catch (error) {
      // Half of the attributes could use a prefix whose declaration was still to come.
      markup.output.text = text;
      while (markup.scope.top !== top) markup.scope.pop();
      tag.forgetAttributes();
      if (uri !== "") this.#bindElement(name, uri);
      throw error;
    }
  }

  /** Declares those of `namespaces` that the output lacks, since values may use their prefixes. */
  inherit(namespaces: ReadonlyMap<string, string>): void {
    const { scope, depth } = this.#markup;
    for (const [prefix, uri] of namespaces) {
      const binding = scope.lookup(prefix);
      if (binding?.uri !== uri && binding?.depth !== depth) this.#writer.tag.declare(prefix, uri);
    }
  }

  #elementName(qualifiedName: string, uri: string): Name {
    const { names, scope } = this.#markup;
    const name = names.get(qualifiedName);
    if (uri === "" || scope.lookup(name.prefix)?.uri === uri) return name;
    if (uri === XML_NAMESPACE) return names.get(`xml:${name.localName}`);
    this.#writer.tag.checkDeclaration(name.prefix, uri);
    return name;
  }

  /** Declarations apply to the whole tag, wherever in it they stand. */
  #bindDeclarations(
    source: TagSource,
    count: number,
    element: Name,
    elementUri: string,
    omitsDefaults: boolean,
  ): void {
    const { names, scope, escaper, depth } = this.#markup;
    for (let index = 0; index < count; index++) {
      const text = source.attributeName(index);
      const prefix = text.charCodeAt(0) === LOWER_X ? names.get(text).declaredPrefix : undefined;
      if (prefix === undefined) continue;
      const isInformal = source.attributeNamespaceURI(index) !== XMLNS_NAMESPACE;
      const value = escaper.valid(source.attributeValue(index));
      // Where a declaration contradicts the element's own namespace, the element wins.
      const isOverruled =
        prefix === element.prefix && (elementUri !== "" || (!isInformal && !prefix));
      const uri = isOverruled ? escaper.valid(elementUri) : value;
      if (!isInformal) this.#writer.tag.checkDeclaration(prefix, uri);
      scope.bind(prefix, uri, depth).isInformal = isInformal && !isOverruled;
      if (uri !== value && omitsDefaults && !source.attributeSpecified(index)) {
        this.#writer.tag.write(names.get(text), uri);
      }
    }
  }

  #bindElement({ prefix, isQualified }: Name, uri: string): void {
    const { tag } = this.#writer;
    const { scope, escaper } = this.#markup;
    const binding = scope.lookup(prefix);
    if (binding?.uri === uri) tag.rely(binding);
    else if (uri !== "") {
      const validUri = escaper.valid(uri);
      if (binding?.uri === validUri) tag.rely(binding);
      else tag.declare(prefix, validUri);
    } else if (prefix === "" && isQualified && !binding?.isInformal) tag.declare("", "");
  }

  #attribute(source: TagSource, index: number): void {
    const { tag } = this.#writer;
    const { names, scope } = this.#markup;
    const name = names.get(source.attributeName(index));
    const uri = source.attributeNamespaceURI(index);
    if (name.declaredPrefix !== undefined) {
      tag.write(name, scope.lookup(name.declaredPrefix)?.uri as string);
    } else if (uri !== null) tag.attributeIn(uri, name, source.attributeValue(index));
    else tag.write(name, source.attributeValue(index));
  }
}

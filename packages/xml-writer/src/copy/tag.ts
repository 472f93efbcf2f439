import type { AttributeDeclaration } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import type { Markup } from "../markup/markup.js";
import type { Name } from "../markup/names.js";
import { type Binding, XML_NAMESPACE, XMLNS_NAMESPACE } from "../markup/scope.js";
import type { StartTag } from "../markup/start-tag.js";

/** What a cursor on a start tag and a DOM element both show. */
export interface TagSource {
  readonly namespaceURI: string | null;
  readonly attributeCount: number;
  attributeName(index: number): string;
  attributeValue(index: number): string;
  attributeNamespaceURI(index: number): string | null;
  attributeSpecified(index: number): boolean;
}

/** The attributes that the DTD of the output declares for one element. */
type Declared = ReadonlyMap<string, AttributeDeclaration>;

const LOWER_X = 0x78;

/**
 * Copies start tags, and adds the declarations that their names lack where they land.
 *
 * A name in no namespace is copied as it is, colons and all. Such names come from reading with
 * `namespaces: false`, and from the DOM's `createElement` and `setAttribute`.
 */
export class TagCopier {
  readonly #tag: StartTag;
  readonly #markup: Markup;

  constructor(writer: BaseWriter) {
    this.#tag = writer.tag;
    this.#markup = writer.markup;
  }

  copy(source: TagSource, qualifiedName: string, isMixed: boolean): void {
    const { names, scope } = this.#markup;
    const uri = source.namespaceURI ?? "";
    let name = names.get(qualifiedName);
    const isInScope = scope.lookup(name.prefix)?.uri === uri;
    if (!isInScope && uri === XML_NAMESPACE) name = names.get(`xml:${name.localName}`);
    else if (!isInScope && uri !== "") this.#tag.checkDeclaration(name.prefix, uri);
    this.#tag.open(name, isMixed);
    const count = source.attributeCount;
    if (count > 0) this.#copyAttributes(source, count, name, uri);
    else if (!isInScope) this.#bindElement(name, uri);
  }

  /** Declares those of `namespaces` that the output lacks, since values may use their prefixes. */
  inherit(namespaces: ReadonlyMap<string, string>): void {
    const { scope, depth } = this.#markup;
    for (const [prefix, uri] of namespaces) {
      const binding = scope.lookup(prefix);
      if (binding?.uri !== uri && binding?.depth !== depth) this.#tag.declare(prefix, uri);
    }
  }

  #copyAttributes(source: TagSource, count: number, name: Name, uri: string): void {
    const { scope, buffer, prolog } = this.#markup;
    const declared = prolog.attributeDefaults?.get(name.text);
    const { top } = scope;
    const { length } = buffer;
    try {
      this.#bindDeclarations(source, count, name, uri);
      this.#bindElement(name, uri);
      for (let index = 0; index < count; index++) {
        const mayBeSupplied = declared !== undefined && !source.attributeSpecified(index);
        this.#attribute(source, index, mayBeSupplied ? declared : undefined);
      }
    } catch (error) {
      // Some of the attributes written could use a prefix whose declaration was still to come.
      buffer.truncate(length);
      while (scope.top !== top) scope.pop();
      this.#tag.forgetAttributes();
      if (uri !== "") this.#bindElement(name, uri);
      throw error;
    }
  }

  /** Declarations apply to the whole tag, wherever in it they stand. */
  #bindDeclarations(source: TagSource, count: number, element: Name, elementUri: string): void {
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
      if (!isInformal) this.#tag.checkDeclaration(prefix, uri);
      scope.bind(prefix, uri, depth).isInformal = isInformal && !isOverruled;
    }
  }

  #bindElement({ prefix, isQualified }: Name, uri: string): void {
    const tag = this.#tag;
    const { scope, escaper } = this.#markup;
    const binding = scope.lookup(prefix);
    if (binding?.uri === uri) tag.rely(binding);
    else if (uri !== "") {
      const validUri = escaper.valid(uri);
      if (binding?.uri === validUri) tag.rely(binding);
      else tag.declare(prefix, validUri);
    } else if (prefix === "" && isQualified && !binding?.isInformal) tag.declare("", "");
  }

  #attribute(source: TagSource, index: number, declared: Declared | undefined): void {
    const { names, scope } = this.#markup;
    const name = names.get(source.attributeName(index));
    const { declaredPrefix } = name;
    const isDeclaration = declaredPrefix !== undefined;
    const uri = isDeclaration ? null : source.attributeNamespaceURI(index);
    const value = isDeclaration
      ? (scope.lookup(declaredPrefix) as Binding).uri
      : source.attributeValue(index);
    if (declared?.get(name.text)?.value === value && this.#leaveToDtd(name, uri, value)) return;
    if (uri === null) this.#tag.write(name, value);
    else this.#tag.attributeIn(uri, name, value);
  }

  /** Counts an attribute that the DTD supplies as written, unless its prefix has lost its meaning. */
  #leaveToDtd(name: Name, uri: string | null, value: string): boolean {
    const { scope, layout } = this.#markup;
    if (uri !== null) {
      const binding = scope.lookup(name.prefix);
      if (binding?.uri !== uri) return false;
      this.#tag.rely(binding);
    }
    if (name.text === "xml:space") layout?.setSpace(value);
    return true;
  }
}

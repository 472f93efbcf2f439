import type { AttributeDeclaration } from "@scan/xml-cursor";
import type { BaseWriter } from "../base-writer.js";
import { show } from "../errors.js";
import type { Markup } from "../markup/markup.js";
import type { Name } from "../markup/names.js";
import type { Parts } from "../markup/references.js";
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
  attributeParts?(index: number): Parts | undefined;
}

/** The attributes that the DTD of the output declares for one element. */
type Declared = ReadonlyMap<string, AttributeDeclaration>;

const LOWER_X = 0x78;

/**
 * Copies start tags, and adds the declarations that their names lack where they land.
 *
 * A name in no namespace is copied as it is, colons and all. Such names come from recovery, from
 * reading with `namespaces: false`, and from the DOM's `createElement` and `setAttribute`.
 */
export class TagCopier {
  readonly #tag: StartTag;
  readonly #markup: Markup;
  readonly #hasNamespaces: boolean;
  readonly #checksNames: boolean;
  /** Set while references in values are kept. */
  #resolve: ((parts: Parts) => Parts) | undefined = undefined;
  /** Whether the tag has a name in no namespace with a colon in it. */
  #hasInformalName = false;

  /** `checksNames` refuses those of these names that a reader with namespaces would. */
  constructor(writer: BaseWriter, checksNames = false) {
    this.#tag = writer.tag;
    this.#markup = writer.markup;
    this.#hasNamespaces = writer.markup.settings.hasNamespaces;
    this.#checksNames = checksNames && this.#hasNamespaces;
  }

  /** With `resolve`, a value's references are kept, as far as that function leaves them. */
  copy(
    source: TagSource,
    qualifiedName: string,
    isMixed: boolean,
    resolve?: (parts: Parts) => Parts,
  ): void {
    const { names, scope } = this.#markup;
    const uri = this.#hasNamespaces ? (source.namespaceURI ?? "") : "";
    let name = names.get(qualifiedName);
    const isInScope = scope.lookup(name.prefix)?.uri === uri;
    if (!isInScope && uri === XML_NAMESPACE) name = names.get(`xml:${name.localName}`);
    else if (!isInScope && uri !== "") this.#tag.checkDeclaration(name.prefix, uri);
    else if (this.#checksNames && uri === "" && name.hasColon)
      this.#checkInformalElement(source, name);
    this.#tag.open(name, isMixed);
    this.#resolve = resolve;
    const count = source.attributeCount;
    if (count > 0) this.#copyAttributes(source, count, name, uri);
    else if (!isInScope || this.#markup.checkTag) this.#bindElement(name, uri);
  }

  /** Declares those of `namespaces` that the output lacks, since values may use their prefixes. */
  inherit(namespaces: ReadonlyMap<string, string>): void {
    if (!this.#hasNamespaces) return;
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
    let elementBinding: Binding | undefined;
    try {
      this.#bindDeclarations(source, count, name, uri);
      this.#bindElement(name, uri);
      elementBinding = scope.lookup(name.prefix);
      this.#hasInformalName = false;
      for (let index = 0; index < count; index++) {
        const mayBeSupplied = declared !== undefined && !source.attributeSpecified(index);
        this.#attribute(source, index, mayBeSupplied ? declared : undefined);
      }
      if (this.#hasInformalName && this.#checksNames) this.#checkInformalAttributes(source, count);
    } catch (error) {
      // Some of the attributes written could use a prefix whose declaration was still to come.
      buffer.truncate(length);
      while (scope.top !== top) scope.pop();
      this.#tag.forgetAttributes();
      if (uri !== "" || name.prefix !== "")
        this.#bindElement(name, uri || (elementBinding?.uri ?? ""));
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
      const given = source.attributeValue(index);
      // A default may be long and stand on every element, and its reader has checked it.
      const value = source.attributeSpecified(index) ? escaper.valid(given) : given;
      // Where a declaration contradicts the element's own namespace, the element wins.
      const isOverruled =
        prefix === element.prefix && (elementUri !== "" || (!isInformal && !prefix));
      const uri = isOverruled && elementUri !== given ? escaper.valid(elementUri) : value;
      if (!isInformal || this.#checksNames) this.#tag.checkDeclaration(prefix, uri);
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
    } else if (prefix !== "") {
      if (binding) tag.rely(binding);
    } else if (isQualified && !binding?.isInformal) tag.declare("", "");
  }

  #attribute(source: TagSource, index: number, declared: Declared | undefined): void {
    const { names, scope } = this.#markup;
    const name = names.get(source.attributeName(index));
    const { declaredPrefix } = name;
    const isDeclaration = declaredPrefix !== undefined;
    const uri = isDeclaration || !this.#hasNamespaces ? null : source.attributeNamespaceURI(index);
    const value = isDeclaration
      ? (scope.lookup(declaredPrefix) as Binding).uri
      : source.attributeValue(index);
    if (name.hasColon && uri === null && !isDeclaration) this.#hasInformalName = true;
    if (declared?.get(name.text)?.value === value && this.#leaveToDtd(name, uri, value)) return;
    const parts = this.#resolve && source.attributeParts?.(index);
    if (parts && this.#resolve) this.#tag.writeParts(name, value, this.#resolve(parts));
    else if (uri !== null) this.#tag.attributeIn(uri, name, value);
    else this.#tag.write(name, value);
  }

  /** The prefix must be bound around the element, or by one of its own attributes. */
  #checkInformalElement(source: TagSource, { text, prefix }: Name): void {
    const { names, scope, fail } = this.#markup;
    names.qualified(text);
    let isBound = Boolean(scope.lookup(prefix)?.uri);
    for (let index = 0; index < source.attributeCount; index++) {
      const name = source.attributeName(index);
      if (name === `xmlns:${prefix}`) isBound = source.attributeValue(index) !== "";
    }
    if (isBound) return;
    fail(
      "unbound-prefix",
      `The prefix of ${show(text)} is not bound; declare it, or use createElementNS`,
    );
  }

  /** This comes last, since any other attribute may have brought the declaration. */
  #checkInformalAttributes(source: TagSource, count: number): void {
    for (let index = 0; index < count; index++) {
      if (source.attributeNamespaceURI(index) !== null) continue;
      const name = this.#markup.names.qualified(source.attributeName(index));
      if (name.prefix !== "" && name.declaredPrefix === undefined) this.#tag.claim(name);
    }
  }

  /** Counts an attribute that the DTD supplies as written, unless its prefix has lost its meaning. */
  #leaveToDtd(name: Name, uri: string | null, value: string): boolean {
    if (uri !== null) {
      if (this.#markup.scope.lookup(name.prefix)?.uri !== uri) return false;
      this.#tag.claim(name);
    }
    this.#tag.countAsWritten(name, value);
    return true;
  }
}

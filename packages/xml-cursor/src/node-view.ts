import type { Position } from "@scan/core";
import type { DocType } from "./dtd/dtd.js";
import { locateIn } from "./input/place.js";
import { isBlankText } from "./reader/blanks.js";
import type { Reader } from "./reader/reader.js";
import { type NamespaceScope, XMLNS_NAMESPACE } from "./reader/scope.js";
import {
  type AttributeRange,
  attributeRange,
  contentAfterName,
  wholeContent,
} from "./reader/source-text.js";
import {
  CDATA,
  DOCUMENT,
  ELEMENT_END,
  END_OF_INPUT,
  INSTRUCTION,
  KIND_MASK,
  SELF_CLOSING,
  TEXT,
} from "./tape/layout.js";
import type { Declaration } from "./tokenizer/declaration.js";
import { storedParts } from "./tokenizer/kept-references.js";

/** What a node is. `"document"` stands for the XML declaration, and for the end of the input. */
export type NodeKind =
  | "document"
  | "doctype"
  | "elementStart"
  | "elementEnd"
  | "text"
  | "cdata"
  | "comment"
  | "processingInstruction";

/** An attribute, with its value normalised and its references expanded. */
export interface Attribute {
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly value: string;
  /** False for a default from the DTD. */
  readonly specified: boolean;
}

/** Indexed by the tape's kinds. */
function kindNames(cdata: NodeKind): readonly NodeKind[] {
  return [
    "elementStart",
    "elementEnd",
    "text",
    cdata,
    "comment",
    "processingInstruction",
    "doctype",
    "document",
    "document",
  ];
}

const KINDS = /* @__PURE__ */ kindNames("cdata");
const CONFLATED_KINDS = /* @__PURE__ */ kindNames("text");

/** The current node. The view stays one object as the reading goes on, so copy what you keep. */
export class NodeView {
  /** @internal */
  reader: Reader;
  readonly #kinds: readonly NodeKind[];

  /** @internal */
  constructor(reader: Reader) {
    const { options } = reader.tokenizer.source;
    this.reader = reader;
    this.#kinds = options.conflateCDATA === false ? KINDS : CONFLATED_KINDS;
  }

  get kind(): NodeKind {
    return this.#kinds[this.reader.head & KIND_MASK];
  }

  /** The name of an element or doctype, or an instruction's target; otherwise `""`. */
  get name(): string {
    const { reader } = this;
    if (reader.head & KIND_MASK) return reader.otherName;
    return reader.startName;
  }

  /** An element's prefix, or `""`. */
  get prefix(): string {
    return this.#isQualified() ? this.reader.element.prefix : "";
  }

  /** An element's name without its prefix; otherwise `name`. */
  get localName(): string {
    return this.#isQualified() ? this.reader.element.localName : this.name;
  }

  /** An element's namespace, or `null`. */
  get namespaceURI(): string | null {
    return this.#isQualified() ? this.#scope().resolve(this.reader.element) : null;
  }

  /** True on both tags of `<a/>`. */
  get selfClosing(): boolean {
    return this.reader.kind <= ELEMENT_END && (this.reader.head & SELF_CLOSING) !== 0;
  }

  /** True on a CDATA section, whichever kind it is reported as. */
  get isCDATA(): boolean {
    return this.reader.kind === CDATA;
  }

  /** True on a text or CDATA section that holds only blanks. */
  get isBlank(): boolean {
    const { reader } = this;
    return (reader.kind === TEXT || reader.kind === CDATA) && isBlankText(reader);
  }

  /** The value of a text, CDATA section, comment or instruction; otherwise the source after the name. */
  get content(): string {
    const { reader } = this;
    return (reader.head & KIND_MASK) === TEXT ? reader.value : this.#otherContent();
  }

  /** The node's own source, without delimiters or children. */
  get wholeContent(): string {
    return this.#source(wholeContent);
  }

  /** The node's own source, with its delimiters. It is `""` on an end that recovery implies. */
  get source(): string {
    return this.#source((reader) => reader.source);
  }

  /** True on a node other than text that an entity gave. Text may span the edge of one. */
  get inEntity(): boolean {
    return this.reader.tape.segment.frame !== undefined && this.reader.kind !== TEXT;
  }

  /**
   * With `keepReferences`, on a text that an entity has a share in: the document's own text,
   * alternating with the names of the entities that it refers to. `1&e;` gives `["1", "e", ""]`.
   */
  get textParts(): string[] | undefined {
    return this.reader.kind === TEXT ? this.#parts(-1) : undefined;
  }

  /** 0 on the document, and 1 on its children, such as the root. */
  get depth(): number {
    return this.reader.depth;
  }

  /** Where the node starts, worked out on request. A node in an entity is at its reference. */
  get position(): Position {
    return this.#begun().position;
  }

  /** The offset just past the node's own source. */
  get endOffset(): number {
    return this.#begun().endOffset;
  }

  /** The position and excerpt that an error would have at this node, or at one of its attributes. */
  locate(attributeIndex?: number): { position: Position; excerpt: string } {
    const reader = this.#begun();
    const at = attributeIndex === undefined ? reader.start : reader.attributeStart(attributeIndex);
    return locateIn(reader.tape.segment, at);
  }

  /** How many attributes a start tag has, or how many fields the declaration has. */
  get attributeCount(): number {
    const { reader } = this;
    return reader.knownCount ?? reader.countAttributes();
  }

  /** The attributes in source order, then the defaults. Namespace declarations are included. */
  attributes(): Attribute[] {
    const attributes: Attribute[] = [];
    for (let index = 0, count = this.attributeCount; index < count; index++) {
      attributes.push({
        name: this.attributeName(index),
        prefix: this.attributePrefix(index),
        localName: this.attributeLocalName(index),
        namespaceURI: this.attributeNamespaceURI(index),
        value: this.attributeValue(index),
        specified: this.attributeSpecified(index),
      });
    }
    return attributes;
  }

  /** The value of the attribute with this qualified name. */
  attribute(name: string): string | undefined {
    const index = this.reader.findAttribute(name);
    return index < 0 ? undefined : this.attributeValue(index);
  }

  /** The value of the attribute with this namespace and local name. `null` and `""` mean none. */
  attributeNS(uri: string | null, localName: string): string | undefined {
    for (let index = 0, count = this.attributeCount; index < count; index++) {
      if (this.attributeLocalName(index) !== localName) continue;
      if (this.attributeNamespaceURI(index) === (uri || null)) return this.attributeValue(index);
    }
    return undefined;
  }

  /** Like all accessors by index, this throws a `RangeError` unless `0 ≤ index < attributeCount`. */
  attributeName(index: number): string {
    return this.reader.attributeName(index).text;
  }

  attributeValue(index: number): string {
    return this.reader.attributeValue(index);
  }

  /** Like `textParts`, for an attribute's value. */
  attributeParts(index: number): string[] | undefined {
    return this.attributeSpecified(index) && index < this.reader.writtenCount
      ? this.#parts(index)
      : undefined;
  }

  attributePrefix(index: number): string {
    const name = this.reader.attributeName(index);
    return this.reader.hasNamespaces ? name.prefix : "";
  }

  attributeLocalName(index: number): string {
    const name = this.reader.attributeName(index);
    return this.reader.hasNamespaces ? name.localName : name.text;
  }

  attributeNamespaceURI(index: number): string | null {
    const name = this.reader.attributeName(index);
    if (!name.isNamespaced || !name.isQualified || !this.reader.hasNamespaces) return null;
    return name.declaresNamespace ? XMLNS_NAMESPACE : this.#scope().resolve(name);
  }

  /** False for a default from the DTD. */
  attributeSpecified(index: number): boolean {
    const { reader } = this;
    if (index >= 0 && index < reader.writtenCount) return true;
    reader.attributeName(index);
    return reader.kind === DOCUMENT;
  }

  /** Where an attribute is written. `undefined` for a default, and in an entity or the declaration. */
  attributeRange(index: number): AttributeRange | undefined {
    return attributeRange(this.reader, index);
  }

  /** The namespace that `prefix` has here. `""` and `null` ask for the default one. */
  lookupNamespaceURI(prefix: string | null): string | null {
    return prefix === "xmlns" ? XMLNS_NAMESPACE : this.#scope().lookup(prefix ?? "");
  }

  /** The declared namespaces by prefix, with `""` for the default one. */
  namespacesInScope(): Map<string, string> {
    return this.#scope().toMap();
  }

  /** The version in the XML declaration. */
  get xmlVersion(): string | undefined {
    return this.#declaration()?.version;
  }

  /** The encoding in the XML declaration, as it is written there. */
  get encoding(): string | undefined {
    return this.#declaration()?.encoding;
  }

  /** The standard name of the encoding that the bytes are read in. `undefined` for strings. */
  get inputEncoding(): string | undefined {
    return this.#begun().tokenizer.source.input.feed.encoding;
  }

  /** Whether the input, bytes or string, starts with a byte order mark. */
  get hasByteOrderMark(): boolean {
    return this.#begun().tokenizer.source.input.hasByteOrderMark;
  }

  /** What the XML declaration says of `standalone`. */
  get standalone(): boolean | undefined {
    const standalone = this.#declaration()?.standalone;
    return standalone === undefined ? undefined : standalone === "yes";
  }

  /** True if the document has no XML declaration. */
  get xmlDeclNotFound(): boolean {
    return this.#declaration() === undefined;
  }

  /** The doctype and its declarations, once the reading has reached it. */
  get docType(): DocType | undefined {
    const { dtd } = this.reader.tokenizer.source;
    return dtd?.name ? dtd.docType : undefined;
  }

  #otherContent(): string {
    const { kind } = this.reader;
    return kind > TEXT && kind <= INSTRUCTION ? this.reader.value : this.#source(contentAfterName);
  }

  /** The declaration is read on first use, so that an error handler can be set before. */
  #begun(): Reader {
    const { reader } = this;
    if (reader.head === DOCUMENT) reader.begin();
    return reader;
  }

  #declaration(): Declaration | undefined {
    return this.#begun().tokenizer.source.declaration;
  }

  #parts(attribute: number): string[] | undefined {
    const { tape, at, tokenizer } = this.reader;
    return tokenizer.source.options.keepReferences ? storedParts(tape, at, attribute) : undefined;
  }

  #isQualified(): boolean {
    return this.reader.kind <= ELEMENT_END && this.reader.hasNamespaces;
  }

  #source(cut: (reader: Reader) => string): string {
    return this.reader.kind === END_OF_INPUT ? "" : this.reader.handOut(cut(this.#begun()));
  }

  #scope(): NamespaceScope {
    const { scope, outerDepth, openCount, kind } = this.reader;
    const depth = outerDepth + (kind === ELEMENT_END ? openCount + 1 : openCount);
    if (scope.top.depth > depth) scope.unwindTo(depth);
    return scope;
  }
}

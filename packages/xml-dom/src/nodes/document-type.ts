import type { DocType } from "@scan/xml-cursor";
import { DeclarationMap, type NamedNodeMap } from "../lists/named-node-map.js";
import { DOCUMENT_TYPE_NODE } from "./constants.js";
import { Entity, Notation } from "./declarations.js";
import type { Document } from "./document.js";
import { Leaf } from "./leaf.js";

/** The doctype, with what was read of its DTD. */
export class DocumentType extends Leaf {
  /** @internal */
  readonly _source: DocType;
  #entities: NamedNodeMap<Entity> | undefined;
  #notations: NamedNodeMap<Notation> | undefined;

  /** @internal */
  constructor(document: Document, source: DocType) {
    super();
    this._document = document;
    this._parent = null;
    this._previousLink = null;
    this._nextLink = null;
    this._source = source;
  }

  get nodeType(): 10 {
    return DOCUMENT_TYPE_NODE;
  }

  get nodeName(): string {
    return this._source.name;
  }

  get name(): string {
    return this._source.name;
  }

  /** `""` if there is none. */
  get publicId(): string {
    return this._source.publicId ?? "";
  }

  /** `""` if there is none. */
  get systemId(): string {
    return this._source.systemId ?? "";
  }

  /** The source between the brackets, or `null` if there are none. */
  get internalSubset(): string | null {
    return this._source.internalSubset;
  }

  /** The general entities. Read-only. */
  get entities(): NamedNodeMap<Entity> {
    this.#entities ??= new DeclarationMap(
      Array.from(this._source.entities.values(), (entity) => new Entity(this, entity)),
    );
    return this.#entities;
  }

  /** The notations. Read-only. */
  get notations(): NamedNodeMap<Notation> {
    this.#notations ??= new DeclarationMap(
      Array.from(this._source.notations.values(), (notation) => new Notation(this, notation)),
    );
    return this.#notations;
  }

  /** The declared attributes, by element name and then by attribute name. */
  get attributeDefaults(): DocType["attributeDefaults"] {
    return this._source.attributeDefaults;
  }

  /** Every declaration of the DTD in the order of reading, unless the doctype was made by hand. */
  get declarations(): DocType["declarations"] {
    return this._source.declarations;
  }

  /** The processing instructions inside the DTD, in order. They are not nodes. */
  get processingInstructions(): DocType["processingInstructions"] {
    return this._source.processingInstructions;
  }

  /** @internal */
  _copy(document: Document): DocumentType {
    return new DocumentType(document, this._source);
  }

  /** @internal */
  _equals(other: this): boolean {
    return (
      this.name === other.name &&
      this.publicId === other.publicId &&
      this.systemId === other.systemId
    );
  }
}

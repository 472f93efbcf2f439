import type { EntityDeclaration, NotationDeclaration } from "@scan/xml-cursor";
import { ENTITY_NODE, NOTATION_NODE } from "./constants.js";
import type { Document } from "./document.js";
import { Node } from "./node.js";

/** What a declaration belongs to: its doctype, which it follows from one document to another. */
type Holder = Pick<Node, "ownerDocument">;

/** A read-only node for a declaration in the DTD. It is in no tree. */
abstract class Declaration<Source extends NotationDeclaration> extends Node {
  /** @internal */
  readonly _source: Source;

  /** @internal */
  constructor(holder: Holder, source: Source) {
    super();
    this._source = source;
    Object.defineProperty(this, "_document", { get: () => holder.ownerDocument });
  }

  get nodeName(): string {
    return this._source.name;
  }

  get publicId(): string | null {
    return this._source.publicId;
  }

  get systemId(): string | null {
    return this._source.systemId;
  }

  /** @internal */
  _equals(other: this): boolean {
    const keys = Object.keys(this._source) as (keyof Source)[];
    return keys.every((key) => this._source[key] === other._source[key]);
  }
}

/** A general entity of the DTD. From DOM Level 3 Core, but without children. */
export class Entity extends Declaration<EntityDeclaration> {
  get nodeType(): 6 {
    return ENTITY_NODE;
  }

  /** Set for an unparsed entity. */
  get notationName(): string | null {
    return this._source.notationName;
  }

  /** The replacement text, markup and references included. `""` for an external entity. */
  override get textContent(): string {
    return this._source.value ?? "";
  }

  /** @internal */
  _copy(ownerDocument: Document): Entity {
    return new Entity({ ownerDocument }, this._source);
  }
}

/** A notation of the DTD. From DOM Level 3 Core. */
export class Notation extends Declaration<NotationDeclaration> {
  get nodeType(): 12 {
    return NOTATION_NODE;
  }

  /** @internal */
  _copy(ownerDocument: Document): Notation {
    return new Notation({ ownerDocument }, this._source);
  }
}

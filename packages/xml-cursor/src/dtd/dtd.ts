import type { TextFeed } from "@scan/lexers";
import type { TextWindow } from "../input/text-window.js";
import type { Name } from "../tape/names.js";
import type { Declarations, GrowingDeclarations } from "./declarations.js";

/** A general entity. An internal one has a `value`, an external one a `systemId`. */
export interface EntityDeclaration {
  readonly name: string;
  readonly value: string | null;
  readonly publicId: string | null;
  readonly systemId: string | null;
  /** Set for an unparsed entity. */
  readonly notationName: string | null;
}

/** A notation. It has one identifier or both. */
export interface NotationDeclaration {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
}

/** An attribute that the DTD declares. */
export interface AttributeDeclaration {
  readonly name: string;
  /** The keyword, such as `"CDATA"` or `"ID"`; `"ENUMERATION"` for a list of tokens. */
  readonly type: string;
  /** The normalised default, or `null` for `#REQUIRED` and `#IMPLIED`. */
  readonly value: string | null;
}

/** The doctype, and what was read of the DTD. */
export interface DocType {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
  /** The source between the brackets. */
  readonly internalSubset: string | null;
  readonly entities: ReadonlyMap<string, EntityDeclaration>;
  readonly notations: ReadonlyMap<string, NotationDeclaration>;
  /** The declared attributes, by element name and then by attribute name. */
  readonly attributeDefaults: ReadonlyMap<string, ReadonlyMap<string, AttributeDeclaration>>;
  readonly processingInstructions: readonly { readonly target: string; readonly data: string }[];
  /** Every declaration in full, for validation. It is not enumerable. Only a parsed doctype has it. */
  readonly declarations?: Declarations;
}

export interface LoadedEntity {
  readonly window: TextWindow;
  readonly feed: TextFeed;
}

/** A general or parameter entity, or the external subset. */
export interface Entity extends EntityDeclaration {
  /** The value, if it reads as itself anywhere and so need not be tokenized. */
  readonly plainText: string | undefined;
  /** The file that declared it. */
  readonly base: string | undefined;
  /** Declared in the external subset or a parameter entity. */
  readonly isDeclaredOutside: boolean;
  /** `null` once the loader has been asked in vain. */
  loaded: LoadedEntity | null | undefined;
}

/** An attribute whose value is in no tag. */
export interface SuppliedAttribute {
  readonly name: Name;
  readonly value: string;
}

/** What the DTD changes about one element's attributes. */
export interface AttributeRules {
  readonly defaults: SuppliedAttribute[];
  /** The attributes whose type is not CDATA. */
  readonly tokenized: Set<string>;
  hasNamespacedDefault: boolean;
  /** What each use counts against the limit on expansion, since defaults can amplify input too. */
  cost: number;
}

/** The declarations that have been read. The first of each name is the one that binds. */
export class Dtd {
  name = "";
  publicId: string | null = null;
  systemId: string | null = null;
  internalSubset: string | null = null;
  readonly generalEntities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  readonly notations = new Map<string, NotationDeclaration>();
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  readonly rules = new Map<string, AttributeRules>();
  readonly instructions: DocType["processingInstructions"][number][] = [];
  readonly declarations: GrowingDeclarations = {
    elements: [],
    attributes: [],
    notations: [],
    entities: [],
    improperNesting: [],
    isComplete: true,
  };
  /** With an external subset or a parameter entity, an undeclared entity is not a fatal error. */
  hasOutsideDeclarations = false;
  /** Set after an entity that was not read, which might override what follows. XML 1.0 §5.1. */
  ignoresDeclarations = false;
  /** Whether a part that was not read is known to declare XHTML's entities. */
  hasXhtmlEntities = false;
  isBeingRead = true;
  #docType: DocType | undefined = undefined;

  get docType(): DocType {
    if (this.#docType) return this.#docType;
    this.#docType = {
      name: this.name,
      publicId: this.publicId,
      systemId: this.systemId,
      internalSubset: this.internalSubset,
      entities: new Map(
        Array.from(this.generalEntities, ([name, { value, publicId, systemId, notationName }]) => [
          name,
          { name, value, publicId, systemId, notationName },
        ]),
      ),
      notations: this.notations,
      attributeDefaults: this.attributes,
      processingInstructions: this.instructions,
    };
    return Object.defineProperty(this.#docType, "declarations", { value: this.declarations });
  }
}

// What a DTD declares, as a validator needs it.
import type { Position } from "@scan/core";
import type { AttributeDeclaration, EntityDeclaration, NotationDeclaration } from "./dtd.js";

/** Where something is declared. */
export interface Declared {
  readonly position: Position;
  /** In the external subset or a parameter entity, on which a standalone document may not rely. */
  readonly isExternal: boolean;
}

/** A part of a content model. Groups can nest to any depth. */
export type ContentParticle = { readonly repeat: "" | "?" | "*" | "+" } & (
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly ContentParticle[] }
);

/** An `<!ELEMENT>` declaration. */
export interface ElementDeclaration extends Declared {
  readonly name: string;
  readonly content: "empty" | "any" | "mixed" | "children";
  /** For mixed content, a repeated choice of its names. `null` for `EMPTY` and `ANY`. */
  readonly model: ContentParticle | null;
}

/** One attribute of an `<!ATTLIST>` declaration. */
export interface AttributeDefinition extends AttributeDeclaration, Declared {
  readonly element: string;
  /** The values that an enumeration or a `NOTATION` type lists. */
  readonly tokens: readonly string[];
  readonly presence: "required" | "implied" | "fixed" | "default";
}

/** The declarations in the order read. Repeats are listed too; the first of each name binds. */
export interface Declarations {
  readonly elements: readonly ElementDeclaration[];
  readonly attributes: readonly AttributeDefinition[];
  readonly notations: readonly (NotationDeclaration & Declared)[];
  /** The general entities. */
  readonly entities: readonly (EntityDeclaration & Declared)[];
  /** Where a declaration, group or conditional section goes on in another entity than it began in. */
  readonly improperNesting: readonly Position[];
  /** False if the external subset or a parameter entity was not read. */
  readonly isComplete: boolean;
}

/** `Declarations` while the DTD is being read. */
export type GrowingDeclarations = {
  -readonly [Key in keyof Declarations]: Declarations[Key] extends readonly (infer Item)[]
    ? Item[]
    : Declarations[Key];
};

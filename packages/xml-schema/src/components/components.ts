// What a schema is compiled to: the components of XML Schema Part 1 §3.
import type { Expression } from "../automaton/expression.js";
import type { ElementTerm, Term } from "../content/terms.js";
import type { Wildcard } from "../content/wildcard.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { Named, NameMap, Namespace, Scope } from "../names.js";
import type { TypeRules } from "../validate/type-rules.js";
import type { ConstraintSet } from "./constraint-set.js";

export type Type = SimpleType | ComplexType;
export type Particle = Expression<Term<ElementDeclaration>>;

/** A default or fixed value. */
export interface ValueConstraint {
  readonly text: string;
  readonly isFixed: boolean;
  /** Where it is written, since it may hold a prefix. */
  readonly scope: Scope;
}

export interface AttributeDeclaration extends Named {
  readonly type: SimpleType;
  readonly value: ValueConstraint | undefined;
}

/** A declaration as one type or group uses it. */
export interface AttributeUse extends AttributeDeclaration {
  readonly isRequired: boolean;
}

/** The attributes that a type or a group allows. */
export interface AttributeSet {
  readonly uses: readonly AttributeUse[];
  readonly wildcard: Wildcard | undefined;
}

export type Content =
  | { readonly kind: "empty" }
  | { readonly kind: "simple"; readonly type: SimpleType }
  | { readonly kind: "elements" | "mixed"; readonly particle: Particle };

export interface ComplexType extends Named {
  readonly kind: "complex";
  /** Only `anyType` has none. */
  readonly base: Type | undefined;
  readonly derivation: number;
  readonly isAbstract: boolean;
  /** The derivations that it forbids in the schema. */
  readonly final: number;
  /** The derivations that it forbids in its place in a document. */
  readonly block: number;
  readonly content: Content;
  readonly attributes: AttributeSet;
}

/** It is made before its type is, since types and elements may refer to each other in a circle. */
export class ElementDeclaration implements ElementTerm {
  readonly kind = "element";
  isAbstract = false;
  isNillable = false;
  block = 0;
  final = 0;
  value: ValueConstraint | undefined = undefined;
  /** The head of its substitution group. */
  head: ElementDeclaration | undefined = undefined;
  substitutes: NameMap<this> | undefined = undefined;
  constraints: ConstraintSet | undefined = undefined;
  /** Set on first use to the rules of its type, if the declaration adds no more than a default. */
  ordinaryRules: TypeRules | undefined = undefined;

  constructor(
    readonly namespace: Namespace,
    readonly name: string,
    public type: Type,
  ) {}
}

/** A part that is left out matches anything. */
export type NameTest = Partial<Named>;

/** One alternative of a selector or field. */
export interface Path {
  /** Whether it starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

export interface Field {
  readonly source: string;
  readonly paths: readonly Path[];
}

export interface IdentityConstraint {
  readonly kind: "unique" | "key" | "keyref";
  readonly name: string;
  readonly selector: readonly Path[];
  readonly fields: readonly Field[];
  /** What a keyref refers to. */
  key: IdentityConstraint | undefined;
}

/** The global components that a document can call on. */
export interface Globals {
  readonly elements: NameMap<ElementDeclaration>;
  readonly attributes: NameMap<AttributeDeclaration>;
  readonly types: NameMap<Type>;
}

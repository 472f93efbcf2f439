import type { Namespace } from "../names.js";
import type { Pattern } from "../pattern/pattern.js";
import type { LexicalForm, Primitive } from "./primitives.js";
import type { WhiteSpace } from "./white-space.js";

export const BOUND_FACETS = [
  "minInclusive",
  "minExclusive",
  "maxInclusive",
  "maxExclusive",
] as const;

export const COUNT_FACETS = [
  "length",
  "minLength",
  "maxLength",
  "totalDigits",
  "fractionDigits",
] as const;

export type BoundFacet = (typeof BOUND_FACETS)[number];
export type CountFacet = (typeof COUNT_FACETS)[number];

export interface Bound {
  readonly facet: BoundFacet;
  readonly text: string;
  /** Orders a value against the bound. */
  readonly compare: (text: string) => number;
}

export interface Enumeration {
  /** As `keyOf` gives them. */
  readonly keys: ReadonlySet<string>;
  readonly expected: string;
}

/** The facets that hold for a type, with the inherited ones. */
export class Facets {
  whiteSpace: WhiteSpace = "preserve";
  length: number | undefined = undefined;
  minLength: number | undefined = undefined;
  maxLength: number | undefined = undefined;
  totalDigits: number | undefined = undefined;
  fractionDigits: number | undefined = undefined;
  bounds: readonly Bound[] = [];
  /** One for each step of restriction that has any. A value must match them all. */
  patterns: readonly Pattern[] = [];
  enumeration: Enumeration | undefined = undefined;
  /** The names of the facets that no restriction may change. */
  fixed: readonly string[] = [];

  get limitsLength(): boolean {
    return (this.length ?? this.minLength ?? this.maxLength) !== undefined;
  }
}

/** What a value means for the document as a whole. */
export type Role = "ID" | "IDREF" | "ENTITY";

/** A simple type definition. XML Schema Part 1 §3.14. Only `anySimpleType` has no variety. */
export class SimpleType {
  readonly kind = "simple";
  namespace: Namespace = null;
  /** `""` if the type is anonymous. */
  name = "";
  /** The derivations that it forbids. */
  final = 0;
  variety: "atomic" | "list" | "union" | undefined = undefined;
  primitive: Primitive | undefined = undefined;
  /** The primitive's form, or the narrower one of a built-in type. */
  form: LexicalForm | undefined = undefined;
  item: SimpleType | undefined = undefined;
  members: readonly SimpleType[] = [];
  facets = new Facets();
  role: Role | undefined = undefined;
  /** Whether it, its items or its members have a role. */
  hasRoles = false;
  /** Whether every text is valid and has no role, so that none needs to be read. */
  acceptsAll = false;
  /** Whether a text that is valid as it stands stays so, and equal, when it is normalised. */
  checksAsWritten = false;
  /** How deep lists and unions nest in it. */
  depth = 0;
  /** How many types a text may have to be tried against. */
  breadth = 1;

  constructor(readonly base: SimpleType | undefined) {}

  /** A type with the same values, to be narrowed. */
  derive(): SimpleType {
    const type = new SimpleType(this);
    type.variety = this.variety;
    type.primitive = this.primitive;
    type.form = this.form;
    type.item = this.item;
    type.members = this.members;
    type.role = this.role;
    type.hasRoles = this.hasRoles;
    type.acceptsAll = this.acceptsAll;
    type.checksAsWritten = this.checksAsWritten;
    type.depth = this.depth;
    type.breadth = this.breadth;
    Object.assign(type.facets, this.facets);
    return type;
  }
}

export function listType(anySimpleType: SimpleType, item: SimpleType): SimpleType {
  const type = new SimpleType(anySimpleType);
  type.variety = "list";
  type.item = item;
  type.acceptsAll = item.acceptsAll;
  type.hasRoles = item.hasRoles;
  type.depth = item.depth + 1;
  type.breadth = item.breadth;
  type.facets.whiteSpace = "collapse";
  return type;
}

export function unionType(anySimpleType: SimpleType, members: readonly SimpleType[]): SimpleType {
  const type = new SimpleType(anySimpleType);
  type.variety = "union";
  type.members = members;
  type.hasRoles = members.some((member) => member.hasRoles);
  type.depth = members.reduce((depth, member) => Math.max(depth, member.depth + 1), 0);
  type.breadth = members.reduce((sum, member) => sum + member.breadth, 0);
  return type;
}

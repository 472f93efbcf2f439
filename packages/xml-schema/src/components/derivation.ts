import { group, leaf } from "../automaton/expression.js";
import { Wildcard } from "../content/wildcard.js";
import { findBuiltIn } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { type Named, XSD_NAMESPACE } from "../names.js";
import { quote } from "../wording.js";
import type { ComplexType, Type } from "./components.js";

// The bits of `block` and `final`.
export const EXTENSION = 1;
export const RESTRICTION = 2;
export const SUBSTITUTION = 4;
export const LIST = 8;
export const UNION = 16;

const BITS: Readonly<Record<string, number>> = {
  extension: EXTENSION,
  restriction: RESTRICTION,
  substitution: SUBSTITUTION,
  list: LIST,
  union: UNION,
  "#all": 31,
};

export function parseDerivations(words = ""): number {
  return words === "" ? 0 : words.split(" ").reduce((bits, word) => bits | BITS[word], 0);
}

export const ANYTHING = /* @__PURE__ */ new Wildcard(true, /* @__PURE__ */ new Set(), "lax");

/** The root of all types. XML Schema Part 1 §3.4.7. */
export const ANY_TYPE: ComplexType = {
  kind: "complex",
  namespace: XSD_NAMESPACE,
  name: "anyType",
  base: undefined,
  derivation: RESTRICTION,
  isAbstract: false,
  final: 0,
  block: 0,
  content: {
    kind: "mixed",
    particle: /* @__PURE__ */ group("sequence", [/* @__PURE__ */ leaf(ANYTHING, 0, Infinity)]),
  },
  attributes: { uses: [], wildcard: ANYTHING },
};

export function findBuiltInType({ namespace, name }: Named): Type | undefined {
  if (namespace !== XSD_NAMESPACE) return undefined;
  return name === "anyType" ? ANY_TYPE : findBuiltIn(name);
}

/** Whether `type` is `base`, or comes from it by no `blocked` step. §3.4.6 and §3.14.6. */
export function isDerived(type: Type, base: Type, blocked = 0): boolean {
  for (let at: Type | undefined = type; at; at = at.base) {
    if (at === base) return true;
    if (blocked & (at.kind === "simple" ? RESTRICTION : at.derivation)) return false;
  }
  if (base.kind === "complex") return base === ANY_TYPE;
  return base.members.some((member) => isDerived(type, member, blocked));
}

export function showType(type: Type): string {
  if (type.name === "") return "an anonymous type";
  return `the type ${quote(type.namespace === XSD_NAMESPACE ? `xs:${type.name}` : type.name)}`;
}

/** The type of the text of an element that has only text. */
export function simpleContentOf(type: Type): SimpleType | undefined {
  if (type.kind === "simple") return type;
  return type.content.kind === "simple" ? type.content.type : undefined;
}

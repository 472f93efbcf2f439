import type { Named, NameMap, Namespace } from "../names.js";
import type { Wildcard } from "./wildcard.js";

/** What a content model needs to know of an element's declaration. */
export interface ElementTerm extends Named {
  readonly kind: "element";
  readonly isAbstract?: boolean;
  /** The other elements that may stand in its place. */
  readonly substitutes?: NameMap<this>;
}

export type Term<Element extends ElementTerm> = Element | Wildcard;

/** What governs an element of this name where `term` stands, if it may stand there. */
export function matchTerm<Element extends ElementTerm>(
  term: Term<Element>,
  namespace: Namespace,
  name: string,
): Term<Element> | undefined {
  if (term.kind === "wildcard") return term.allows(namespace) ? term : undefined;
  if (term.name === name && term.namespace === namespace) return term;
  return term.substitutes?.get(namespace, name);
}

/** The element and its substitutes. */
export function standIns<Element extends ElementTerm>(element: Element): Element[] {
  return element.substitutes ? [element, ...element.substitutes.values()] : [element];
}

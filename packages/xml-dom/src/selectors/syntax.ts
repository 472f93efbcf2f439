// The syntax tree of a selector list: https://www.w3.org/TR/selectors-4/#grammar
import type { NameTest } from "../tree/finding.js";

export type Combinator = " " | ">" | "+" | "~";

/** `:nth-child()` and its relatives. It matches the positions `step * n + offset`, from 1. */
export interface Nth {
  readonly kind: "nth";
  readonly step: number;
  readonly offset: number;
  readonly fromEnd: boolean;
  /** Which siblings count. */
  readonly among: "all" | "type" | SelectorList;
}

/** The pseudo-classes without arguments, apart from those that are an `Nth`. */
export type State =
  "root" | "scope" | "empty" | "link" | "checked" | "enabled" | "disabled" | "never";

export type Simple =
  | Nth
  | {
      readonly kind: "attribute";
      readonly name: NameTest;
      readonly accepts: ((value: string) => boolean) | undefined;
    }
  | { readonly kind: "is" | "not" | "has"; readonly selectors: SelectorList }
  | { readonly kind: "lang"; readonly languages: readonly string[] }
  | { readonly kind: "state"; readonly state: State };

/** Such as `> a.b:empty`. The first one's combinator has a meaning only inside `:has()`. */
export interface Compound {
  readonly combinator: Combinator;
  readonly name: NameTest;
  readonly simples: readonly Simple[];
}

export type Complex = readonly Compound[];
export type SelectorList = readonly Complex[];

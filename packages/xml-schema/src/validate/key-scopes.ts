// The keys that identity constraints have collected. XML Schema Part 1 §3.11.4, clause 4.
import { detach } from "@scan/core";
import type { NodeView } from "@scan/xml-cursor";
import type { IdentityConstraint } from "../components/components.js";
import type { ConstraintSet } from "../components/constraint-set.js";
import { quote } from "../wording.js";
import { KeyTables } from "./key-tables.js";
import type { Place, Report } from "./report.js";

/** An open element that has constraints. */
export interface Holder {
  readonly constraints: ConstraintSet;
  readonly depth: number;
  /** For those whose selector has picked something. */
  readonly scopes: KeyScope[];
}

/** A constraint on one open element. */
export interface KeyScope {
  readonly constraint: IdentityConstraint;
  readonly holder: Holder;
  keys: Set<string> | undefined;
  /** For a keyref, the first reference to each key that has not come yet. */
  awaited: Map<string, [texts: readonly string[], place: Place]> | undefined;
}

export function showConstraint({ kind, name }: IdentityConstraint): string {
  return `the ${kind === "unique" ? "unique constraint" : kind} ${quote(name)}`;
}

function showValues(texts: readonly string[]): string {
  return `The ${texts.length === 1 ? "value" : "combination"} ${texts.map(quote).join(", ")}`;
}

function findScope({ scopes }: Holder, constraint: IdentityConstraint): KeyScope | undefined {
  for (const scope of scopes) if (scope.constraint === constraint) return scope;
  return undefined;
}

export function scopeOf(holder: Holder, constraint: IdentityConstraint): KeyScope {
  let scope = findScope(holder, constraint);
  if (!scope) {
    scope = { constraint, holder, keys: undefined, awaited: undefined };
    holder.scopes.push(scope);
  }
  return scope;
}

export class KeyScopes {
  /** Outermost first. */
  readonly open: Holder[] = [];
  readonly #report: Report;
  #tables: KeyTables | undefined = undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Takes the key of one selected element. `texts` are its fields as they are written. */
  add(
    scope: KeyScope,
    key: string,
    texts: readonly string[],
    node: NodeView,
    attribute: number,
  ): void {
    const { constraint, holder } = scope;
    if (!constraint.key) {
      scope.keys ??= new Set();
      if (scope.keys.size < scope.keys.add(key).size) return;
      const reason = `${showValues(texts)} occurs twice in ${showConstraint(constraint)}`;
      this.#report.add("duplicate-key", reason, node, attribute);
      return;
    }
    if (findScope(holder, constraint.key)?.keys?.has(key) || scope.awaited?.has(key)) return;
    scope.awaited ??= new Map();
    scope.awaited.set(key, [texts.map(detach), this.#report.locate(node, attribute)]);
  }

  /** Takes the end of the element at `depth`. */
  end(depth: number): void {
    const { open } = this;
    const closed = open[open.length - 1].depth === depth ? open.pop()?.scopes : undefined;
    if (closed?.length || this.#tables?.has(depth)) this.#resolve(closed ?? [], depth);
  }

  #resolve(closed: readonly KeyScope[], depth: number): void {
    const known = new Map<IdentityConstraint, Set<string>>();
    for (const { constraint, keys } of closed) if (keys) known.set(constraint, keys);
    this.#tables?.complete(depth, known);
    for (const { constraint, awaited } of closed) {
      if (!awaited || !constraint.key) continue;
      const keys = known.get(constraint.key);
      for (const [key, [texts, place]] of awaited) {
        if (keys?.has(key) || this.#report.passedOver.mayHave(texts[0])) continue;
        const reason = `${showValues(texts)} of ${showConstraint(constraint)} is not among those of ${showConstraint(constraint.key)}`;
        this.#report.addAt("unknown-key", reason, place);
      }
    }
    for (const [constraint, keys] of known) {
      if (
        !this.open.some(({ constraints }) => constraints.all.some(({ key }) => key === constraint))
      )
        continue;
      this.#tables ??= new KeyTables();
      this.#tables.handUp(depth - 1, constraint, keys);
    }
  }
}

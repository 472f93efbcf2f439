// The keys that identity constraints have collected. XML Schema Part 1 §3.11.4, clause 4.
import type { NodeView } from "@scan/xml-cursor";
import type { IdentityConstraint } from "../components/components.js";
import { detach } from "../strings.js";
import { quote } from "../wording.js";
import { KeyTables } from "./key-tables.js";
import type { Place, Report } from "./report.js";

/** A constraint on one open element. Most stay empty, so the collections are made on first use. */
export interface KeyScope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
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

export class KeyScopes {
  /** Outermost first. */
  readonly open: KeyScope[] = [];
  readonly #report: Report;
  #tables: KeyTables | undefined = undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  begin(constraints: readonly IdentityConstraint[], depth: number): void {
    for (const constraint of constraints) {
      this.open.push({ constraint, depth, keys: undefined, awaited: undefined });
    }
  }

  /** Takes the key of one selected element. `texts` are its fields as they are written. */
  add(
    scope: KeyScope,
    key: string,
    texts: readonly string[],
    node: NodeView,
    attribute: number,
  ): void {
    const { constraint, depth } = scope;
    if (!constraint.key) {
      scope.keys ??= new Set();
      if (scope.keys.size < scope.keys.add(key).size) return;
      const reason = `${showValues(texts)} occurs twice in ${showConstraint(constraint)}`;
      this.#report.add("duplicate-key", reason, node, attribute);
      return;
    }
    const referent = this.open.findLast(
      (each) => each.depth === depth && each.constraint === constraint.key,
    );
    if (referent?.keys?.has(key) || scope.awaited?.has(key)) return;
    scope.awaited ??= new Map();
    scope.awaited.set(key, [texts.map(detach), this.#report.locate(node, attribute)]);
  }

  /** Takes the end of the element at `depth`. */
  end(depth: number): void {
    const { open } = this;
    let closed: KeyScope[] | undefined;
    while (open.length > 0 && open[open.length - 1].depth === depth) {
      const scope = open.pop() as KeyScope;
      if (!scope.keys && !scope.awaited) continue;
      closed ??= [];
      closed.unshift(scope);
    }
    if (closed || this.#tables?.has(depth)) this.#resolve(closed ?? [], depth);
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
      if (!this.open.some((scope) => scope.constraint.key === constraint)) continue;
      this.#tables ??= new KeyTables();
      this.#tables.handUp(depth - 1, constraint, keys);
    }
  }
}
